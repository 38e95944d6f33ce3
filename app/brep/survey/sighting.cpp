#include "app/brep/survey/sighting.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepLProp_SLProps.hxx>
#include <TopoDS.hxx>
#include <numbers>

#include "app/brep/recognize/candidates.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone::brep {
namespace {

/// Of the diagonal. A free form that bends more gently is a surface of the design, and no blend.
constexpr double widestUnevenBlend = 0.1;
/// Just under a teardrop's three quarters, and well over the half turn at the end of a slot.
constexpr double leastTurnOfABore = 1.45 * std::numbers::pi;

/// The finder of fillets wants one radius all along, which a blend need not have.
std::optional<double> unevenBlendRadiusOf(const FaceGraph& graph, const FaceGraph::Face& face) {
  if (face.surface.type != Surface::Type::Free) return {};
  FaceSet supports;
  for (const FaceGraph::Link& link : face.links) {
    if (link.bend == FaceGraph::Bend::Smooth) supports.push_back(link.to);
  }
  sortUnique(supports);
  if (supports.size() < 2) return {};
  const BRepAdaptor_Surface surface(TopoDS::Face(face.shape));
  BRepLProp_SLProps middle(surface, (surface.FirstUParameter() + surface.LastUParameter()) / 2,
                           (surface.FirstVParameter() + surface.LastVParameter()) / 2, 2, 1e-9);
  if (!middle.IsCurvatureDefined()) return {};
  const double radius =
      1 / std::max(std::abs(middle.MinCurvature()), std::abs(middle.MaxCurvature()));
  return radius < widestUnevenBlend * graph.size ? std::optional(radius) : std::nullopt;
}

/// The finder of holes wants a whole turn, which a teardrop or a bore with a keyway lacks.
Candidates openBoresIn(const FaceGraph& graph) {
  const auto isWall = [&](Index face) {
    const Surface& surface = graph.faces[face].surface;
    return surface.type == Surface::Type::Cylinder && surface.isHollow;
  };
  const auto staysOnIt = [&](Index from, const FaceGraph::Link& link) {
    return graph.faces[link.to].surface.isSameAs(graph.faces[from].surface);
  };
  Candidates bores;
  for (const FaceSet& faces : graph.groups(isWall, staysOnIt)) {
    double turn = 0;
    for (const Index face : faces) turn += graph.faces[face].surface.turn;
    if (turn > leastTurnOfABore && turn < 1.99 * std::numbers::pi)
      bores.push_back({faces, {}, "hole", 2 * graph.faces[faces.front()].surface.radius});
  }
  return bores;
}

/// Where a pocket or an edge of the part has taken some of a counterbore, the finder of holes sees
/// only the shaft. The corner of a pocket may be round about a hole too, but it is tangent to the
/// pocket's walls.
FaceSet brokenCounterboreOf(const Sighting& hole, const FaceGraph& graph) {
  const Surface& shaft = graph.faces[hole.faces.front()].surface;
  const Bounds near = widened(graph.boxOf(hole.faces), widestCounterbore * shaft.radius);
  FaceSet arcs;
  for (Index index = 0; index < graph.faces.size(); ++index) {
    const FaceGraph::Face& face = graph.faces[index];
    const Surface& wall = face.surface;
    const auto isTangent = [&](const FaceGraph::Link& link) {
      return link.bend == FaceGraph::Bend::Smooth && !graph.faces[link.to].surface.isSameAs(wall);
    };
    const bool isWider = tidied(wall.radius) > tidied(shaft.radius) &&
                         wall.radius <= widestCounterbore * shaft.radius;
    if (wall.type == Surface::Type::Cylinder && wall.isHollow && isWider &&
        wall.isRoundAbout(shaft.axis) && near.touches(face.box) &&
        std::ranges::none_of(face.links, isTangent)) {
      arcs.push_back(index);
    }
  }
  return arcs;
}

Sighting holeOf(const Candidate& candidate, const FaceGraph& graph) {
  Sighting hole{candidate.kind, candidate.size};
  for (const Index face : candidate.faces) {
    const Surface& surface = graph.faces[face].surface;
    const bool isShaft =
        surface.type == Surface::Type::Cylinder && tidied(2 * surface.radius) == tidied(hole.size);
    (isShaft ? hole.faces : hole.otherFaces).push_back(face);
  }
  return hole;
}

/// The end of a nut trap has the form of a chamfer.
bool isSideOfHexagon(const FaceGraph::Face& face) {
  const auto isCorner = [](const FaceGraph::Link& link) {
    return std::abs(link.angle - std::numbers::pi / 3) < 1e-3;
  };
  return face.surface.isFlat() && std::ranges::count_if(face.links, isCorner) >= 2;
}

}  // namespace

std::vector<Sighting> detailsIn(const FaceGraph& graph) {
  std::vector<bool> isTaken(graph.faces.size());
  std::vector<Sighting> found;
  const auto take = [&](Sighting detail) {
    for (FaceSet* faces : {&detail.faces, &detail.otherFaces}) {
      std::erase_if(*faces, [&](Index face) { return isTaken[face]; });
      for (const Index face : *faces) isTaken[face] = true;
    }
    if (!detail.faces.empty()) found.push_back(std::move(detail));
  };
  for (const Candidate& hole : holesIn(graph)) take(holeOf(hole, graph));
  for (const Candidate& hole : openBoresIn(graph)) take(holeOf(hole, graph));
  for (const Sighting& hole : std::vector(found)) {
    take({hole.kind, hole.size, brokenCounterboreOf(hole, graph), {}, true});
  }
  for (const Candidate& fillet : filletsIn(graph)) take({fillet.kind, fillet.size, fillet.faces});
  for (Candidate& chamfer : chamfersIn(graph)) {
    std::erase_if(chamfer.faces, [&](Index face) { return isSideOfHexagon(graph.faces[face]); });
    take({chamfer.kind, chamfer.size, chamfer.faces});
  }
  for (Index face = 0; face < graph.faces.size(); ++face) {
    if (isTaken[face]) continue;
    if (const auto radius = unevenBlendRadiusOf(graph, graph.faces[face]))
      take({"fillet", *radius, {face}});
  }
  return found;
}

}  // namespace lodestone::brep
