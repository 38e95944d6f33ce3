#include "core/decimate/containment.hpp"

#include <utility>

#include "core/geometry/ray_caster.hpp"
#include "core/geometry/surface_index.hpp"

namespace lodestone {

std::optional<Escape> furthestEscape(const std::vector<Vec3>& points,
                                     const std::vector<Mesh>& meshes) {
  if (points.empty()) return std::nullopt;
  // Of no simple ratio, so that the line meets no edge of a designed part.
  const Vec3 skew = normalized({0.5377, 0.8622, 0.3188});
  const std::vector<RayCaster> solids(meshes.begin(), meshes.end());
  Mesh all;
  for (const Mesh& mesh : meshes) all.append(mesh);
  const SurfaceIndex surface(all);

  std::optional<Escape> furthest;
  for (const Vec3& probe : points) {
    const auto holdsIt = [&](const RayCaster& solid) {
      const auto hit = solid.nearestEitherWay(probe, skew, 0, noIndex);
      return hit && hit->leaves == (hit->distance >= 0);
    };
    if (std::ranges::any_of(solids, holdsIt)) continue;
    const auto foot = surface.footOf(probe);
    if (foot && foot->distance > (furthest ? furthest->distance : 0))
      furthest = {probe, foot->distance};
  }
  return furthest;
}

namespace decimation {
namespace {

/// As much of a convex polygon as lies straight above or below a triangle, widened by `margin`.
std::vector<Vec3> partOver(const Corners& triangle, std::vector<Vec3> polygon, double margin) {
  for (int i = 0; i < 3; ++i) {
    const Vec3 inwards =
        normalized(cross(areaVector(triangle), triangle[(i + 1) % 3] - triangle[i]));
    const auto depthOf = [&](const Vec3& point) {
      return dot(point - triangle[i], inwards) + margin;
    };
    const std::vector<Vec3> whole = std::exchange(polygon, {});
    for (std::size_t k = 0; k < whole.size(); ++k) {
      const Vec3 &a = whole[k], &b = whole[(k + 1) % whole.size()];
      if (depthOf(a) >= 0) polygon.push_back(a);
      if ((depthOf(a) >= 0) != (depthOf(b) >= 0))
        polygon.push_back(a + (b - a) * (depthOf(a) / (depthOf(a) - depthOf(b))));
    }
  }
  return polygon;
}

/// How far each triangle must rise: to the top of the blisters over it, but never by more than they
/// rise its way, since their bases are inside the mesh already.
std::vector<double> risesOver(const std::vector<Blister>& blisters, const EditableMesh& mesh,
                              bool isThinned) {
  const BoxTree tree = treeOf(blisters);
  std::vector<double> rises(mesh.triangleEnd());
  for (Index t = 0; t < rises.size(); ++t) {
    if (mesh.isGone(t)) continue;
    const Corners triangle = mesh.cornersOf(t);
    const Vec3 normal = normalized(areaVector(triangle));
    tree.forEachTouching(boxAround(triangle), [&](Index near) {
      const auto& [base, lifts, height] = blisters[near];
      const Vec3 lift = normalized(areaVector(base)) * height;
      const double gain = dot(lift, normal);
      // A blister may stick out at a thinned mesh's edge, where it is above neither triangle.
      const double margin = isThinned ? height : -mesh.resolution();
      double top = -Bounds::infinity, bottom = Bounds::infinity;
      for (const Vec3& point :
           partOver(triangle, {base[0] + lift, base[1] + lift, base[2] + lift}, margin)) {
        top = std::max(top, dot(point - triangle[0], normal));
        bottom = std::min(bottom, dot(point - triangle[0], normal) - gain);
      }
      // A base that is wholly above the triangle is inside some other stretch of the mesh.
      if (bottom <= mesh.resolution()) rises[t] = std::max(rises[t], std::min(top, gain));
    });
  }
  return rises;
}

}  // namespace

std::vector<Vec3> probesOf(const std::vector<Blister>& blisters) {
  constexpr double shareOfHeight = 0.9, inset = 0.1;
  std::vector<Vec3> probes;
  for (const auto& [base, lifts, height] : blisters) {
    const Vec3 middle = (base[0] + base[1] + base[2]) * (1.0 / 3);
    const Vec3 up = normalized(areaVector(base)) * (shareOfHeight * height);
    probes.push_back(middle + up);
    for (int i = 0; i < 3; ++i)
      probes.push_back((base[i] + base[(i + 1) % 3]) * ((1 - inset) / 2) + middle * inset + up);
  }
  return probes;
}

void growOver(const std::vector<Blister>& blisters, EditableMesh& mesh, bool isThinned) {
  const std::vector<double> rises = risesOver(blisters, mesh, isThinned);
  std::vector<Vec3> shifts(mesh.vertexEnd());
  for (Index vertex = 0; vertex < shifts.size(); ++vertex) {
    std::vector<Support> planes;
    for (const Index t : mesh.around(vertex)) {
      if (!isSliver(mesh.cornersOf(t)))
        planes.push_back({normalized(areaVector(mesh.cornersOf(t))), rises[t]});
    }
    shifts[vertex] = mitreOf(planes).value_or(Vec3{});
  }
  Edit move;
  for (Index vertex = 0; vertex < shifts.size(); ++vertex) {
    if (shifts[vertex] == Vec3{}) continue;
    mesh.planMove(vertex, move);
    move.position = mesh.rounded(move.position + shifts[vertex]);
    mesh.apply(move);
  }
}

}  // namespace decimation
}  // namespace lodestone
