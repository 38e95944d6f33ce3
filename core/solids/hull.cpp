#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/convex_hull_3.h>

#include <map>

#include "core/base/error.hpp"
#include "core/geometry/lists.hpp"
#include "core/geometry/mesh.hpp"
#include "core/solids/polyhedra.hpp"

namespace lodestone {
namespace {

using Kernel = CGAL::Epeck;

/// Joins a hull's coplanar triangles. Each polygon keeps only its true corners, and starts at the
/// least of them.
std::vector<Loop> polygonsOf(const std::vector<Kernel::Point_3>& points,
                             const std::vector<Triangle>& triangles) {
  std::map<Segment, Index> triangleLeftOf;
  for (Index t = 0; t < triangles.size(); ++t) {
    for (int i = 0; i < 3; ++i) triangleLeftOf[{triangles[t][i], triangles[t][(i + 1) % 3]}] = t;
  }
  DisjointSets faces(triangles.size());
  for (const auto& [edge, left] : triangleLeftOf) {
    const Index right = triangleLeftOf.at({edge[1], edge[0]});
    const Triangle& t = triangles[left];
    const Index apex =
        triangles[right][0] + triangles[right][1] + triangles[right][2] - edge[0] - edge[1];
    if (left < right && CGAL::coplanar(points[t[0]], points[t[1]], points[t[2]], points[apex]))
      faces.unite(left, right);
  }

  std::map<Index, std::map<Index, Index>> nextAround;
  std::vector<int> facesAt(points.size());
  for (const auto& [edge, left] : triangleLeftOf) {
    if (faces.find(left) == faces.find(triangleLeftOf.at({edge[1], edge[0]}))) continue;
    nextAround[faces.find(left)][edge[0]] = edge[1];
    ++facesAt[edge[0]];
  }
  std::vector<Loop> polygons;
  for (auto& [face, next] : nextAround) {
    Loop& loop = polygons.emplace_back();
    for (Index point = next.begin()->first; next.contains(point);
         point = next.extract(point).mapped()) {
      if (facesAt[point] >= 3) loop.push_back(point);
    }
    std::rotate(loop.begin(), std::min_element(loop.begin(), loop.end()), loop.end());
  }
  return polygons;
}

}  // namespace

Solid convexHull(const std::vector<Vec3>& points) {
  std::vector<Vec3> distinct = points;
  sortUnique(distinct);
  std::vector<Kernel::Point_3> exact;
  exact.reserve(distinct.size());
  for (const Vec3& point : distinct) {
    exact.emplace_back(Kernel::FT(decimal(point.x)), Kernel::FT(decimal(point.y)),
                       Kernel::FT(decimal(point.z)));
  }

  const auto spansSpace = [&] {
    const auto third = std::find_if(exact.begin() + 2, exact.end(), [&](const auto& point) {
      return !CGAL::collinear(exact[0], exact[1], point);
    });
    return std::any_of(third, exact.end(), [&](const auto& point) {
      return !CGAL::coplanar(exact[0], exact[1], *third, point);
    });
  };
  if (exact.size() < 4 || !spansSpace()) fail("its points lie in one plane, so it has no volume");

  std::vector<Kernel::Point_3> corners;
  std::vector<Triangle> triangles;
  CGAL::convex_hull_3(exact.begin(), exact.end(), corners, triangles);

  // CGAL's numbering, and how it splits a flat face, depend on addresses in memory. Ours must not.
  for (Triangle& triangle : triangles) {
    for (Index& corner : triangle) {
      corner = static_cast<Index>(std::lower_bound(exact.begin(), exact.end(), corners[corner]) -
                                  exact.begin());
    }
  }
  std::vector<Loop> polygons = polygonsOf(exact, triangles);
  std::sort(polygons.begin(), polygons.end());

  Solid solid;
  std::map<Index, Index> numberOf;
  for (Loop& loop : polygons) {
    for (Index& point : loop) {
      const auto [entry, isNew] = numberOf.emplace(point, sizeOf(solid.points));
      if (isNew) solid.points.push_back(decimal(distinct[point]));
      point = entry->second;
    }
    solid.faces.push_back({{std::move(loop)}});
  }
  // CGAL 5.5 gives the hull of exactly four points inside out.
  if (triangles.size() == 4 && solid.volume() < 0) solid.turnInsideOut();
  return solid;
}

}  // namespace lodestone
