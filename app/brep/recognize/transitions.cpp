// Fillets and chamfers: narrow faces that stand in for an edge between two others.

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepLProp_SLProps.hxx>
#include <TopoDS.hxx>
#include <gp_Circ.hxx>
#include <gp_Lin.hxx>
#include <numbers>

#include "app/brep/recognize/candidates.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone::brep {
namespace {

using Bend = FaceGraph::Bend;
using Type = Surface::Type;
constexpr double degree = std::numbers::pi / 180;

/// A radius or a distance, which is positive where the transition takes material away.
using SignedSize = std::optional<double>;

/// Of a free-form face that bends sharply, and about equally, across all its length.
SignedSize rollingRadiusOf(const TopoDS_Shape& face) {
  const BRepAdaptor_Surface surface(TopoDS::Face(face));
  std::vector<double> curvatures;
  for (const double share : {0.3, 0.5, 0.7}) {
    BRepLProp_SLProps local(
        surface, std::lerp(surface.FirstUParameter(), surface.LastUParameter(), share),
        std::lerp(surface.FirstVParameter(), surface.LastVParameter(), share), 2, 1e-9);
    if (!local.IsCurvatureDefined()) return {};
    const double least = local.MinCurvature();
    curvatures.push_back(-least > local.MaxCurvature() ? least : local.MaxCurvature());
  }
  const double middle = curvatures[1];
  for (const double curvature : curvatures) {
    if (!(std::abs(curvature - middle) < 0.1 * std::abs(middle))) return {};
  }
  return (face.Orientation() == TopAbs_REVERSED ? 1 : -1) / middle;
}

SignedSize blendRadiusOf(const FaceGraph& graph, const FaceGraph::Face& face) {
  const Surface& surface = face.surface;
  if (surface.isFlat() || surface.type == Type::Cone) return {};
  // A cylinder is tangent to its supports along its straight edges.
  FaceSet supports;
  for (const FaceGraph::Link& link : face.links) {
    if (link.bend != Bend::Smooth) continue;
    const bool isAcross = surface.type == Type::Cylinder &&
                          BRepAdaptor_Curve(TopoDS::Edge(link.edge)).GetType() == GeomAbs_Circle;
    if (!isAcross && !graph.faces[link.to].surface.isSameAs(surface)) supports.push_back(link.to);
  }
  sortUnique(supports);
  if (supports.size() < 2) return {};
  if (surface.type == Type::Free) return rollingRadiusOf(face.shape);

  const BRepAdaptor_Surface patch(TopoDS::Face(face.shape));
  const double across = surface.type == Type::Cylinder
                            ? surface.turn
                            : patch.LastVParameter() - patch.FirstVParameter();
  if (across > widestBlend) return {};
  return surface.isHollow ? -surface.radius : surface.radius;
}

/// Between two edges that run side by side.
std::optional<double> widthBetween(const TopoDS_Shape& first, const TopoDS_Shape& second) {
  const BRepAdaptor_Curve a(TopoDS::Edge(first));
  const BRepAdaptor_Curve b(TopoDS::Edge(second));
  if (a.GetType() != b.GetType()) return {};
  const gp_Pnt point = b.Value(b.FirstParameter());
  if (a.GetType() == GeomAbs_Line && a.Line().Direction().IsParallel(b.Line().Direction(), 1e-3)) {
    return a.Line().Distance(point);
  }
  if (a.GetType() == GeomAbs_Circle && a.Circle().Axis().IsParallel(b.Circle().Axis(), 1e-3)) {
    return a.Circle().Distance(point);
  }
  return {};
}

SignedSize chamferDistanceOf(const FaceGraph& graph, const FaceGraph::Face& face) {
  if (!face.surface.isFlat() && face.surface.type != Type::Cone) return {};
  const auto isBevel = [](const FaceGraph::Link& link) {
    return link.innerWire.IsNull() && link.angle > 14 * degree && link.angle < 76 * degree;
  };
  // A cut into it leaves edges that run along it too, so the two that lie furthest apart count.
  constexpr double clearlyWider = 1.001;  // Rounding must not choose between equal pairs.
  double widest = 1e-6 * graph.size;
  SignedSize size;
  for (const FaceGraph::Link& a : face.links) {
    for (const FaceGraph::Link& b : face.links) {
      if (a.to >= b.to || a.bend != b.bend || !isBevel(a) || !isBevel(b)) continue;
      const double corner = a.angle + b.angle;
      if (corner < 59 * degree || corner > 136 * degree) continue;
      if (face.area > 0.5 * std::max(graph.faces[a.to].area, graph.faces[b.to].area)) continue;
      const std::optional<double> width = widthBetween(a.edge, b.edge);
      if (!width || *width < clearlyWider * widest || *width > 0.2 * graph.size) continue;
      widest = *width;
      const double distance = *width * std::sin(std::max(a.angle, b.angle)) / std::sin(corner);
      size = a.bend == Bend::Convex ? distance : -distance;
    }
  }
  return size;
}

Candidates chainsOf(const FaceGraph& graph, const char* kind,
                    SignedSize (*sizeOfFace)(const FaceGraph&, const FaceGraph::Face&)) {
  std::vector<SignedSize> sizes;
  sizes.reserve(graph.faces.size());
  for (const FaceGraph::Face& face : graph.faces) sizes.push_back(sizeOfFace(graph, face));
  const auto isAlike = [&](Index a, Index b) {
    const bool isRough =
        graph.faces[a].surface.type == Type::Free || graph.faces[b].surface.type == Type::Free;
    return sizes[a] && sizes[b] && std::abs(*sizes[b] / *sizes[a] - 1) < (isRough ? 0.1 : 1e-3);
  };

  Candidates chains;
  for (FaceSet& chain :
       graph.groups([&](Index face) { return sizes[face].has_value(); },
                    [&](Index from, auto&link) { return isAlike(from, link.to); })) {
    const Index typical = *std::min_element(chain.begin(), chain.end(), [&](Index a, Index b) {
      return graph.faces[a].surface.type < graph.faces[b].surface.type;
    });
    const double size = sizes[typical].value();
    if (std::abs(size) > 0.3 * graph.size) continue;
    // A patch at a corner has only the chain around it.
    FaceSet patches;
    for (const FaceGraph::Link* link : graph.borderOf(chain)) {
      const FaceGraph::Face& other = graph.faces[link->to];
      const bool isEnclosed = std::all_of(other.links.begin(), other.links.end(),
                                          [&](auto& next) { return holds(chain, next.to); });
      const bool isCorner = !other.surface.isFlat() || other.links.size() == 3;
      if (isEnclosed && isCorner && other.area < 3 * size * size) patches.push_back(link->to);
    }
    append(chain, patches);
    sortUnique(chain);
    chains.push_back(
        {chain, size > 0 ? Operation::Subtract : Operation::Add, kind, std::abs(size)});
  }
  std::stable_sort(chains.begin(), chains.end(), [](auto& a, auto& b) { return a.size < b.size; });
  return chains;
}

}  // namespace

Candidates filletsIn(const FaceGraph& graph) {
  return chainsOf(graph, "fillet", blendRadiusOf);
}

Candidates chamfersIn(const FaceGraph& graph) {
  return chainsOf(graph, "chamfer", chamferDistanceOf);
}

}  // namespace lodestone::brep
