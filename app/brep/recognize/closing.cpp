#include "app/brep/recognize/closing.hpp"

#include <BOPAlgo_MakerVolume.hxx>
#include <BOPTools_AlgoTools.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <IntTools_Context.hxx>
#include <TopTools_DataMapOfShapeShape.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS.hxx>
#include <map>

#include "app/brep/kernel/joining.hpp"
#include "app/brep/recognize/surroundings.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone::brep {
namespace {

using Link = FaceGraph::Link;

/// Chooses among the cells that a feature's faces and their surroundings enclose.
class CellChooser {
 public:
  CellChooser(BOPAlgo_MakerVolume& maker, const Shapes& own, Operation op)
      : cells_(subshapesOf(maker.Shape(), TopAbs_SOLID)), isChosen_(cells_.size()) {
    for (const TopoDS_Shape& face : own) {
      const TopTools_ListOfShape* pieces = maker.Images().Seek(face);
      if (pieces == nullptr) faceOf_.Bind(face, face);
      for (const TopoDS_Shape& piece : pieces != nullptr ? *pieces : TopTools_ListOfShape()) {
        faceOf_.Bind(piece, face);
      }
    }
    for (Index cell = 0; cell < cells_.size(); ++cell) {
      for (const TopoDS_Shape& wall : facesOf(cells_[cell])) {
        const TopoDS_Shape* face = faceOf_.Seek(wall);
        if (face == nullptr) continue;
        const bool isInFront = BOPTools_AlgoTools::IsSplitToReverse(wall, *face, maker.Context());
        if (isInFront == (op == Operation::Subtract)) isChosen_[cell] = true;
      }
    }
  }

  /// The surface of the fewest cells that have all the feature's faces, and otherwise only walls
  /// that carry on from them.
  std::optional<Shapes> walls() {
    while (true) {
      const Shapes boundary = boundaryOfChosen();
      const auto isOwn = [&](const TopoDS_Shape& wall) { return faceOf_.IsBound(wall); };
      if (std::count_if(boundary.begin(), boundary.end(), isOwn) != faceOf_.Extent()) return {};
      const Shapes adrift = wallsAdrift(boundary);
      if (adrift.empty()) return boundary;
      if (!chooseCellsBehind(adrift)) return {};
    }
  }

 private:
  Shapes boundaryOfChosen() const {
    TopTools_IndexedMapOfShape walls;
    for (Index cell = 0; cell < cells_.size(); ++cell) {
      for (const TopoDS_Shape& wall : isChosen_[cell] ? facesOf(cells_[cell]) : Shapes()) {
        if (!walls.RemoveKey(wall)) walls.Add(wall);
      }
    }
    Shapes boundary;
    for (int i = 1; i <= walls.Extent(); ++i) boundary.push_back(walls(i));
    return boundary;
  }

  /// Those that do not lead, within their surface, to an edge of the feature.
  Shapes wallsAdrift(Shapes walls) const {
    const auto surfaceOf = [](const TopoDS_Shape& wall) {
      TopLoc_Location unused;
      return BRep_Tool::Surface(TopoDS::Face(wall), unused).get();
    };
    std::map<const Geom_Surface*, TopTools_MapOfShape> shore;
    const auto anchor = [&](const TopoDS_Shape& wall) {
      const Shapes edges = subshapesOf(wall, TopAbs_EDGE);
      const auto isAshore = [&](const TopoDS_Shape& edge) {
        return shore[nullptr].Contains(edge) || shore[surfaceOf(wall)].Contains(edge);
      };
      const bool isOwn = faceOf_.IsBound(wall);
      if (!isOwn && std::none_of(edges.begin(), edges.end(), isAshore)) return false;
      for (const TopoDS_Shape& edge : edges) shore[isOwn ? nullptr : surfaceOf(wall)].Add(edge);
      return true;
    };
    while (std::erase_if(walls, anchor) > 0) continue;
    return walls;
  }

  bool chooseCellsBehind(const Shapes& walls) {
    bool isAnyNew = false;
    for (Index cell = 0; cell < cells_.size(); ++cell) {
      for (const TopoDS_Shape& wall : isChosen_[cell] ? Shapes() : facesOf(cells_[cell])) {
        const auto isIt = [&](const TopoDS_Shape& other) { return other.IsSame(wall); };
        if (std::any_of(walls.begin(), walls.end(), isIt)) isChosen_[cell] = isAnyNew = true;
      }
    }
    return isAnyNew;
  }

  Shapes cells_;
  std::vector<bool> isChosen_;
  TopTools_DataMapOfShapeShape faceOf_;
};

TopoDS_Shape solidOfFaces(const Shapes& faces) {
  TopoDS_Shell shell;
  BRep_Builder().MakeShell(shell);
  for (const TopoDS_Shape& face : faces) BRep_Builder().Add(shell, face);
  shell.Closed(true);
  return solidWithin(shell);
}

}  // namespace

std::optional<Volume> closedByCaps(const FaceGraph& graph, const Candidate& candidate) {
  Shapes faces = graph.shapesOf(candidate.faces);
  TopTools_MapOfShape capped;
  for (const Link* link : graph.borderOf(candidate.faces)) {
    if (!link->isInnerThere) return std::nullopt;
    const FaceGraph::Face& host = graph.faces[link->to];
    const Link& back = *std::find_if(host.links.begin(), host.links.end(),
                                     [&](const Link& its) { return its.edge.IsSame(link->edge); });
    if (!capped.Add(back.innerWire)) continue;
    TopoDS_Shape cap = host.shape.EmptyCopied();
    BRep_Builder().Add(cap, back.innerWire.Reversed());
    faces.push_back(cap.Reversed());
  }
  // So far it faces as the solid does, which is outwards for an addition.
  if (!isClosed(compoundOf(faces))) return std::nullopt;
  const bool adds = massOf(solidOfFaces(faces)).volume > 0;
  for (TopoDS_Shape& face : faces) face = adds ? face : face.Reversed();
  const Operation op = adds ? Operation::Add : Operation::Subtract;
  if (candidate.op.value_or(op) != op) return std::nullopt;
  return Volume{candidate.kind == "text" ? solidsOfWalls(faces) : Solids{solidOfFaces(faces)}, op};
}

std::optional<Volume> closedByNeighbours(const FaceGraph& graph, const Candidate& candidate,
                                         double fuzziness) {
  const Shapes surroundings = candidate.op ? surroundingsOf(graph, candidate, fuzziness) : Shapes();
  if (surroundings.empty()) return std::nullopt;
  // The feature's edges lie on the surroundings already, often tangent, so it is only glued on.
  const TopoDS_Shape own = BRepBuilderAPI_Copy(compoundOf(graph.shapesOf(candidate.faces))).Shape();
  BOPAlgo_MakerVolume maker;
  maker.AddArgument(own);
  maker.AddArgument(compoundOf(surroundings));
  maker.SetGlue(BOPAlgo_GlueShift);
  maker.SetFuzzyValue(fuzziness);
  maker.SetAvoidInternalShapes(true);
  maker.SetRunParallel(true);
  maker.Perform();
  if (maker.HasErrors()) return std::nullopt;
  std::optional<Shapes> walls = CellChooser(maker, facesOf(own), *candidate.op).walls();
  if (!walls) return std::nullopt;
  for (TopoDS_Shape& wall : *walls) wall = withoutLooseVertices(wall);
  return Volume{solidsOfWalls(*walls), *candidate.op};
}

bool isClear(const FaceGraph& graph, const Candidate& candidate, const Volume& volume) {
  const double depth = 1e-5 * graph.size;
  for (const TopoDS_Shape& solid : volume.solids) {
    const Bounds box = boundsOf({solid});
    std::optional<BRepClass3d_SolidClassifier> classifier;
    for (Index index = 0; index < graph.faces.size(); ++index) {
      const FaceGraph::Face& face = graph.faces[index];
      Bounds both = box;
      both.include(widened(face.box, -depth));
      if (both != box || holds(candidate.faces, index) || face.samples.empty()) continue;
      if (!classifier) classifier.emplace(solid);
      classifier->Perform(xyzOf(face.samples.front()), depth);
      if (classifier->State() == TopAbs_IN) return false;
    }
  }
  return true;
}

}  // namespace lodestone::brep
