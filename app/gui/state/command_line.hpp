#pragma once

#include <QString>

#include "app/gui/state/workspace.hpp"

namespace lodestone::gui {

/// The lodestone-cli command that carries out a plan of the workspace's, and so writes the same
/// file. Throws an Error that says why, if no command can until the document is saved.
QString commandFor(const Workspace& workspace, ExportPlan plan);

}  // namespace lodestone::gui
