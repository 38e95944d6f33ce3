#pragma once

#include "core/geometry/mesh.hpp"

namespace lodestone {

/// The symmetric Hausdorff distance: how far a point of either surface can be from the other one.
/// It is right to within 1%, or to 1/5000 of the diagonal if that is more. Surfaces may touch
/// themselves. Infinite if just one of them is empty.
double largestDistance(const Mesh& a, const Mesh& b);

}  // namespace lodestone
