#pragma once

#include "core/features/creases.hpp"

namespace lodestone {

/// The material that a fillet or chamfer removes from a convex edge or adds to a concave one. It
/// lies exactly on the edge's faces. `map` moves the point that chooses the edge. Throws an Error
/// if the feature does not fit, or its operation is not the edge's.
Solid transitionSolid(const Step& feature, const Transform& map, const Creases& creases);

}  // namespace lodestone
