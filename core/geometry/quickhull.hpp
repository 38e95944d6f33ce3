#pragma once

#include <span>

#include "core/geometry/mesh.hpp"

namespace lodestone {

/// The convex hull of points, by exact tests; empty if they lie in one plane. A point in the middle
/// of a flat face or an edge may be among its vertices.
Mesh hullOf(std::span<const Vec3> points);

}  // namespace lodestone
