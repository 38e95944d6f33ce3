#pragma once

// The ways to change the order. Each is one step to undo.

#include "app/gui/state/workspace.hpp"

namespace lodestone::gui {

enum class Move { ToTop, Up, Down, ToBottom };

/// Moves features, given in ascending sequence, in front of the one at the place `before`.
void moveFeatures(Editor& editor, const std::vector<Index>& features, Index before);
void moveSelection(Workspace& workspace, Move move);
void orderFeaturesBy(Workspace& workspace, Criterion criterion);

}  // namespace lodestone::gui
