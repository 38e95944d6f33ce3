// CGAL's checks stay on, so that geometry which it cannot handle throws instead of crashing.
#define CGAL_DEBUG
// Its thread-safe lazy numbers take half of the time here, so one lock stands in for them. That
// changes its inline code, which therefore gets a namespace apart from the other files' CGAL.
#define CGAL_HAS_NO_THREADS
#define CGAL CgalOnOneThread

#include "core/merge/nef.hpp"

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Nef_polyhedron_3.h>
#include <CGAL/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Polyhedron_3.h>

#include <map>
#include <mutex>
#include <unordered_map>

#include "core/base/error.hpp"
#include "core/geometry/lists.hpp"
#include "core/solids/polyhedra.hpp"

namespace lodestone {
namespace {

namespace pmp = CGAL::Polygon_mesh_processing;
using Kernel = CGAL::Epeck;
using Polyhedron3 = CGAL::Polyhedron_3<Kernel>;
using Nef3 = CGAL::Nef_polyhedron_3<Kernel>;

std::unique_lock<std::recursive_mutex> lockCgal() {
  static std::recursive_mutex mutex;
  return std::unique_lock(mutex);
}

template <class Action>
Nef3 guarded(const Action& action) {
  [[maybe_unused]] static const auto previous =
      CGAL::set_error_handler([](const char*, const char*, const char*, int, const char*) {});
  try {
    return action();
  } catch (const CGAL::Failure_exception& failure) {
    fail("CGAL's Nef polyhedra refuse this geometry ({})",
         failure.message().empty() ? failure.expression() : failure.message());
  }
}

Polyhedron3 polyhedronOf(const std::vector<Kernel::Point_3>& points,
                         const std::vector<Loop>& faces) {
  if (!pmp::is_polygon_soup_a_polygon_mesh(faces)) {
    fail("Nef polyhedra cannot hold a surface that touches itself");
  }
  Polyhedron3 polyhedron;
  pmp::polygon_soup_to_polygon_mesh(points, faces, polyhedron);
  return polyhedron;
}

Nef3 nefOfShell(const Solid& shell) {
  std::vector<Kernel::Point_3> points;
  points.reserve(shell.points.size());
  for (const auto& [x, y, z] : shell.points) {
    points.emplace_back(Kernel::FT(x), Kernel::FT(y), Kernel::FT(z));
  }
  std::vector<Loop> triangles;
  std::vector<Loop> polygons;
  for (const Face& face : shell.faces) {
    if (face.loops.size() == 1) polygons.push_back(face.loops.front());
    for (const Face& triangle : trianglesOf(shell, face)) {
      triangles.push_back(triangle.loops.front());
      if (face.loops.size() > 1) polygons.push_back(triangles.back());
    }
  }
  const Polyhedron3 fine = polyhedronOf(points, triangles);
  if (!fine.is_closed() || pmp::does_self_intersect(fine)) {
    fail("Nef polyhedra cannot hold a surface that touches itself or has faces without area");
  }
  Polyhedron3 coarse = polyhedronOf(points, polygons);
  return Nef3(coarse);
}

Homogeneous integersOf(const std::array<Rational, 4>& values) {
  Integer common = 1;
  for (const Rational& value : values) common = lcm(common, value.get_den());
  Homogeneous h;
  for (int i = 0; i < 4; ++i) h[i] = values[i].get_num() * (common / values[i].get_den());
  return h;
}

}  // namespace

struct Nef::Data {
  Nef3 nef;
};

template <class Make>
Nef Nef::madeBy(const Make& make) {
  const auto lock = lockCgal();
  const auto destroy = [](const Data* data) {
    const auto relock = lockCgal();
    delete data;
  };
  return Nef({new Data{guarded(make)}, destroy});
}

Nef::Nef() : Nef(madeBy([] { return Nef3(); })) {}

Nef Nef::ofShell(const Solid& shell) {
  Solid outward = shell;
  if (outward.volume() < 0) outward.turnInsideOut();
  return madeBy([&] { return nefOfShell(outward); });
}

Nef Nef::ofTool(const Tool& tool) {
  std::vector<Nef> instances;
  for (const Solid& solid : tool) {
    // A cavity is smaller than the shell around it, and larger than any shell inside it.
    std::multimap<Rational, Solid, std::greater<>> bySize;
    for (Solid& shell : shellsOf(solid)) {
      const Rational size = abs(shell.volume());
      bySize.emplace(size, std::move(shell));
    }
    Nef& sum = instances.emplace_back();
    for (const auto& [size, shell] : bySize) {
      sum = shell.volume() > 0 ? sum + ofShell(shell) : sum - ofShell(shell);
    }
  }
  return unionOf(std::move(instances));
}

Nef Nef::unionOf(std::vector<Nef> operands, const std::function<void()>& afterEach) {
  std::multimap<std::size_t, Nef> bySize;
  const auto add = [&](const Nef& nef) {
    bySize.emplace(nef.data_->nef.number_of_vertices(), nef);
  };
  for (const Nef& operand : std::exchange(operands, {})) add(operand);
  while (bySize.size() > 1) {
    const Nef first = bySize.extract(bySize.begin()).mapped();
    add(first + bySize.extract(bySize.begin()).mapped());
    if (afterEach) afterEach();
  }
  return bySize.empty() ? Nef() : bySize.begin()->second;
}

Nef Nef::operator+(const Nef& other) const {
  return madeBy([&] { return data_->nef + other.data_->nef; });
}

Nef Nef::operator-(const Nef& other) const {
  return madeBy([&] { return data_->nef - other.data_->nef; });
}

Nef Nef::operator*(const Nef& other) const {
  return madeBy([&] { return data_->nef * other.data_->nef; });
}

Nef Nef::complement() const {
  return madeBy([&] { return data_->nef.complement(); });
}

Nef Nef::boundary() const {
  return madeBy([&] { return data_->nef.boundary(); });
}

Nef::Complex Nef::complex() const {
  const auto lock = lockCgal();
  const Nef3& nef = data_->nef;
  Complex result;
  std::unordered_map<const void*, Index> indexOf;
  for (auto vertex = nef.vertices_begin(); vertex != nef.vertices_end(); ++vertex) {
    indexOf[&*vertex] = sizeOf(result.points);
    const auto& point = vertex->point().exact();
    result.points.emplace_back(RationalVec3{point.x(), point.y(), point.z()});
  }
  for (auto volume = nef.volumes_begin(); volume != nef.volumes_end(); ++volume) {
    indexOf[&*volume] = sizeOf(result.isInside);
    result.isInside.push_back(volume->mark());
  }

  for (auto half = nef.halffacets_begin(); half != nef.halffacets_end(); ++half) {
    const auto& exact = half->plane().exact();
    const std::array<Rational, 4> coefficients{exact.a(), exact.b(), exact.c(), exact.d()};
    Complex::Facet facet{Plane(integersOf(coefficients))};
    if (coefficients[facet.plane.axis] < 0) continue;
    facet.above = indexOf[&*half->incident_volume()];
    facet.below = indexOf[&*half->twin()->incident_volume()];
    for (auto cycle = half->facet_cycles_begin(); cycle != half->facet_cycles_end(); ++cycle) {
      if (!cycle.is_shalfedge()) continue;
      Loop& loop = facet.loops.emplace_back();
      const Nef3::SHalfedge_const_handle first(cycle);
      Nef3::SHalfedge_const_handle corner = first;
      do {
        loop.push_back(indexOf[&*corner->source()->source()]);
        corner = corner->next();
      } while (corner != first);
    }
    result.facets.push_back(std::move(facet));
  }
  return result;
}

Solid Nef::surface() const {
  Complex all = complex();
  Solid solid;
  for (const Point& point : all.points) solid.points.push_back(point.rational());
  for (Complex::Facet& facet : all.facets) {
    if (all.isInside[facet.above] == all.isInside[facet.below]) continue;
    if (all.isInside[facet.above]) {
      for (Loop& loop : facet.loops) std::reverse(loop.begin(), loop.end());
    }
    solid.faces.push_back({std::move(facet.loops)});
  }
  return solid;
}

}  // namespace lodestone
