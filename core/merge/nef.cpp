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

/// Nothing if the faces pinch at an edge or a vertex.
std::optional<Polyhedron3> polyhedronOf(const Solid& solid, std::vector<Loop> faces) {
  std::vector<Kernel::Point_3> points;
  std::unordered_map<Index, Index> numberOf;
  for (Loop& loop : faces) {
    for (Index& point : loop) {
      const auto [entry, isNew] = numberOf.emplace(point, points.size());
      const auto& [x, y, z] = solid.points[point];
      if (isNew) points.emplace_back(Kernel::FT(x), Kernel::FT(y), Kernel::FT(z));
      point = entry->second;
    }
  }
  if (!pmp::is_polygon_soup_a_polygon_mesh(faces)) return std::nullopt;
  Polyhedron3 polyhedron;
  pmp::polygon_soup_to_polygon_mesh(points, faces, polyhedron);
  return polyhedron;
}

/// Likewise, and nothing if the triangles touch or cross in any other way.
std::optional<Polyhedron3> embedded(const Solid& solid, std::span<const Loop> triangles) {
  std::optional<Polyhedron3> polyhedron = polyhedronOf(solid, {triangles.begin(), triangles.end()});
  return polyhedron && !pmp::does_self_intersect(*polyhedron) ? polyhedron : std::nullopt;
}

std::vector<Loop> trianglesIn(const Solid& solid, const Face& face) {
  std::vector<Loop> triangles;
  if (solid.normalOf(face) == RationalVec3{}) return triangles;
  for (Face& triangle : trianglesOf(solid, face)) triangles.push_back(std::move(triangle.loops[0]));
  return triangles;
}

std::optional<Polyhedron3> plainShellOf(const Solid& shell) {
  std::vector<Loop> triangles, polygons;
  for (const Face& face : shell.faces) {
    const std::vector<Loop> own = trianglesIn(shell, face);
    const std::vector<Loop>& simple = face.loops.size() == 1 ? face.loops : own;
    triangles.insert(triangles.end(), own.begin(), own.end());
    polygons.insert(polygons.end(), simple.begin(), simple.end());
  }
  const std::optional<Polyhedron3> fine = embedded(shell, triangles);
  return fine && fine->is_closed() ? polyhedronOf(shell, polygons) : std::nullopt;
}

/// CGAL takes a surface, even an open one, only if it is clear of itself. So one that is not is
/// halved until the halves are, and those are united, which works out where they meet.
Nef3 surfaceOf(const Solid& solid, std::span<Loop> triangles) {
  if (triangles.empty()) return {};
  if (std::optional<Polyhedron3> patch = embedded(solid, triangles)) return Nef3(*patch).boundary();
  const auto centreOf = [&](const Loop& t) {
    return nearestDouble(solid.points[t[0]] + solid.points[t[1]] + solid.points[t[2]]);
  };
  Bounds centres;
  std::vector<std::pair<Vec3, Loop>> placed;
  for (const Loop& triangle : triangles)
    centres.include(placed.emplace_back(centreOf(triangle), triangle).first);
  std::ranges::stable_sort(
      placed, {}, [axis = dominantAxis(centres.size())](auto& p) { return p.first[axis]; });
  for (std::size_t i = 0; i < placed.size(); ++i) triangles[i] = std::move(placed[i].second);
  const std::size_t half = triangles.size() / 2;
  if (half == 0) return {};
  return surfaceOf(solid, triangles.first(half)) + surfaceOf(solid, triangles.subspan(half));
}

class VolumeMarker : public CGAL::Modifier_base<Nef3::SNC_structure> {
 public:
  explicit VolumeMarker(const std::vector<bool>& marks) : marks_(marks) {}

  void operator()(Nef3::SNC_structure& structure) override {
    auto mark = marks_.begin();
    for (auto volume = structure.volumes_begin(); volume != structure.volumes_end(); ++volume) {
      volume->mark() = *mark++;
    }
    for (auto face = structure.sfaces_begin(); face != structure.sfaces_end(); ++face) {
      face->mark() = face->volume()->mark();
    }
  }

 private:
  const std::vector<bool>& marks_;
};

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

std::optional<Nef> Nef::ofPlainShell(const Solid& shell) {
  if (shellsOf(shell).size() != 1) return std::nullopt;
  Solid outward = shell;
  if (outward.volume() < 0) outward.turnInsideOut();
  bool isPlain = false;
  const Nef inside = madeBy([&] {
    std::optional<Polyhedron3> polyhedron = plainShellOf(outward);
    isPlain = polyhedron.has_value();
    return polyhedron ? Nef3(*polyhedron) : Nef3();
  });
  return isPlain ? std::optional(inside) : std::nullopt;
}

Nef Nef::ofShell(const Solid& shell) {
  Solid outward = shell;
  if (outward.volume() < 0) outward.turnInsideOut();
  return ofTool({outward});
}

Nef Nef::ofSurface(const Solid& solid) {
  std::vector<Nef> surfaces;
  for (const Solid& shell : shellsOf(solid)) {
    if (const std::optional<Nef> inside = ofPlainShell(shell)) {
      surfaces.push_back(inside->boundary());
      continue;
    }
    std::vector<Loop> triangles;
    for (const Face& face : shell.faces)
      std::ranges::move(trianglesIn(shell, face), std::back_inserter(triangles));
    surfaces.push_back(madeBy([&] { return surfaceOf(shell, triangles); }));
  }
  return unionOf(std::move(surfaces));
}

Nef Nef::filled(const std::vector<bool>& volumes) const {
  return madeBy([&] {
    Nef3 copy = data_->nef;
    VolumeMarker marker(volumes);
    copy.delegate(marker, false, false);
    return copy.regularization();
  });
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
