#include "app/brep/recognize/surroundings.hpp"

#include <BOPAlgo_Builder.hxx>
#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepLib.hxx>
#include <ElSLib.hxx>
#include <TopoDS.hxx>
#include <numbers>
#include <set>

#include "core/geometry/lists.hpp"

namespace lodestone::brep {
namespace {

using Link = FaceGraph::Link;

/// For the least and greatest u, and then v: whether a face may be extended there. It may not where
/// another face around the feature carries on from it smoothly, or it would curl back through them.
using Sides = std::array<bool, 4>;

Sides freeSidesOf(const FaceGraph& graph, const FaceGraph::Face& face, const FaceSet& around) {
  const BRepAdaptor_Surface surface(TopoDS::Face(face.shape));
  const std::array limits{surface.FirstUParameter(), surface.LastUParameter(),
                          surface.FirstVParameter(), surface.LastVParameter()};
  Sides sides{true, true, true, true};
  for (const Link& link : face.links) {
    if (link.bend != FaceGraph::Bend::Smooth || !holds(around, link.to)) continue;
    if (graph.faces[link.to].surface.isSameAs(face.surface)) return {true, true, true, true};
    const BRepAdaptor_Curve2d trace(TopoDS::Edge(link.edge), TopoDS::Face(face.shape));
    for (int side = 0; side < 4; ++side) {
      const auto isOnSide = [&](double at) {
        return std::abs(trace.Value(at).Coord(1 + side / 2) - limits[side]) < 1e-5;
      };
      if (isOnSide(trace.FirstParameter()) && isOnSide(trace.LastParameter())) sides[side] = false;
    }
  }
  return sides;
}

/// Enough of a face's surface to cross `box`.
TopoDS_Shape extendedOver(const FaceGraph::Face& face, const Sides& sides, const Bounds& box,
                          double margin) {
  const BRepAdaptor_Surface surface(TopoDS::Face(face.shape));
  const bool isCylinder = face.surface.type == Surface::Type::Cylinder;
  if (!face.surface.isFlat() && !isCylinder) {
    TopoDS_Face extended;
    BRepLib::ExtendFace(TopoDS::Face(face.shape), margin, sides[0], sides[1], sides[2], sides[3],
                        extended);
    return extended;
  }
  Bounds range;
  for (int corner = 0; corner < 8; ++corner) {
    Vec3 point, at;
    for (int i = 0; i < 3; ++i) point[i] = (corner >> i & 1 ? box.max : box.min)[i];
    isCylinder ? ElSLib::Parameters(surface.Cylinder(), xyzOf(point), at.x, at.y)
               : ElSLib::Parameters(surface.Plane(), xyzOf(point), at.x, at.y);
    range.include(at);
  }
  if (!isCylinder) {
    return BRepBuilderAPI_MakeFace(surface.Plane(), range.min.x, range.max.x, range.min.y,
                                   range.max.y);
  }
  if (!sides[0] || !sides[1]) {
    const double spare = std::min(std::numbers::pi, 2 * std::numbers::pi - face.surface.turn) / 2;
    return BRepBuilderAPI_MakeFace(surface.Cylinder(), surface.FirstUParameter() - sides[0] * spare,
                                   surface.LastUParameter() + sides[1] * spare, range.min.y,
                                   range.max.y);
  }
  // All the way round, with the seam as far from the face as can be.
  const double middle = (surface.FirstUParameter() + surface.LastUParameter()) / 2;
  gp_Cylinder cylinder = surface.Cylinder();
  const double seam = middle + std::numbers::pi;
  cylinder.Rotate(cylinder.Axis(), cylinder.Direct() ? seam : -seam);
  return BRepBuilderAPI_MakeFace(cylinder, 0, 2 * std::numbers::pi, range.min.y, range.max.y);
}

}  // namespace

Shapes surroundingsOf(const FaceGraph& graph, const Candidate& candidate, double fuzziness) {
  constexpr std::size_t mostSurfaces = 80;
  // A transition's volume hugs its edges, so each surface is needed only near its own.
  const bool isNarrow = candidate.kind == "fillet" || candidate.kind == "chamfer";
  const Bounds whole = graph.boxOf(candidate.faces);
  const double margin = isNarrow ? 3.1 * candidate.size : 0.53 * length(whole.size());
  std::vector<std::pair<const FaceGraph::Face*, Bounds>> around;
  FaceSet neighbours;
  std::set<const FaceGraph::Face*> standsForSeveral;
  for (const Link* link : graph.borderOf(candidate.faces)) {
    const FaceGraph::Face& face = graph.faces[link->to];
    auto known = std::find_if(around.begin(), around.end(), [&](const auto& entry) {
      return entry.first == &face || entry.first->surface.isSameAs(face.surface);
    });
    if (known == around.end()) known = around.insert(known, {&face, {}});
    if (known->first != &face) standsForSeveral.insert(known->first);
    neighbours.push_back(link->to);
    known->second.include(widened(isNarrow ? boundsOf({link->edge}) : whole, margin));
  }
  if (around.empty() || around.size() > mostSurfaces) return {};

  BOPAlgo_Builder fuse;
  sortUnique(neighbours);
  for (const auto& [face, box] : around) {
    const Sides sides =
        freeSidesOf(graph, *face, standsForSeveral.contains(face) ? FaceSet() : neighbours);
    fuse.AddArgument(extendedOver(*face, sides, box, margin));
  }
  if (around.size() == 1) return {fuse.Arguments().First()};
  fuse.SetFuzzyValue(fuzziness);
  fuse.SetNonDestructive(true);
  fuse.SetRunParallel(true);
  fuse.Perform();
  return fuse.HasErrors() ? Shapes() : facesOf(fuse.Shape());
}

Shapes extensionsOf(const FaceGraph& graph, const FaceSet& faces, const Bounds& box) {
  FaceSet all(graph.faces.size());
  std::iota(all.begin(), all.end(), 0);
  const double margin = 0.1 * length(box.size());
  Shapes extended;
  for (auto at = faces.begin(); at != faces.end(); ++at) {
    const FaceGraph::Face& face = graph.faces[*at];
    const auto isSame = [&](Index other) {
      return graph.faces[other].surface.isSameAs(face.surface);
    };
    if (std::any_of(faces.begin(), at, isSame)) continue;
    extended.push_back(extendedOver(face, freeSidesOf(graph, face, all), widened(box, margin),
                                    std::min(length(box.size()), length(face.box.size()))));
  }
  return extended;
}

}  // namespace lodestone::brep
