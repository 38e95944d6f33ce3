#pragma once

#include <span>

#include "core/geometry/mesh.hpp"

namespace lodestone {

/// The convex hull of points, by exact tests; empty if they lie in one plane. A point in the middle
/// of a flat face or an edge may be among its vertices. Points may be left out that are
/// no more than about `tolerance` outside it, which is much quicker.
Mesh hullOf(std::span<const Vec3> points, double tolerance = 0);

}  // namespace lodestone
