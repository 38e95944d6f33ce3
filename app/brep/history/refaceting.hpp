#pragma once

#include "core/base/task.hpp"
#include "core/model/document.hpp"

namespace lodestone::brep {

/// Gives the features that have a true shape new facets. Those of one part that stand in the same
/// coordinates are tessellated together, so that they still fit each other.
void refacetTrueShapes(Document& document, double tolerance, const Task& task);

}  // namespace lodestone::brep
