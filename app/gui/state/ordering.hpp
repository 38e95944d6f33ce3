#pragma once

// The ways to change the order and its rules. Each is one step to undo.

#include "app/gui/state/workspace.hpp"

namespace lodestone::gui {

enum class Move { ToTop, Up, Down, ToBottom };

/// Moves features, given in ascending sequence, in front of the one at the place `before`.
/// The level follows, so that no other feature comes or goes.
void moveFeatures(Workspace& workspace, const std::vector<Index>& features, Index before);
void moveSelection(Workspace& workspace, Move move);
void orderFeaturesBy(Workspace& workspace, Criterion criterion);

/// Pins features, given in ascending sequence, or frees them if all are pinned already.
void togglePin(Workspace& workspace, const std::vector<Index>& features);
/// Likewise suppresses them, or brings them back.
void toggleSuppression(Workspace& workspace, const std::vector<Index>& features);
/// Takes up other rules, unless they would leave no feature.
void changeRules(Workspace& workspace, const QString& label, const OrderChoice& choice);

}  // namespace lodestone::gui
