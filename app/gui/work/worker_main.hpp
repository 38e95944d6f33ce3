#pragma once

namespace lodestone::gui {

/// The whole life of a worker process: answers the calls that come on standard input, which is a
/// socket, until the window goes. Temporary files go in `scratchFolder`.
int workerMain(const char* scratchFolder);

}  // namespace lodestone::gui
