#include "core/geometry/surface_index.hpp"

#include "core/geometry/nearest.hpp"

namespace lodestone {

bool isSliver(const Corners& triangle) {
  const Vec3 a = triangle[1] - triangle[0], b = triangle[2] - triangle[0];
  return length(cross(a, b)) <= 1e-10 * (dot(a, a) + dot(b, b));
}

SurfaceIndex::SurfaceIndex(const Mesh& mesh) {
  std::vector<Bounds> boxes;
  for (const Triangle& triangle : mesh.triangles) {
    const Corners corners = mesh.cornersOf(triangle);
    // Its neighbours cover the same points.
    if (!isSliver(corners)) boxes.push_back(boxAround(triangles_.emplace_back(corners)));
  }
  tree_ = BoxTree(boxes);
}

std::optional<SurfaceIndex::Foot> SurfaceIndex::footOf(const Vec3& point, double reach) const {
  const auto distanceTo = [&](const Bounds& box) {
    Vec3 gap;
    for (int axis = 0; axis < 3; ++axis)
      gap[axis] = point[axis] - std::clamp(point[axis], box.min[axis], box.max[axis]);
    return length(gap);
  };
  std::optional<Foot> foot;
  tree_.searchBelow(reach, distanceTo, [&](Index t) {
    const Vec3 offset = offsetFrom(triangles_[t], point);
    if (length(offset) >= reach) return;
    reach = length(offset);
    foot = {point - offset, normalized(areaVector(triangles_[t])), reach};
  });
  return foot;
}

}  // namespace lodestone
