#pragma once

// Exact tests on points that are doubles, as those of a mesh are.

#include "core/geometry/mesh.hpp"

namespace lodestone {

/// +1 if a point is on the outer side of a triangle's plane, 0 if in it, -1 on the inner side.
int sideOf(const Corners& triangle, const Vec3& point);

/// Whether the corners are in line.
bool isFlat(const Corners& triangle);

/// A triangle with area, and the numbers of its vertices.
struct PlacedTriangle {
  Triangle vertices;
  Corners corners;
};

/// Whether two triangles have a point in common, other than a vertex or an edge that they share.
bool areInContact(const PlacedTriangle& first, const PlacedTriangle& second);

}  // namespace lodestone
