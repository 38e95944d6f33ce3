#include <algorithm>

#include "tests/support/mesh_oracle.hpp"

namespace lodestone::test {
namespace {

/// Turned so that no face of a real part is along the rays.
Mesh askew(Mesh mesh) {
  const Vec3 w = normalized({0.47, 0.61, 0.64}), u = normalized(cross(w, {0.9, -0.2, 0.1}));
  for (Vec3& p : mesh.vertices) p = {dot(p, u), dot(p, cross(w, u)), dot(p, w)};
  return mesh;
}

struct Hit {
  double depth;
  int solid;
  int winding;
};

}  // namespace

Difference sampledDifference(const Mesh& part, const Mesh& mesh, int rays) {
  const std::array solids{askew(part), askew(mesh)};
  Bounds box = solids[0].bounds();
  box.include(solids[1].bounds());
  const Vec3 step = box.size() * (1.0 / rays);
  const auto rayAt = [&](double value, int axis) {
    return std::clamp(static_cast<int>((value - box.min[axis]) / step[axis]), 0, rays - 1);
  };

  std::vector<std::vector<Hit>> hits(static_cast<std::size_t>(rays) * rays);
  for (int solid = 0; solid < 2; ++solid) {
    for (const Triangle& triangle : solids[solid].triangles) {
      const auto [a, b, c] = solids[solid].cornersOf(triangle);
      const Bounds reach = boxAround({a, b, c});
      const int lastI = rayAt(reach.max.x, 0), lastJ = rayAt(reach.max.y, 1);
      for (int j = rayAt(reach.min.y, 1); j <= lastJ; ++j) {
        for (int i = rayAt(reach.min.x, 0); i <= lastI; ++i) {
          const double x = box.min.x + (i + 0.5) * step.x, y = box.min.y + (j + 0.5) * step.y;
          const double atA = (b.x - x) * (c.y - y) - (b.y - y) * (c.x - x);
          const double atB = (c.x - x) * (a.y - y) - (c.y - y) * (a.x - x);
          const double atC = (a.x - x) * (b.y - y) - (a.y - y) * (b.x - x);
          if (atA * atB <= 0 || atA * atC <= 0) continue;
          hits[j * rays + i].push_back(
              {(atA * a.z + atB * b.z + atC * c.z) / (atA + atB + atC), solid, atA > 0 ? -1 : 1});
        }
      }
    }
  }

  double inPart = 0;
  Difference sums;
  for (std::vector<Hit>& ray : hits) {
    std::sort(ray.begin(), ray.end(), [](const Hit& a, const Hit& b) { return a.depth < b.depth; });
    std::array<int, 2> windings{};
    for (std::size_t i = 1; i < ray.size(); ++i) {
      windings[ray[i - 1].solid] += ray[i - 1].winding;
      const double stretch = ray[i].depth - ray[i - 1].depth;
      if (windings[0] > 0) inPart += stretch;
      if (windings[0] > 0 && windings[1] <= 0) sums.missing += stretch;
      if (windings[0] <= 0 && windings[1] > 0) sums.extra += stretch;
    }
  }
  return {sums.missing / inPart, sums.extra / inPart};
}

}  // namespace lodestone::test
