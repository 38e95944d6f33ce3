#pragma once

// A pattern is stored as one change, though it may repeat features of several kinds and sizes. So
// that a rule takes a detail's copies and no others, it is split into the copies of each.

#include <functional>

#include "app/brep/history/stage.hpp"
#include "core/base/task.hpp"

namespace lodestone::brep {

/// Whether a changed history gives the shapes that FreeCAD stored.
using Judge = std::function<bool(const Stages&)>;

/// Splits each pattern for which `accepts` agrees. The first piece keeps the pattern's id. Returns
/// the ids of those that should have been split and are not, and warns of each.
std::vector<std::string> splitPatterns(Stages& stages, const Judge& accepts, const Task& task);

/// These patterns no longer need the originals of another kind or size than their own, with which
/// a rule would drop them.
void loosenPatterns(History& history, const std::vector<std::string>& ids);

}  // namespace lodestone::brep
