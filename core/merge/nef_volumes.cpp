#include "core/merge/nef_volumes.hpp"

#include <map>

#include "core/base/error.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone {
namespace {

/// How often each tool winds around a volume; tools that do not are left out.
using ToolWindings = std::map<Index, int>;

/// Whether a face holds the region just up (+1) or down (-1) from a point in its plane.
bool covers(const Piece& piece, const Piece::Side& face, const Point& point, int direction) {
  if (!face.box.touches({point.rounded, point.rounded})) return false;
  bool inside = false;
  for (const Loop& loop : face.loops) {
    for (std::size_t i = 0; i < loop.size(); ++i) {
      const Point& a = piece.points[loop[i]];
      const Point& b = piece.points[loop[(i + 1) % loop.size()]];
      const int forwards = compareIn(face.plane, point, a);
      if (forwards * compareIn(face.plane, b, point) <= 0) continue;
      if (forwards * orientation(a, b, point, face.plane.axis) == -direction) inside = !inside;
    }
  }
  return inside;
}

/// Going down (+1) or up (-1) through a facet enters or leaves each tool with a face on it.
ToolWindings across(const Scene& scene, const Nef::Complex& complex, Index f, Index plane,
                    ToolWindings windings, int down) {
  const Nef::Complex::Facet& facet = complex.facets[f];
  const Point& a = complex.points[facet.loops.front()[0]];
  const Point& b = complex.points[facet.loops.front()[1]];
  const Point middle = between(a, b);
  for (const Scene::FaceRef ref : scene.planes[plane].faces) {
    const Scene::PlacedPiece& placed = scene.pieces[ref.piece];
    if (!covers(*placed.piece, scene.face(ref), middle, compareIn(facet.plane, b, a))) continue;
    if ((windings[placed.tool] += down * scene.face(ref).facing) == 0) windings.erase(placed.tool);
  }
  return windings;
}

}  // namespace

std::vector<Index> planesOfFacets(const Scene& scene, Index part, const Nef::Complex& complex) {
  std::vector<Index> planes;
  for (const Nef::Complex::Facet& facet : complex.facets) {
    planes.push_back(scene.indexOf(facet.plane, part));
    if (planes.back() == noIndex) fail("the Nef polyhedron has a facet that no tool has");
  }
  return planes;
}

/// The outer volume is in no tool, and the windings spread from there, facet by facet.
std::vector<std::vector<Index>> toolsOfVolumes(const Scene& scene, const Nef::Complex& complex,
                                               const std::vector<Index>& planeOfFacet) {
  const Lists facetsOf(complex.isInside.size(), [&](const auto& add) {
    for (Index f = 0; f < complex.facets.size(); ++f) {
      add(complex.facets[f].above, f);
      add(complex.facets[f].below, f);
    }
  });
  std::vector<std::vector<Index>> toolsOf(facetsOf.size());
  std::vector<bool> isKnown(facetsOf.size());
  isKnown[0] = true;
  std::vector<std::pair<Index, ToolWindings>> pending(1);
  while (!pending.empty()) {
    const auto [volume, windings] = std::move(pending.back());
    pending.pop_back();
    for (const auto& [tool, winding] : windings) {
      if (winding > 0) toolsOf[volume].push_back(tool);
    }
    for (const Index f : facetsOf[volume]) {
      const bool isAbove = complex.facets[f].above == volume;
      const Index beyond = isAbove ? complex.facets[f].below : complex.facets[f].above;
      if (isKnown[beyond]) continue;
      isKnown[beyond] = true;
      pending.emplace_back(beyond,
                           across(scene, complex, f, planeOfFacet[f], windings, isAbove ? 1 : -1));
    }
  }
  return toolsOf;
}

Nef Nef::ofTool(const Tool& tool) {
  std::vector<Nef> instances;
  for (const Solid& solid : tool) {
    if (std::optional<Nef> plain = ofPlainShell(solid); plain && solid.volume() > 0) {
      instances.push_back(std::move(*plain));
      continue;
    }
    // Its shells may nest, touch or cross, so the windings say which volumes between them are in.
    const Nef surface = ofSurface(solid);
    const Complex parts = surface.complex();
    const Scene scene({{std::make_shared<const Body>(Tool{solid})}});
    std::vector<bool> isInside;
    for (const auto& tools : toolsOfVolumes(scene, parts, planesOfFacets(scene, 0, parts))) {
      isInside.push_back(!tools.empty());
    }
    instances.push_back(surface.filled(isInside));
  }
  return unionOf(std::move(instances));
}

}  // namespace lodestone
