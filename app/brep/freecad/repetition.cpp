#include "app/brep/freecad/repetition.hpp"

#include <BRep_Tool.hxx>
#include <TopoDS.hxx>

#include "app/brep/freecad/transformations.hpp"
#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/geometry/box_tree.hpp"
#include "core/geometry/rational.hpp"

namespace lodestone::brep {
namespace {

/// The values of a pattern's TransformMode.
enum class TransformMode { Features, WholeShape };

/// Of what a pattern changed, the share that may be slivers left by refining its shape.
constexpr double unexplainedShare = 0.01;
/// Of a tool's diagonal: how far a vertex that a Boolean computed may be outside its box.
constexpr double vertexSlack = 1e-3;

void becomePlainPattern(Stage& stage, std::string_view reason, const Task& task) {
  stage.repetition.reset();
  stage.needs.clear();
  task.warn(fmt::format("\"{}\" is a plain feature, which rules for its originals do not name: {}",
                        stage.label, reason));
}

/// With SupportTransform, a dress-up stands for the feature under it and all the dress-ups since.
Repetition::Run runEndingAt(const Object& original, const Stages& before) {
  Repetition::Run run{original.name};
  if (!original.flag("SupportTransform")) return run;
  auto at = std::ranges::find(before, original.name, &Stage::id);
  if (at == before.end()) return run;
  while (at != before.begin() && original.project->find(at->id)->has("SupportTransform")) {
    run.insert(run.begin(), (--at)->id);
  }
  return run;
}

Repetition repetitionOf(const Object& pattern, const Stages& before, const Matrix& frame) {
  Repetition repetition;
  // In either mode FreeCAD keeps the list of originals. Some versions have no mode, and repeat the
  // whole shape if the list is empty.
  const double mode = pattern.number("TransformMode");
  const Objects originals = pattern.links("Originals");
  if (mode == static_cast<int>(TransformMode::WholeShape) || originals.empty()) {
    repetition.isOfWholeShape = true;
  } else if (mode == static_cast<int>(TransformMode::Features)) {
    for (const Object* original : originals) {
      if (original->flag("Suppressed")) continue;
      repetition.originals.push_back(runEndingAt(*original, before));
    }
  } else {
    fail("its TransformMode is number {}, which is not known", mode);
  }
  if (const auto copies = copiesMadeBy(pattern)) {
    const Matrix intoBody = Transform(frame).inverse().rounded();
    repetition.copies.emplace();
    for (const gp_Trsf& copy : *copies) {
      repetition.copies->push_back(frame * matrixOf(copy) * intoBody);
    }
  }
  return repetition;
}

/// Round each copy of what the originals add, or of what they remove.
BoxTree boxesOfCopies(const std::vector<const Stage*>& originals, Operation op,
                      const Repetition& repetition) {
  Bounds reach;
  for (const Stage* original : originals) {
    for (const Stage::Tool& tool : original->tools) {
      if (tool.op == op) reach.include(boundsOf(tool.solids));
    }
  }
  if (reach.empty()) return {};
  if (!repetition.copies) return BoxTree({widened(reach, limits::largestNumber)});
  reach = widened(reach, vertexSlack * length(reach.size()));
  std::vector<Bounds> boxes;
  for (const Matrix& map : *repetition.copies) boxes.push_back(moved(reach, map));
  return BoxTree(boxes);
}

bool liesIn(const BoxTree& boxes, const TopoDS_Shape& solid) {
  return std::ranges::all_of(subshapesOf(solid, TopAbs_VERTEX), [&](const TopoDS_Shape& vertex) {
    const Vec3 point = vectorOf(BRep_Tool::Pnt(TopoDS::Vertex(vertex)).XYZ());
    bool isInside = false;
    boxes.forEachTouching({point, point}, [&](Index) { isInside = true; });
    return isInside;
  });
}

bool isExplainedBy(const std::vector<const Stage*>& originals, const Stage& pattern,
                   const Repetition& repetition) {
  Solids changed, unexplained;
  for (const Stage::Tool& tool : pattern.tools) {
    const BoxTree boxes = boxesOfCopies(originals, tool.op, repetition);
    append(changed, tool.solids);
    for (const TopoDS_Shape& solid : tool.solids) {
      if (!liesIn(boxes, solid)) unexplained.push_back(solid);
    }
  }
  return unexplained.empty() ||
         massOf(unexplained).volume <= unexplainedShare * massOf(changed).volume;
}

}  // namespace

void describePattern(Stage& stage, const Object& pattern, const Stages& before, const Matrix& frame,
                     const Task& task) {
  try {
    const Repetition& repetition = stage.repetition.emplace(repetitionOf(pattern, before, frame));
    for (const Repetition::Run& run : repetition.originals) append(stage.needs, run);
    // If it needed every detail, it would go with the first that a rule drops.
    if (repetition.isOfWholeShape && !before.empty()) stage.needs = {before.front().id};
  } catch (const Error& error) {
    becomePlainPattern(stage, error.what(), task);
  } catch (const Standard_Failure&) {
    becomePlainPattern(stage, "its axis or plane has no direction", task);
  }
}

void checkPatterns(Stages& stages, const Task& task) {
  for (Stage& stage : stages) {
    checkPatterns(stage.members, task);
    if (!stage.repetition || stage.repetition->isOfWholeShape) continue;
    std::vector<const Stage*> originals;
    for (const std::string& id : stage.needs) {
      const auto found = std::ranges::find(stages, id, &Stage::id);
      if (found != stages.end()) originals.push_back(&*found);
    }
    // Of an original that was folded away nothing is known, so nothing is inherited either.
    if (originals.size() < stage.needs.size()) continue;
    if (isExplainedBy(originals, stage, *stage.repetition)) continue;
    becomePlainPattern(stage, "it changes material where no copy of them would be", task);
  }
}

}  // namespace lodestone::brep
