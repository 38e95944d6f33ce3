#include "core/geometry/triangulation.hpp"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Simple_cartesian.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/spatial_sort.h>

#include <map>

#include "core/base/error.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone {
namespace {

struct Site {
  Index index = noIndex;
  Vec3 rounded;
  const PointSource* source = nullptr;
  int axis = 0;
  mutable std::optional<Point> known;

  double along(int turn) const { return rounded[(axis + turn) % 3]; }
  const Point& exact() const {
    if (!known) known = source->exact(index);
    return *known;
  }
};

/// Exact where the triangulation's validity depends on it, and cautious where only its looks do.
struct Traits : CGAL::Simple_cartesian<double> {
  struct Point_2 {
    const Site* site = nullptr;
    // For CGAL's first, inexact, guess at where a point lies.
    double x() const { return site->along(1); }
    double y() const { return site->along(2); }
  };

  template <int turn>
  struct Compare {
    CGAL::Sign operator()(Point_2 a, Point_2 b) const {
      const double difference = a.site->along(turn) - b.site->along(turn);
      if (difference != 0 || a.site == b.site) return CGAL::sign(difference);
      return CGAL::sign(compare(a.site->exact(), b.site->exact(), (a.site->axis + turn) % 3));
    }
  };

  template <int turn>
  struct Less {
    bool operator()(Point_2 a, Point_2 b) const {
      return a.site->along(turn) < b.site->along(turn);
    }
  };

  struct Orientation_2 {
    CGAL::Sign operator()(Point_2 p, Point_2 q, Point_2 r) const {
      const Site &a = *p.site, &b = *q.site, &c = *r.site;
      if (&a == &b || &b == &c || &c == &a) return CGAL::ZERO;
      const auto quick = orientation(a.rounded, b.rounded, c.rounded, a.axis);
      return CGAL::sign(quick ? *quick : orientation(a.exact(), b.exact(), c.exact(), a.axis));
    }
  };

  /// Says "inside" only when that is certain: an edge that is not flipped is still valid.
  struct Side_of_oriented_circle_2 {
    CGAL::Sign operator()(Point_2 p, Point_2 q, Point_2 r, Point_2 s) const {
      double spread = 0;
      double size = std::max(std::abs(s.x()), std::abs(s.y()));
      const auto lifted = [&](Point_2 point) {
        const double x = point.x() - s.x();
        const double y = point.y() - s.y();
        spread = std::max({spread, std::abs(x), std::abs(y)});
        return Vec3{x, y, x * x + y * y};
      };
      const double value = dot(lifted(p), cross(lifted(q), lifted(r)));
      const double shift = 4 * std::numeric_limits<double>::epsilon() * (size + spread);
      spread += shift;
      return value > 64 * shift * spread * spread * spread ? CGAL::POSITIVE : CGAL::NEGATIVE;
    }
  };

  struct Construct_point_2 {
    const Point_2& operator()(const Point_2& point) const { return point; }
  };

  using Compare_x_2 = Compare<1>;
  using Compare_y_2 = Compare<2>;
  using Less_x_2 = Less<1>;
  using Less_y_2 = Less<2>;
  Compare_x_2 compare_x_2_object() const { return {}; }
  Compare_y_2 compare_y_2_object() const { return {}; }
  Less_x_2 less_x_2_object() const { return {}; }
  Less_y_2 less_y_2_object() const { return {}; }
  Orientation_2 orientation_2_object() const { return {}; }
  Side_of_oriented_circle_2 side_of_oriented_circle_2_object() const { return {}; }
  Construct_point_2 construct_point_2_object() const { return {}; }
};

using FaceBase = CGAL::Constrained_triangulation_face_base_2<
    Traits, CGAL::Triangulation_face_base_with_info_2<std::optional<bool>, Traits>>;
using Cdt = CGAL::Constrained_Delaunay_triangulation_2<
    Traits,
    CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_2<Traits>, FaceBase>,
    CGAL::No_constraint_intersection_requiring_constructions_tag>;

std::vector<Cdt::Vertex_handle> insertSites(Cdt& cdt, const std::vector<Site>& sites) {
  std::vector<Traits::Point_2> points;
  points.reserve(sites.size());
  for (const Site& site : sites) points.push_back({&site});
  CGAL::spatial_sort(points.begin(), points.end(), Traits());

  std::vector<Cdt::Vertex_handle> vertices(sites.size());
  Cdt::Face_handle hint;
  for (const Traits::Point_2 point : points) {
    const Cdt::Vertex_handle vertex = cdt.insert(point, hint);
    if (point.site < vertex->point().site) vertex->set_point(point);
    vertices[point.site - sites.data()] = vertex;
    hint = vertex->face();
  }
  return vertices;
}

std::vector<Triangle> trianglesInside(const Cdt& cdt) {
  std::vector<Triangle> triangles;
  std::vector<Cdt::Face_handle> pending{cdt.infinite_face()};
  pending.back()->info() = false;
  while (!pending.empty()) {
    const Cdt::Face_handle face = pending.back();
    pending.pop_back();
    const bool inside = face->info().value_or(false);
    for (int i = 0; i < 3; ++i) {
      if (face->neighbor(i)->info()) continue;
      face->neighbor(i)->info() = inside != face->is_constrained(i);
      pending.push_back(face->neighbor(i));
    }
    if (!inside || cdt.is_infinite(face)) continue;
    const auto corner = [&](int i) { return face->vertex(i)->point().site->index; };
    triangles.push_back({corner(0), corner(1), corner(2)});
  }
  return triangles;
}

}  // namespace

std::vector<Triangle> triangulate(const std::vector<Segment>& boundary, const PointSource& points,
                                  int axis) {
  std::vector<Index> used;
  for (const Segment& segment : boundary) used.insert(used.end(), segment.begin(), segment.end());
  sortUnique(used);
  std::vector<Site> sites;
  sites.reserve(used.size());
  for (const Index index : used) sites.push_back({index, points.rounded(index), &points, axis});

  Cdt cdt;
  const std::vector<Cdt::Vertex_handle> vertices = insertSites(cdt, sites);
  if (cdt.dimension() < 2) return {};

  // A segment that is there twice, like the bridge to a hole, bounds nothing.
  std::map<Segment, bool> isOdd;
  for (const Segment& segment : boundary) {
    const auto siteOf = [&](Index end) {
      return static_cast<Index>(vertices[positionIn(used, end)]->point().site - sites.data());
    };
    const Index a = siteOf(segment[0]);
    const Index b = siteOf(segment[1]);
    if (a != b) isOdd[{std::min(a, b), std::max(a, b)}] ^= true;
  }
  try {
    for (const auto& [ends, odd] : isOdd) {
      if (odd) cdt.insert_constraint(vertices[ends[0]], vertices[ends[1]]);
    }
  } catch (const Cdt::Intersection_of_constraints_exception&) {
    fail("its edges cross each other");
  }
  return trianglesInside(cdt);
}

}  // namespace lodestone
