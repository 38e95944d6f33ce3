// Whether a face is a blend depends on its neighbours, which other tools may have made. So details
// are looked for on the finished solid, and each of their points goes to the tool whose face it is
// on. It then moves with that tool, and is deleted with it.
//
// Each tool is also looked over by itself, for what the full part hides and a lower level may show.

#include "app/brep/survey/details.hpp"

#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <TopTools_MapOfShape.hxx>
#include <map>

#include "app/brep/kernel/analytic.hpp"
#include "app/brep/kernel/attempt.hpp"
#include "app/brep/survey/sighting.hpp"
#include "core/base/text.hpp"
#include "core/curved/placed_tools.hpp"
#include "core/geometry/box_tree.hpp"
#include "core/geometry/lists.hpp"
#include "core/geometry/rational.hpp"

namespace lodestone::brep {
namespace {

constexpr double secondsToSurvey = 60;
/// Of the part's diagonal: how far a spline may be from the plane or cylinder that it stands for.
constexpr double splineSlack = 2e-6;
/// A free-form blend's radius is only an estimate.
constexpr double sizeSlack = 0.15;

/// With cylinders and planes where the file has splines for them.
TopoDS_Shape inPlainForm(const TopoDS_Shape& solid) {
  const Solids plain = attempt(secondsToSurvey / 4, [&] {
    const Solids made = withAnalyticFaces(solid, splineSlack * length(boundsOf({solid}).size()));
    return made.size() == 1 && isValid(made) ? made : Solids();
  });
  return plain.empty() ? solid : plain.front();
}

/// Whether a rule for such details names the step already, or they are the strokes of its letters.
bool standsFor(const Step& step, const Sighting& detail) {
  if (step.kind == "text" || step.kind == "thread") return true;
  return step.kind == detail.kind &&
         (detail.isCounterbore ||
          std::abs(step.size.value_or(0) - detail.size) <= sizeSlack * detail.size);
}

Vec3 shortened(Vec3 point) {
  for (int axis = 0; axis < 3; ++axis)
    point[axis] = parseNumber(formatNumber(point[axis], 9)).value_or(point[axis]);
  return point;
}

class Survey {
 public:
  explicit Survey(const History& history) {
    std::vector<Bounds> boxes;
    for (const PlacedTool& placed : placedToolsOf(history)) {
      if (!hasTrueShape(*placed.step) || placed.step->details) continue;
      const Index number = sizeOf(tools_);
      const Tool& tool = tools_.emplace_back(Tool{placed, solidsOf(decodeBrep(placed.step->brep))});
      for (const TopoDS_Shape& face : facesOf(compoundOf(tool.solids))) {
        for (Index instance = 0; instance < placed.instances.size(); ++instance) {
          faces_.push_back({face, number, instance});
          boxes.push_back(moved(boundsOf({face}), placed.instances[instance]));
        }
      }
    }
    noise_ = 2 * splineSlack * length(BoxTree(boxes).bounds().size());
    for (Bounds& box : boxes) box = widened(box, noise_);
    tree_ = BoxTree(boxes);
  }

  std::size_t toolCount() const { return tools_.size(); }

  void lookOverFinished(const TopoDS_Shape& solid) {
    const FaceGraph graph(inPlainForm(solid), book_);
    for (const Sighting& detail : detailsIn(graph)) {
      std::map<Index, std::vector<Vec3>> pointsOfTool;
      for (const Vec3& point : pointsOn(graph, detail.faces)) {
        const ToolFace* face = faceAt(point);
        // The first instance of a pattern speaks for the rest.
        if (face == nullptr || face->instance > 0) continue;
        claimed_.Add(face->shape);
        pointsOfTool[face->tool].push_back(inOwnCoordinates(*face, point));
      }
      for (const FaceSet* faces : {&detail.faces, &detail.otherFaces}) {
        for (const Index face : *faces) addScraps(graph.faces[face], pointsOfTool);
      }
      for (auto& [tool, points] : pointsOfTool)
        note(tools_[tool], detail, std::move(points), false);
    }
  }

  void lookOverTools(bool areLatent) {
    for (Tool& tool : tools_) {
      const std::string& kind = tool.placed.step->kind;
      if (kind == "fillet" || kind == "chamfer") continue;
      for (const TopoDS_Shape& solid : tool.solids) {
        const TopoDS_Shape own = areLatent ? solid : inPlainForm(solid);
        const FaceGraph graph(tool.placed.removes ? own.Reversed() : own, book_);
        for (const Sighting& detail : detailsIn(graph)) {
          const auto isClaimed = [&](Index f) { return claimed_.Contains(graph.faces[f].shape); };
          if (std::ranges::none_of(detail.faces, isClaimed))
            note(tool, detail, pointsOn(graph, detail.faces), areLatent);
        }
      }
    }
  }

  /// By the id of each step.
  std::map<std::string, std::vector<Detail>> details() const {
    std::map<std::string, std::vector<Detail>> all;
    for (const Tool& tool : tools_) all[tool.placed.step->id] = tool.details;
    return all;
  }

 private:
  struct Tool {
    PlacedTool placed;
    Solids solids;
    std::vector<Detail> details;
  };

  struct ToolFace {
    TopoDS_Shape shape;
    Index tool = 0;
    Index instance = 0;
  };

  static std::vector<Vec3> pointsOn(const FaceGraph& graph, const FaceSet& faces) {
    std::vector<Vec3> points;
    for (const Index face : faces) append(points, pointsIn(graph.faces[face].shape, 2));
    return points;
  }

  /// A few points miss the scraps of a face that other tools have, such as the nick that a hole
  /// leaves in a fillet which came off before it. So the tools' faces on its surface are asked too.
  void addScraps(const FaceGraph::Face& whole, std::map<Index, std::vector<Vec3>>& pointsOfTool) {
    tree_.forEachTouching(whole.box, [&](Index index) {
      const ToolFace& face = faces_[index];
      const PlacedTool& placed = tools_[face.tool].placed;
      if (face.instance > 0 || placed.instances[0] != identityMatrix ||
          claimed_.Contains(face.shape)) {
        return;
      }
      const TopoDS_Shape outwards = placed.removes ? face.shape.Reversed() : face.shape;
      if (!Surface(outwards).isSameAs(whole.surface) || areaOf(face.shape) > whole.area / 2 ||
          shareOn(face.shape, {whole.shape}, noise_) < 1) {
        return;
      }
      claimed_.Add(face.shape);
      append(pointsOfTool[face.tool], pointsIn(face.shape, 2));
    });
  }

  static void note(Tool& tool, const Sighting& detail, std::vector<Vec3> points, bool isLatent) {
    if (points.empty() || standsFor(*tool.placed.step, detail)) return;
    std::ranges::transform(points, points.begin(), shortened);
    tool.details.push_back({detail.kind, tidied(detail.size), std::move(points), isLatent});
  }

  Vec3 inOwnCoordinates(const ToolFace& face, const Vec3& point) const {
    const Matrix& map = tools_[face.tool].placed.instances[face.instance];
    return map == identityMatrix ? point : transformed(Transform(map).inverse().rounded(), point);
  }

  /// The nearest. No tolerance would do, since a blend comes as near as any to its supports.
  const ToolFace* faceAt(const Vec3& point) const {
    std::vector<Index> near;
    tree_.forEachTouching({point, point}, [&](Index face) { near.push_back(face); });
    if (near.empty()) return nullptr;
    if (near.size() == 1 || (tools_.size() == 1 && !tools_[0].placed.step->pattern))
      return &faces_[near.front()];
    std::pair<double, Index> nearest{Bounds::infinity, near.front()};
    for (const Index face : near) {
      const gp_Pnt own(xyzOf(inOwnCoordinates(faces_[face], point)));
      const BRepExtrema_DistShapeShape way(BRepBuilderAPI_MakeVertex(own).Shape(),
                                           faces_[face].shape, Extrema_ExtFlag_MIN);
      if (way.IsDone()) nearest = std::min(nearest, {way.Value(), face});
    }
    return &faces_[nearest.second];
  }

  std::vector<Tool> tools_;
  std::vector<ToolFace> faces_;
  double noise_ = 0;
  BoxTree tree_;
  TopTools_MapOfShape claimed_;  ///< The tools' faces that are details of the finished solid.
  FactBook book_;
};

}  // namespace

void surveyDetails(History& history, const Solids& finished) {
  const auto found = attempt(secondsToSurvey, [&] {
    Survey survey(history);
    for (const TopoDS_Shape& solid : finished) survey.lookOverFinished(solid);
    if (finished.empty() || survey.toolCount() > 1) survey.lookOverTools(!finished.empty());
    return survey.details();
  });
  forEachStep(history, [&](Step& step) {
    if (found.contains(step.id)) step.details = found.at(step.id);
  });
}

}  // namespace lodestone::brep
