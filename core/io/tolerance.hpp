#pragma once

#include "core/base/task.hpp"
#include "core/model/document.hpp"

namespace lodestone {

/// Derives the facets of every round shape again, to within `tolerance` as it is placed, and sets
/// that of STEP and BREP tools that are still to be loaded. The document must be valid.
void applyTolerance(Document& document, double tolerance);

/// The same for the features that carry a true shape, which needs Open CASCADE.
void applyToleranceToTrueShapes(Document& document, double tolerance, const Task& task = {});

}  // namespace lodestone
