#include "app/brep/history/recovery.hpp"

#include "app/brep/history/folding.hpp"
#include "app/brep/kernel/flattening.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone::brep {
namespace {

// The default fineness starts here, and is raised until the triangles hold the right volume.
constexpr double defaultTolerance = 1e-3;  ///< Of the part's diagonal.
constexpr int defaultCircle = 32;
constexpr int coarsestCircle = 8;  ///< When the user sets the tolerance.
constexpr int refinements = 4;
constexpr double meshVolumeSlack = 2.5e-3;
constexpr double finestTolerance = 1e-6;  ///< Of the part's diagonal.

// A stage agrees with FreeCAD within a share of what it changed, plus a share of the whole.
constexpr double changeSlack = 0.02;
constexpr double wholeSlack = 1e-4;
/// Each retreat splits space again, so a hopeless history is given up before it takes hours.
constexpr int mostRetreats = 24;

/// The cells of a part's tools, with their triangles.
struct Complex {
  Partition partition;
  Tessellation tessellation;

  Mesh meshOf(const Cells& cells) const { return tessellation.meshOf(partition.boundaryOf(cells)); }
  bool isWatertight() const {
    return std::all_of(partition.cellsOfTool.begin(), partition.cellsOfTool.end(),
                       [&](const Cells& cells) { return holesIn(meshOf(cells)).empty(); });
  }
};

Fineness finer(const Fineness& fineness) {
  return {fineness.tolerance / 2, fineness.segments / 8 * 12};
}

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

class Recovery {
 public:
  Recovery(Stages stages, const Solids& finished, std::optional<double> tolerance, const Task& task)
      : stages_(std::move(stages)), finished_(finished), task_(task), isDefault_(!tolerance) {
    bounds_ = finished.empty() ? boundsOfResults(stages_) : boundsOf(finished);
    size_ = length(bounds_.size());
    fineness_ = {tolerance.value_or(defaultTolerance * size_),
                 tolerance ? coarsestCircle : defaultCircle};
    if (!isDefault_ && fineness_.tolerance < finestTolerance * size_) {
      fail("the tolerance {} is below the limit of {} for a part of this size", fineness_.tolerance,
           formatNumber(finestTolerance * size_, 2));
    }
  }

  History run() {
    if (!settle()) keepFinishedShape();
    if (isDefault_) refine();
    compareWithFinished();
    points_ = flattenedPoints(complex_.tessellation);
    return stepsOf(stages_);
  }

 private:
  void numberTools() {
    tools_.clear();
    owners_.clear();
    numberTools(stages_, {});
  }

  void numberTools(Stages& list, Path path) {
    path.push_back(0);
    for (Stage& stage : list) {
      numberTools(stage.members, path);
      for (Stage::Tool& tool : stage.tools) {
        tool.number = sizeOf(tools_);
        tools_.push_back(tool.solids);
        owners_.push_back(path);
      }
      ++path.back();
    }
  }

  /// Of the first `count` tools.
  std::optional<Complex> complexOf(Index count, double fuzziness) const {
    auto partition = splitSpace({tools_.begin(), tools_.begin() + count}, fuzziness);
    if (!partition) return std::nullopt;
    Complex complex{std::move(*partition)};
    for (const Fineness& fineness : {fineness_, finer(fineness_)}) {
      auto tessellation = unlessKernelFails(
          [&] { return std::optional(tessellate(complex.partition, fineness, size_)); });
      if (!tessellation) continue;
      complex.tessellation = std::move(*tessellation);
      if (complex.isWatertight()) return complex;
    }
    return std::nullopt;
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
    return owners_[fails - 1];
  }

  /// Builds the complex. Returns the first stage that stands in the way.
  std::optional<Path> attempt() {
    if (std::optional<Path> path = deriveTools(stages_)) return path;
    numberTools();
    dissenter_.reset();
    for (const double fuzziness : fuzzinesses) {
      std::optional<Complex> complex = complexOf(sizeOf(tools_), fuzziness);
      if (!complex) continue;
      complex_ = std::move(*complex);
      const std::optional<Path> earlier = std::exchange(dissenter_, std::nullopt);
      whole_ = evaluate(stages_, {});
      if (!dissenter_ || dissenter_ == earlier) return dissenter_;
    }
    return dissenter_ ? *dissenter_ : firstMisfit();
  }

  bool settle() {
    for (int retreats = 0; retreats <= mostRetreats; ++retreats) {
      const std::optional<Path> obstacle = attempt();
      if (!obstacle) return true;
      if (!retreatFrom(stages_, *obstacle)) break;
    }
    return false;
  }

  void keepFinishedShape() {
    if (!finished_.empty()) stages_.back().result = finished_;
    if (stages_.back().result.empty()) fail("its solids cannot be united; fuse them in FreeCAD");
    foldAll(stages_);
    numberTools();
    complex_.partition = withoutSplitting(tools_.front());
    whole_ = complex_.partition.cellsOfTool.front();
    complex_.tessellation = tessellate(complex_.partition, fineness_, size_);
    if (!complex_.isWatertight()) {
      task_.warn("its surface has gaps, which were patched; run Check Geometry on it in FreeCAD");
    }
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
      if (!dissenter_ && stage.isCheckable && !stage.result.empty()) {
        const Mass stored = massOf(stage.result);
        // FreeCAD's "refine" can leave a broken shape, whose mass means nothing.
        const bool agrees = agree(partition.massOf(solid), stored, stored.volume - before);
        if (!agrees && isValid(stage.result)) dissenter_ = path;
      }
      ++path.back();
    }
    return solid;
  }

  void refine() {
    const double volume = complex_.partition.massOf(whole_).volume;
    for (int i = 0; i < refinements; ++i) {
      if (std::abs(complex_.meshOf(whole_).volume() - volume) <= meshVolumeSlack * volume) return;
      fineness_ = finer(fineness_);
      Complex refined{complex_.partition, tessellate(complex_.partition, fineness_, size_)};
      if (refined.isWatertight()) complex_ = std::move(refined);
    }
  }

  void compareWithFinished() const {
    if (finished_.empty()) return;
    // Solids that overlap are counted twice in the stored volume.
    const bool isExact = finished_.size() == 1;
    const double stored =
        isExact ? massOf(finished_).volume : complex_.partition.massOf(whole_).volume;
    const Mesh mesh = complex_.meshOf(whole_);
    const double slack =
        2 * meshVolumeSlack * stored + (isDefault_ ? 0 : fineness_.tolerance * mesh.area());
    if (std::abs(mesh.volume() - stored) <= slack) return;
    task_.warn(fmt::format(
        "its volume comes to {}, but the stored shape has {}; recompute it in FreeCAD, and save",
        formatNumber(mesh.volume()), formatNumber(stored)));
  }

  History stepsOf(const Stages& list) const {
    History steps;
    for (const Stage& stage : list) {
      Step step{.id = stage.name, .name = stage.label, .op = stage.op};
      if (!stage.kind.empty()) step.properties["kind"] = stage.kind;
      if (!stage.folded.empty()) {
        step.properties["folded"] = join(stage.folded);
        task_.warn(fmt::format(
            "\"{}\" is folded into \"{}\": their volumes cannot be recovered separately",
            join(stage.folded, "\", \""), stage.label));
      }
      if (!stage.members.empty()) {
        step.steps = stepsOf(stage.members);
        steps.push_back(step);
      } else if (stage.tools.empty()) {
        task_.warn(fmt::format("\"{}\" is left out: it changes no material", stage.label));
      }
      for (const Stage::Tool& tool : stage.tools) {
        step.op = tool.op;
        step.shape =
            polyhedronOver(points_, complex_.meshOf(complex_.partition.cellsOfTool[tool.number]));
        steps.push_back(step);
        step.id += "-removed";
        step.linked = true;
      }
    }
    return steps;
  }

  Stages stages_;
  const Solids& finished_;
  const Task& task_;
  bool isDefault_;
  Bounds bounds_;
  double size_ = 0;
  Fineness fineness_;

  std::vector<Solids> tools_;
  std::vector<Path> owners_;  ///< For each tool.
  Complex complex_;
  Cells whole_;
  std::optional<Path> dissenter_;
  std::vector<RationalVec3> points_;
};

}  // namespace

History recoverHistory(Stages stages, const Solids& finished, std::optional<double> tolerance,
                       const Task& task) {
  return Recovery(std::move(stages), finished, tolerance, task).run();
}

}  // namespace lodestone::brep
