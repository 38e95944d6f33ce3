#pragma once

namespace lodestone::gui {

/// Names the running QApplication, and gives it its icon and theme.
void setUpApplication();

/// The whole program. Returns 0, or 1 for bad input or a failed job, or 2 for wrong usage.
int run(int argc, char** argv);

}  // namespace lodestone::gui
