#include "app/brep/levels/stray.hpp"

#include "app/brep/kernel/surfaces.hpp"
#include "core/geometry/box_tree.hpp"
#include "core/solids/polyhedra.hpp"

namespace lodestone::brep {
namespace {

using Corners = std::array<Vec3, 3>;

double distance(const Vec3& point, const Corners& triangle) {
  const Vec3 normal = normalized(cross(triangle[1] - triangle[0], triangle[2] - triangle[0]));
  bool isAbove = normal != Vec3{};
  double least = Bounds::infinity;
  for (int i = 0; i < 3; ++i) {
    const Vec3 along = triangle[(i + 1) % 3] - triangle[i];
    const Vec3 offset = point - triangle[i];
    isAbove = isAbove && dot(cross(along, offset), normal) >= 0;
    const double share = along == Vec3{} ? 0 : dot(offset, along) / dot(along, along);
    least = std::min(least, length(offset - along * std::clamp(share, 0.0, 1.0)));
  }
  return isAbove ? std::abs(dot(point - triangle[0], normal)) : least;
}

class Ruler {
 public:
  explicit Ruler(const Solid& solid) {
    std::vector<Vec3> points;
    points.reserve(solid.points.size());
    for (const RationalVec3& point : solid.points) points.push_back(nearestDouble(point));
    std::vector<Bounds> boxes;
    for (const Face& face : solid.faces) {
      const bool isTriangle = face.loops.size() == 1 && face.loops[0].size() == 3;
      for (const Face& piece : isTriangle ? std::vector{face} : trianglesOf(solid, face)) {
        const Loop& loop = piece.loops[0];
        triangles_.push_back({points[loop[0]], points[loop[1]], points[loop[2]]});
        boxes.emplace_back();
        for (const Vec3& corner : triangles_.back()) boxes.back().include(corner);
      }
    }
    tree_ = BoxTree(boxes);
  }

  /// `limit` if it is further than that.
  double distanceTo(const Vec3& point, double limit) const {
    tree_.search(
        [&](const Bounds& box) {
          return widened(box, limit).touches({point, point});
        },
        [&](Index i) { limit = std::min(limit, distance(point, triangles_[i])); });
    return limit;
  }

 private:
  std::vector<Corners> triangles_;
  BoxTree tree_;
};

}  // namespace

std::optional<double> strayBetween(const Solids& shape, const Solid& facets, double share) {
  if (shape.empty()) return std::nullopt;
  const Ruler ruler(facets);
  const double limit = share * length(facets.bounds().size());
  double stray = 0;
  double area = 0;
  for (const TopoDS_Shape& face : facesOf(compoundOf(shape))) {
    area += areaOf(face);
    for (const Vec3& point : pointsIn(face, Surface(face).isFlat() ? 1 : 4)) {
      stray = std::max(stray, ruler.distanceTo(point, limit));
    }
  }
  const double volume = nearestDouble(facets.volume());
  const double excess = std::abs(massOf(shape).volume - volume);
  // Solids that overlap are counted twice, and facets of their union once.
  const bool addsUp = shape.size() > 1 || excess <= 1.5 * stray * area + 1e-4 * volume;
  return stray < limit && addsUp ? std::optional(stray) : std::nullopt;
}

}  // namespace lodestone::brep
