#include "core/geometry/ray_caster.hpp"

namespace lodestone {

RayCaster::RayCaster(const Mesh& mesh) {
  std::vector<Bounds> boxes;
  boxes.reserve(mesh.triangles.size());
  triangles_.reserve(mesh.triangles.size());
  for (const Triangle& t : mesh.triangles) {
    boxes.push_back(boxAround(triangles_.emplace_back(mesh.cornersOf(t))));
  }
  tree_ = BoxTree(boxes);
}

std::optional<RayCaster::Hit> RayCaster::nearestEitherWay(const Vec3& from, const Vec3& direction,
                                                          double nearEnough, Index guess) const {
  const auto inverse = [](double x) { return 1 / (std::abs(x) > 1e-100 ? x : 1e-100); };
  const Vec3 pace{inverse(direction.x), inverse(direction.y), inverse(direction.z)};
  const auto distanceTo = [&](const Bounds& box) {
    const Vec3 low = box.min - from, high = box.max - from;
    const Vec3 a{low.x * pace.x, low.y * pace.y, low.z * pace.z};
    const Vec3 b{high.x * pace.x, high.y * pace.y, high.z * pace.z};
    const double in = std::max({std::min(a.x, b.x), std::min(a.y, b.y), std::min(a.z, b.z)});
    const double out = std::min({std::max(a.x, b.x), std::max(a.y, b.y), std::max(a.z, b.z)});
    return in > out ? Bounds::infinity : std::max({in, -out, 0.0});
  };

  std::optional<Hit> nearest;
  double least = Bounds::infinity;
  const auto meet = [&](Index triangle) {
    const Corners& t = triangles_[triangle];
    const Vec3 a = t[0] - from, b = t[1] - from, c = t[2] - from;
    const Vec3 turns{dot(cross(a, b), direction), dot(cross(b, c), direction),
                     dot(cross(c, a), direction)};
    if (std::min({turns.x, turns.y, turns.z}) < 0 && std::max({turns.x, turns.y, turns.z}) > 0) {
      return;
    }
    const Vec3 normal = areaVector(t);
    const double slope = dot(normal, direction);
    if (slope == 0 || std::abs(dot(normal, a) / slope) >= least) return;
    nearest = {dot(normal, a) / slope, slope > 0, triangle};
    least = std::abs(nearest->distance) > nearEnough ? std::abs(nearest->distance) : 0;
  };
  if (guess < triangles_.size()) meet(guess);
  tree_.searchBelow(least, distanceTo, meet);
  return nearest;
}

}  // namespace lodestone
