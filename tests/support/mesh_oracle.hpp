#pragma once

// Judges of meshes that share no code with those that make them.

#include <string>

#include "core/geometry/mesh.hpp"

namespace lodestone::test {

/// Volumes as shares of the part's.
struct Difference {
  double missing = 0;
  double extra = 0;
  double error() const { return missing + extra; }
};

/// By a square of parallel rays, so many on a side. A point is inside a mesh that winds around it a
/// positive number of times, so solids that overlap count once.
Difference sampledDifference(const Mesh& part, const Mesh& mesh, int rays = 300);

/// By CGAL: whether two triangles meet anywhere but in the corners or the edge that they share.
bool trianglesCross(Corners s, Corners t);

/// What is wrong with a surface whose equal points are welded, or nothing: it must be closed and
/// manifold, and must have no flat triangle and no self-crossing. CGAL decides.
std::string faultOf(const Mesh& mesh);

/// By CGAL: whether `outer` is a solid that holds `inner` without their surfaces touching.
bool holdsStrictly(const Mesh& outer, const Mesh& inner);

}  // namespace lodestone::test
