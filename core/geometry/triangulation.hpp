#pragma once

#include <functional>
#include <vector>

#include "core/geometry/exact.hpp"
#include "core/geometry/mesh.hpp"

namespace lodestone {

/// Points by index. The exact one is asked for only when the nearest doubles leave a doubt.
struct PointSource {
  std::function<Vec3(Index)> rounded;
  std::function<Point(Index)> exact;
};

/// Fills the inside of closed loops, by the even-odd rule, with well-shaped triangles and no new
/// point. All is seen from the positive end of `axis`, and triangles are anticlockwise from there.
/// Of equal points the lowest index is used. Throws an Error if segments cross.
std::vector<Triangle> triangulate(const std::vector<Segment>& boundary, const PointSource& points,
                                  int axis);

}  // namespace lodestone
