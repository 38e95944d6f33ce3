#include "app/brep/history/recovery.hpp"

#include "app/brep/history/complex.hpp"
#include "app/brep/history/folding.hpp"
#include "app/brep/history/original.hpp"
#include "app/brep/kernel/attempt.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/geometry/lists.hpp"
#include "core/lod/selection.hpp"
#include "core/lod/surface.hpp"

namespace lodestone::brep {
namespace {

// A stage agrees with FreeCAD within a share of what it changed, plus a share of the whole.
constexpr double changeSlack = 0.02;
constexpr double wholeSlack = 1e-4;
/// Each retreat splits space again, so a hopeless history is given up before it takes hours.
constexpr int mostRetreats = 24;

void apply(Operation op, const Cells& tool, Cells& solid) {
  for (Index i = 0; i < solid.size(); ++i) {
    solid[i] = op == Operation::Add ? solid[i] || tool[i]
                                    : solid[i] && tool[i] == (op == Operation::Intersect);
  }
}

Bounds boundsOfResults(const Stages& list) {
  Bounds bounds;
  for (const Stage& stage : list) {
    bounds.include(boundsOf(stage.result));
    bounds.include(boundsOfResults(stage.members));
  }
  return bounds;
}

std::optional<Path> pathOfTool(const Stages& list, Index number) {
  for (Index i = 0; i < list.size(); ++i) {
    for (const Stage::Tool& tool : list[i].tools) {
      if (tool.number == number) return Path{i};
    }
    if (std::optional<Path> path = pathOfTool(list[i].members, number)) {
      path->insert(path->begin(), i);
      return path;
    }
  }
  return std::nullopt;
}

class Recovery {
 public:
  Recovery(Stages& stages, const Solids& finished, const FacetOptions& options, const Task& task)
      : stages_(stages),
        finished_(finished),
        task_(task),
        bounds_(finished.empty() ? boundsOfResults(stages) : boundsOf(finished)),
        size_(length(bounds_.size())),
        options_(options),
        mesher_(size_, options.tolerance),
        original_(finished, options.tolerance) {}

  /// Builds the complex. Returns the first stage that stands in the way.
  std::optional<Path> obstacle(bool mustName = true) {
    if (std::optional<Path> path = deriveTools(stages_)) return path;
    tools_ = numberTools(stages_);
    firstMismatch_.reset();
    for (const double fuzziness : fuzzinesses) {
      std::optional<Complex> complex = complexOf(sizeOf(tools_), fuzziness);
      if (!complex) continue;
      complex_ = std::move(*complex);
      const std::optional<Path> earlier = std::exchange(firstMismatch_, std::nullopt);
      whole_ = evaluate(stages_, {});
      if (!firstMismatch_ || firstMismatch_ == earlier) return firstMismatch_;
    }
    return firstMismatch_ ? *firstMismatch_ : mustName ? firstMisfit() : Path();
  }

  /// Gives the complex its final triangles, and compares the top level with the finished shape.
  std::optional<Mismatch> finish() {
    refine();
    const std::vector<Partition::Wall> walls = complex_.partition.boundaryOf(whole_);
    if (finished_.empty() || isItsOwnOriginal()) {
      keepTopology(complex_, walls, mesher_, task_);
      return std::nullopt;
    }
    std::optional<Mismatch> mismatch = original_.mismatchWith(topLevel());
    if (mismatch && mesher_.uncross(complex_, walls)) mismatch = original_.mismatchWith(topLevel());
    return mismatch;
  }

  /// Whether the stages work as they are, and give their stored shapes.
  bool works() { return !obstacle(false) && (!finish() || !firstAstray()); }

  void settle() {
    for (int retreats = 0; retreats <= mostRetreats; ++retreats) {
      std::optional<Path> path = obstacle();
      if (!path) {
        const std::optional<Mismatch> mismatch = finish();
        if (!mismatch) return;
        path = firstAstray();
        if (!path) {
          unlikeFinished_ = mismatch->what;
          return;
        }
      }
      if (!retreatFrom(stages_, *path)) break;
    }
    keepFinishedShape();
  }

  void keepFinishedShape() {
    if (!finished_.empty()) stages_.back().result = finished_;
    if (stages_.back().result.empty()) fail("its solids cannot be united; fuse them in FreeCAD");
    foldAll(stages_);
    complex_ = mesher_.withAnyGaps(withoutSplitting(numberTools(stages_).front()));
    whole_ = complex_.partition.cellsOfTool.front();
    if (!complex_.isWatertight()) {
      task_.warn("its surface has gaps, which were patched; check it in the program that made it");
    }
    refine();
    for (const Partition::Cell& cell : complex_.partition.cells) {
      keepTopology(complex_, cell.walls, mesher_, task_);
    }
  }

  History steps() const {
    original_.warnOfFlaws(task_);
    if (finished_.empty() || isItsOwnOriginal()) {
      warnIfFacetsStray(complex_, complex_.partition.boundaryOf(whole_), mesher_.tolerance(),
                        task_);
    }
    warnIfUnlikeFinished();
    return stepsOf(stages_, complex_, task_);
  }

 private:
  /// Of the first `count` tools.
  std::optional<Complex> complexOf(Index count, double fuzziness) const {
    auto partition = splitSpace({tools_.begin(), tools_.begin() + count}, fuzziness);
    return partition ? mesher_.watertight(std::move(*partition)) : std::nullopt;
  }

  /// By bisection, the stage whose tool is the first that space cannot be split with.
  Path firstMisfit() const {
    Index fits = 0;
    Index fails = sizeOf(tools_);
    while (fails - fits > 1) {
      const Index middle = (fits + fails) / 2;
      const bool works = std::any_of(fuzzinesses.begin(), fuzzinesses.end(), [&](double fuzziness) {
        return complexOf(middle, fuzziness).has_value();
      });
      (works ? fits : fails) = middle;
    }
    return pathOfTool(stages_, fails - 1).value_or(Path());
  }

  bool agree(const Mass& found, const Mass& stored, double change) const {
    const double slack = changeSlack * std::abs(change) + wholeSlack * stored.volume;
    const double excess = found.volume - stored.volume;
    const Vec3 moment = found.moment - stored.moment - bounds_.center() * excess;
    return std::abs(excess) <= slack && length(moment) <= slack * size_;
  }

  /// The cells of a list. Notes the first stage that disagrees with its stored result.
  Cells evaluate(const Stages& list, Path path) {
    const Partition& partition = complex_.partition;
    Cells solid(partition.cells.size());
    path.push_back(0);
    for (const Stage& stage : list) {
      const double before = partition.massOf(solid).volume;
      if (!stage.members.empty()) apply(stage.op, evaluate(stage.members, path), solid);
      for (const Stage::Tool& tool : stage.tools) {
        apply(tool.op, partition.cellsOfTool[tool.number], solid);
      }
      if (!firstMismatch_ && stage.isCheckable && !stage.result.empty()) {
        const Mass stored = massOf(stage.result);
        // FreeCAD's "refine" can leave a broken shape, whose mass means nothing.
        const bool agrees = agree(partition.massOf(solid), stored, stored.volume - before);
        if (!agrees && isValid(stage.result)) firstMismatch_ = path;
      }
      ++path.back();
    }
    return solid;
  }

  /// The level that has the first `count` stages.
  Mesh levelWith(Index count, const Model& model) const {
    const History first = stepsOf({stages_.begin(), stages_.begin() + count}, complex_, {});
    const std::size_t features = Outline({.parts = {Part{.history = first}}}).features.size();
    const Selection level(model, Mode::Extended, model.outline.orderOf({}), features);
    return wholeMeshOf(model, level.solid());
  }

  Mesh topLevel() const {
    // The cells are those of the exact engine too, unless some of their triangles cross.
    std::vector<Partition::Wall> everyFace;
    for (Index face = 0; face < complex_.partition.faces.size(); ++face) {
      everyFace.emplace_back(face, false);
    }
    if (crossingsIn(complex_.tessellation.meshOf(everyFace)).empty()) {
      return complex_.closedMeshOf(complex_.partition.boundaryOf(whole_));
    }
    const Model model = modelOfPart(stepsOf(stages_, complex_, {}), options_.useCache);
    return wholeMeshOf(model, model.fullPart);
  }

  /// The stage after the last one that gives its stored shape. Nothing if that is the last of all.
  std::optional<Path> firstAstray() const {
    const Model model = modelOfPart(stepsOf(stages_, complex_, {}), options_.useCache);
    std::optional<Path> astray;
    for (Index i = sizeOf(stages_); i-- > 0;) {
      const Stage& stage = stages_[i];
      if (stage.result.empty() || !isValid(stage.result)) continue;
      if (!Original(stage.result, options_.tolerance).mismatchWith(levelWith(i + 1, model))) break;
      astray = {i};
    }
    return astray;
  }

  bool isItsOwnOriginal() const {
    return stages_.size() == 1 && stages_[0].isPlain && stages_[0].result == finished_;
  }

  void warnIfUnlikeFinished() const {
    if (finished_.empty()) return;
    // Solids that overlap are counted twice in the stored volume.
    const bool isExact = finished_.size() == 1;
    const double stored =
        isExact ? massOf(finished_).volume : complex_.partition.massOf(whole_).volume;
    const Mesh mesh = complex_.meshOf(whole_);
    const char* remedy =
        isItsOwnOriginal() ? "Open CASCADE gives some of its faces wrong triangles, so look it over"
                           : "recompute it in FreeCAD, and save";
    if (std::abs(mesh.volume() - stored) > mesher_.slackFor(mesh, stored)) {
      task_.warn(fmt::format("its volume comes to {}, but the stored shape has {}; {}",
                             formatNumber(mesh.volume()), formatNumber(stored), remedy));
    } else if (!unlikeFinished_.empty()) {
      task_.warn(
          fmt::format("it differs from the stored shape, as {}; {}", unlikeFinished_, remedy));
    }
  }

  void refine() {
    const Partition& partition = complex_.partition;
    mesher_.refine(complex_, partition.boundaryOf(whole_), partition.massOf(whole_).volume);
  }

  Stages& stages_;
  const Solids& finished_;
  const Task& task_;
  Bounds bounds_;
  double size_;
  FacetOptions options_;
  Mesher mesher_;
  Original original_;

  std::vector<Solids> tools_;
  Complex complex_;
  Cells whole_;
  std::optional<Path> firstMismatch_;
  std::string unlikeFinished_;  ///< How, if the last stage has its stored shape all the same.
};

}  // namespace

History recoverHistory(Stages& stages, const Solids& finished, const FacetOptions& options,
                       const Task& task, const std::function<void(Stages&)>& onSettled) {
  Recovery recovery(stages, finished, options, task);
  recovery.settle();
  if (onSettled) onSettled(stages);
  return recovery.steps();
}

History historyOfUnion(Stage plain, const FacetOptions& options, const Task& task) {
  constexpr double secondsToUnite = 3;
  const Solids solids = plain.result;
  Stages stages{std::move(plain)};
  if (solids.size() == 1) return recoverHistory(stages, solids, options, task);
  Recovery recovery(stages, solids, options, task);
  if (attempt(secondsToUnite, [&] { return !recovery.obstacle(false); })) {
    recovery.finish();
  } else {
    recovery.keepFinishedShape();
  }
  return recovery.steps();
}

std::optional<History> historyAsGiven(Stages stages, const Solids& finished,
                                      const FacetOptions& options, const Task& task) {
  Recovery recovery(stages, finished, options, task);
  return recovery.works() ? std::optional(recovery.steps()) : std::nullopt;
}

}  // namespace lodestone::brep
