#include "tests/support/mesh_oracle.hpp"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Intersections_3/Segment_3_Triangle_3.h>

#include <map>

#include "core/geometry/box_tree.hpp"

namespace lodestone::test {
namespace {

using Kernel = CGAL::Epick;

Kernel::Point_3 pointOf(const Vec3& p) {
  return {p.x, p.y, p.z};
}

Kernel::Triangle_3 triangleOf(const Corners& t) {
  return {pointOf(t[0]), pointOf(t[1]), pointOf(t[2])};
}

BoxTree treeOf(const Mesh& mesh) {
  std::vector<Bounds> boxes;
  boxes.reserve(mesh.triangles.size());
  for (const Triangle& t : mesh.triangles) boxes.push_back(boxAround(mesh.cornersOf(t)));
  return BoxTree(boxes);
}

}  // namespace

bool trianglesCross(Corners s, Corners t) {
  int shared = 0;
  for (int i = 0; i < 3; ++i) {
    const auto twin = std::find(t.begin() + shared, t.end(), s[i]);
    if (twin == t.end()) continue;
    std::swap(*twin, t[shared]);
    std::swap(s[i], s[shared++]);
  }
  const Kernel::Triangle_3 a = triangleOf(s), b = triangleOf(t);
  if (shared == 0) return CGAL::do_intersect(a, b);
  if (shared == 1) {
    return CGAL::do_intersect(Kernel::Segment_3(a[1], a[2]), b) ||
           CGAL::do_intersect(Kernel::Segment_3(b[1], b[2]), a);
  }
  return CGAL::coplanar(a[0], a[1], a[2], b[2]) &&
         CGAL::coplanar_orientation(a[0], a[1], a[2], b[2]) == CGAL::POSITIVE;
}

std::string faultOf(const Mesh& mesh) {
  std::map<Vec3, std::map<Vec3, Vec3>> fans;
  for (const Triangle& triangle : mesh.triangles) {
    const Corners t = mesh.cornersOf(triangle);
    if (triangleOf(t).is_degenerate()) return "a triangle is flat";
    for (int i = 0; i < 3; ++i) {
      if (!fans[t[i]].emplace(t[(i + 1) % 3], t[(i + 2) % 3]).second) return "an edge is pinched";
    }
  }
  for (auto& [centre, fan] : fans) {
    const Vec3 first = fan.begin()->first;
    Vec3 at = first;
    while (fan.contains(at)) at = fan.extract(at).mapped();
    if (at != first) return "the surface is open";
    if (!fan.empty()) return "a vertex is pinched";
  }

  bool crosses = false;
  const BoxTree tree = treeOf(mesh);
  for (Index i = 0; i < mesh.triangles.size(); ++i) {
    const Corners own = mesh.cornersOf(mesh.triangles[i]);
    tree.forEachTouching(boxAround(own), [&](Index other) {
      crosses =
          crosses || (other > i && trianglesCross(own, mesh.cornersOf(mesh.triangles[other])));
    });
  }
  return crosses ? "the surface crosses itself" : mesh.volume() > 0 ? "" : "it is inside out";
}

bool holdsStrictly(const Mesh& outer, const Mesh& inner) {
  bool touches = false;
  const BoxTree tree = treeOf(outer);
  for (const Triangle& triangle : inner.triangles) {
    const Kernel::Triangle_3 own = triangleOf(inner.cornersOf(triangle));
    if (own.is_degenerate()) continue;
    tree.forEachTouching(boxAround(inner.cornersOf(triangle)), [&](Index other) {
      touches =
          touches || CGAL::do_intersect(own, triangleOf(outer.cornersOf(outer.triangles[other])));
    });
  }
  return !touches && sampledDifference(inner, outer, 30).missing == 0;
}

}  // namespace lodestone::test
