#include "app/brep/recognize/face_graph.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Curve2d.hxx>
#include <BRepGProp_Face.hxx>
#include <BRepLib.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Wire.hxx>

#include "app/brep/kernel/joining.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone::brep {
namespace {

constexpr double smoothAngle = 0.035;  ///< Two degrees.

/// An edge in one face, with the directions near its middle.
struct Use {
  Index face = 0;
  TopoDS_Shape edge;
  TopoDS_Shape innerWire;
  Vec3 normal;
  Vec3 tangent;  ///< With the face on its left.
};

Use useOf(const TopoDS_Edge& edge, const TopoDS_Face& face) {
  const BRepAdaptor_Curve2d trace(edge, face);
  const double middle = std::lerp(trace.FirstParameter(), trace.LastParameter(), 0.47);
  const gp_Pnt2d at = trace.Value(middle);
  gp_Pnt point;
  gp_Vec normal, tangent;
  BRepGProp_Face(face).Normal(at.X(), at.Y(), point, normal);
  BRepAdaptor_Curve(edge).D1(middle, point, tangent);
  return {.edge = edge,
          .normal = normalized(vectorOf(normal.XYZ())),
          .tangent = vectorOf(tangent.XYZ()) * (edge.Orientation() == TopAbs_REVERSED ? -1 : 1)};
}

}  // namespace

const FaceFacts& FactBook::about(const TopoDS_Shape& face) {
  if (const int known = faces_.FindIndex(face); known > 0) return facts_[known - 1];
  // Unless they are stored, a flat face's edges are projected into it again at every use.
  if (Surface(face).isFlat()) {
    BRepLib::BuildPCurveForEdgesOnPlane(listOf(subshapesOf(face, TopAbs_EDGE)), TopoDS::Face(face));
  }
  const auto [area, centroid] = surfacePropertiesOf(face);
  FaceFacts facts{Surface(face), area, centroid, boundsOf({face}), pointsIn(face, 3)};
  for (const TopoDS_Shape& edge : subshapesOf(face, TopAbs_EDGE)) {
    if (BRep_Tool::Degenerated(TopoDS::Edge(edge))) continue;
    const BRepAdaptor_Curve curve(TopoDS::Edge(edge));
    const int steps = curve.GetType() == GeomAbs_Line ? 2 : 5;
    for (int i = 0; i <= steps; ++i) {
      const double at = std::lerp(curve.FirstParameter(), curve.LastParameter(), 1.0 * i / steps);
      facts.samples.push_back(vectorOf(curve.Value(at).XYZ()));
    }
  }
  faces_.Add(face);
  return facts_.emplace_back(std::move(facts));
}

FaceGraph::FaceGraph(const TopoDS_Shape& solid, FactBook& book) {
  TopTools_IndexedMapOfShape edges;
  std::vector<std::vector<Use>> uses;
  Bounds box;
  for (const TopoDS_Shape& shape : facesOf(solid)) {
    const TopoDS_Face& face = TopoDS::Face(shape);
    const Shapes wires = subshapesOf(face, TopAbs_WIRE);
    const TopoDS_Shape outline = wires.size() == 1 ? wires[0] : BRepTools::OuterWire(face);
    for (const TopoDS_Shape& wire : wires) {
      for (TopExp_Explorer it(wire, TopAbs_EDGE); it.More(); it.Next()) {
        const TopoDS_Edge& edge = TopoDS::Edge(it.Current());
        if (BRep_Tool::Degenerated(edge)) continue;
        const int number = edges.Add(edge);
        uses.resize(edges.Extent());
        Use& use = uses[number - 1].emplace_back(useOf(edge, face));
        use.face = sizeOf(faces);
        if (!wire.IsSame(outline)) use.innerWire = wire;
      }
    }
    faces.push_back({book.about(face), face});
    box.include(faces.back().box);
    area += faces.back().area;
  }
  size = length(box.size());

  for (const std::vector<Use>& pair : uses) {
    if (pair.size() != 2 || pair[0].face == pair[1].face) continue;
    const Vec3 turn = cross(pair[0].normal, pair[1].normal);
    const double angle = std::atan2(length(turn), dot(pair[0].normal, pair[1].normal));
    const Bend bend = angle < smoothAngle              ? Bend::Smooth
                      : dot(turn, pair[0].tangent) > 0 ? Bend::Convex
                                                       : Bend::Concave;
    for (const int side : {0, 1}) {
      const Use& own = pair[side];
      const Use& other = pair[1 - side];
      faces[own.face].links.push_back(
          {other.face, own.edge, bend, angle, own.innerWire, !other.innerWire.IsNull()});
    }
  }
}

FaceSet FaceGraph::reach(Index start, const Passage& passes) const {
  FaceSet found{start};
  std::vector<bool> isFound(faces.size());
  isFound[start] = true;
  for (std::size_t next = 0; next < found.size(); ++next) {
    const Index from = found[next];
    for (const Link& link : faces[from].links) {
      if (isFound[link.to] || !passes(from, link)) continue;
      isFound[link.to] = true;
      found.push_back(link.to);
    }
  }
  std::sort(found.begin(), found.end());
  return found;
}

std::vector<FaceSet> FaceGraph::groups(const std::function<bool(Index)>& isSeed,
                                       const Passage& passes) const {
  std::vector<FaceSet> sets;
  std::vector<bool> isTaken(faces.size());
  for (Index seed = 0; seed < faces.size(); ++seed) {
    if (isTaken[seed] || !isSeed(seed)) continue;
    for (const Index face : sets.emplace_back(reach(seed, passes))) isTaken[face] = true;
  }
  return sets;
}

std::vector<const FaceGraph::Link*> FaceGraph::borderOf(const FaceSet& set) const {
  std::vector<const Link*> border;
  for (const Index face : set) {
    for (const Link& link : faces[face].links) {
      if (!holds(set, link.to)) border.push_back(&link);
    }
  }
  return border;
}

Shapes FaceGraph::shapesOf(const FaceSet& set) const {
  Shapes shapes;
  for (const Index face : set) shapes.push_back(faces[face].shape);
  return shapes;
}

Bounds FaceGraph::boxOf(const FaceSet& set) const {
  Bounds box;
  for (const Index face : set) box.include(faces[face].box);
  return box;
}

double FaceGraph::areaOf(const FaceSet& set) const {
  double sum = 0;
  for (const Index face : set) sum += faces[face].area;
  return sum;
}

}  // namespace lodestone::brep
