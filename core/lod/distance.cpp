#include "core/lod/distance.hpp"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_mesh_processing/distance.h>
#include <CGAL/Surface_mesh.h>

#include <iterator>

namespace lodestone {
namespace {

using Point = CGAL::Exact_predicates_inexact_constructions_kernel::Point_3;
using Corners = std::array<Vec3, 3>;

constexpr double relativeError = 0.01;
constexpr double finestError = 2e-4;  ///< As a share of the diagonal.

/// In a form that compares equal between meshes. Slivers, whose normal is noise, are left out:
/// their neighbours cover the same points.
std::vector<Corners> sortedTriangles(const Mesh& mesh) {
  std::vector<Corners> triangles;
  for (const auto& [a, b, c] : mesh.triangles) {
    Corners corners{mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]};
    std::ranges::sort(corners);
    const Vec3 u = corners[1] - corners[0];
    const Vec3 v = corners[2] - corners[0];
    if (length(cross(u, v)) > 1e-12 * (dot(u, u) + dot(v, v))) triangles.push_back(corners);
  }
  std::ranges::sort(triangles);
  return triangles;
}

/// Triangles that share no vertex, as a halfedge structure cannot hold solids that touch.
CGAL::Surface_mesh<Point> soupOf(const std::vector<Corners>& triangles) {
  CGAL::Surface_mesh<Point> soup;
  const auto vertex = [&](const Vec3& point) {
    return soup.add_vertex({point.x, point.y, point.z});
  };
  for (const auto& [a, b, c] : triangles)
    soup.add_face(std::array{vertex(a), vertex(b), vertex(c)});
  return soup;
}

/// The larger of `known` and the greatest distance from a point of `from` to `to`.
double reach(const std::vector<Corners>& from, const std::vector<Corners>& to, double known,
             double diagonal) {
  std::vector<Corners> unshared;
  std::ranges::set_difference(from, to, std::back_inserter(unshared));
  if (unshared.empty()) return known;
  const auto source = soupOf(unshared);
  const auto target = soupOf(to);

  // The work grows as the allowed error shrinks, so that is lowered only as far as needed.
  for (double error = diagonal * relativeError / 10;;) {
    const double distance =
        CGAL::Polygon_mesh_processing::bounded_error_Hausdorff_distance<CGAL::Sequential_tag>(
            source, target, error, CGAL::parameters::match_faces(false),
            CGAL::parameters::match_faces(false));
    if (distance + error <= known) return known;
    const double needed = std::max((distance - error) * relativeError, diagonal * finestError);
    if (error <= needed) return std::max(known, distance);
    error = std::max(needed / 2, diagonal * finestError);
  }
}

}  // namespace

double largestDistance(const Mesh& a, const Mesh& b) {
  const std::vector<Corners> first = sortedTriangles(a);
  const std::vector<Corners> second = sortedTriangles(b);
  if (first.empty() != second.empty()) return Bounds::infinity;
  Bounds bounds = a.bounds();
  bounds.include(b.bounds());
  const double diagonal = length(bounds.size());
  return reach(first, second, reach(second, first, 0, diagonal), diagonal);
}

}  // namespace lodestone
