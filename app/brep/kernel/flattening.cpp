#include "app/brep/kernel/flattening.hpp"

#include <map>

#include "core/geometry/lists.hpp"
#include "core/solids/polyhedra.hpp"

namespace lodestone::brep {
namespace {

constexpr double slopeGrain = 1e-9;
/// In grains: faces this close are in one plane, and no point is moved much further.
constexpr double reach = 20;

Rational rounded(double value, double grain) {
  return Rational(std::round(value / grain)) * decimal(grain);
}

RationalVec3 rounded(const Vec3& point, double grain) {
  return {rounded(point.x, grain), rounded(point.y, grain), rounded(point.z, grain)};
}

/// The points p with dot(normal, p) == height.
struct FlatPlane {
  RationalVec3 normal;
  Rational height;

  int slopes() const { return (normal.x != 0) + (normal.y != 0) + (normal.z != 0) - 1; }
};

/// Each point's planes, as indices into `planes`.
std::vector<std::vector<Index>> findPlanes(const Tessellation& tessellation,
                                           std::vector<FlatPlane>& planes) {
  std::vector<std::vector<Index>> planesAt(tessellation.points.size());
  std::vector<std::pair<Vec3, double>> roughly;
  for (const Tessellation::Patch& patch : tessellation.patches) {
    if (!patch.normal || patch.triangles.empty()) continue;
    const Vec3& point = tessellation.points[patch.triangles.front()[0]];
    const auto isSame = [&](const std::pair<Vec3, double>& plane) {
      return length(cross(plane.first, *patch.normal)) < reach * slopeGrain &&
             std::abs(dot(plane.first, point) - plane.second) < reach * tessellation.grain;
    };
    const auto plane =
        static_cast<Index>(std::find_if(roughly.begin(), roughly.end(), isSame) - roughly.begin());
    if (plane == planes.size()) {
      const Vec3 slope = *patch.normal * (1 / (*patch.normal)[dominantAxis(*patch.normal)]);
      const RationalVec3 normal = rounded(slope, slopeGrain);
      const double height = dot(nearestDouble(normal), point);
      planes.push_back({normal, rounded(height, tessellation.grain)});
      roughly.emplace_back(slope, height);
    }
    for (const Triangle& triangle : patch.triangles) {
      for (const Index corner : triangle) planesAt[corner].push_back(plane);
    }
  }
  return planesAt;
}

/// Gaussian elimination: each plane uses up one of the directions in which the point is free, and
/// leaves only directions that lie in it. A plane that is too far to reach is passed over.
RationalVec3 movedOnto(const std::vector<const FlatPlane*>& planes, RationalVec3 point,
                       double furthest) {
  std::vector<RationalVec3> free{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  for (const FlatPlane* plane : planes) {
    const auto rate = [&](const RationalVec3& way) { return Rational(dot(plane->normal, way)); };
    const auto steepest = std::max_element(
        free.begin(), free.end(),
        [&](const RationalVec3& a, const RationalVec3& b) { return abs(rate(a)) < abs(rate(b)); });
    if (steepest == free.end() || rate(*steepest) == 0) continue;
    const RationalVec3 unitRise = *steepest * Rational(1 / rate(*steepest));
    const RationalVec3 shift = unitRise * Rational(plane->height - rate(point));
    if (length(nearestDouble(shift)) > furthest) continue;
    point = point + shift;
    free.erase(steepest);
    for (RationalVec3& way : free) way = way - unitRise * rate(way);
  }
  return point;
}

}  // namespace

std::vector<RationalVec3> flattenedPoints(const Tessellation& tessellation) {
  std::vector<FlatPlane> planes;
  std::vector<std::vector<Index>> planesAt = findPlanes(tessellation, planes);
  std::vector<RationalVec3> points;
  for (Index i = 0; i < planesAt.size(); ++i) {
    sortUnique(planesAt[i]);
    std::vector<const FlatPlane*> own;
    for (const Index plane : planesAt[i]) own.push_back(&planes[plane]);
    std::stable_sort(own.begin(), own.end(), [](const FlatPlane* a, const FlatPlane* b) {
      return a->slopes() < b->slopes();
    });
    points.push_back(movedOnto(own, rounded(tessellation.points[i], tessellation.grain),
                               2 * reach * tessellation.grain));
  }
  return points;
}

Polyhedron polyhedronOver(const std::vector<RationalVec3>& points, const Mesh& mesh) {
  std::vector<Loop> loops = holesIn(mesh);
  for (const auto& [a, b, c] : mesh.triangles) loops.push_back({a, b, c});

  Solid solid;
  std::map<std::array<Rational, 3>, Index> indexOf;
  for (Loop& loop : loops) {
    for (Index& corner : loop) {
      const RationalVec3& point = points[corner];
      const auto [entry, isNew] =
          indexOf.try_emplace({point.x, point.y, point.z}, sizeOf(solid.points));
      if (isNew) solid.points.push_back(point);
      corner = entry->second;
    }
    solid.faces.push_back({{std::move(loop)}});
  }
  return polyhedronOf(solid);
}

}  // namespace lodestone::brep
