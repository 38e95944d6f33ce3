#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/convex_hull_3.h>

#include "core/base/error.hpp"
#include "core/geometry/lists.hpp"
#include "core/solids/polyhedra.hpp"

namespace lodestone {

Solid convexHull(const std::vector<Vec3>& points) {
  using Kernel = CGAL::Epeck;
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
  std::vector<std::array<Index, 3>> triangles;
  CGAL::convex_hull_3(exact.begin(), exact.end(), corners, triangles);

  Solid solid;
  for (const Kernel::Point_3& corner : corners) {
    solid.points.push_back({corner.exact().x(), corner.exact().y(), corner.exact().z()});
  }
  for (const auto& [a, b, c] : triangles) solid.faces.push_back({{{a, b, c}}});
  // CGAL 5.5 gives the hull of exactly four points inside out.
  if (triangles.size() == 4 && solid.volume() < 0) solid.turnInsideOut();
  return solid;
}

}  // namespace lodestone
