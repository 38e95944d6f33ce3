#include "app/brep/history/complex.hpp"

#include <set>

#include "app/brep/kernel/flattening.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/geometry/lists.hpp"
#include "core/jobs/likeness.hpp"
#include "core/model/catalogue.hpp"
#include "core/model/edits.hpp"

namespace lodestone::brep {
namespace {

// The default fineness starts here, and is raised until the triangles hold the right volume.
constexpr double defaultTolerance = 1e-3;  ///< Of the part's diagonal.
constexpr int defaultCircle = 32;
constexpr int coarsestCircle = 8;  ///< When the user sets the tolerance.
constexpr int refinements = 4;
constexpr std::size_t heavyMesh = 30'000;  ///< In triangles. Such a one is refined with care.
constexpr double finestTolerance = 1e-6;   ///< Of the part's diagonal.
/// Each brings facets four times closer, so this parts walls of a millionth of the part's size.
constexpr int mostHalvings = 5;

/// Those with a triangle that crosses one of another face.
std::vector<Index> crossingFacesOf(const Tessellation& tessellation,
                                   const std::vector<Partition::Wall>& walls) {
  std::vector<Index> faceOf;
  for (const auto& [face, isReversed] : walls) {
    faceOf.insert(faceOf.end(), tessellation.patches[face].triangles.size(), face);
  }
  std::vector<Index> faces;
  for (const auto& [a, b] : crossingsIn(tessellation.meshOf(walls))) {
    if (faceOf[a] != faceOf[b]) append(faces, {faceOf[a], faceOf[b]});
  }
  sortUnique(faces);
  return faces;
}

Fineness finer(const Fineness& fineness) {
  return {fineness.tolerance / 2, fineness.segments / 8 * 12, fineness.splines};
}

class StepWriter {
 public:
  StepWriter(const Complex& complex, const Task& task)
      : complex_(complex),
        task_(task),
        points_(flattenedPoints(complex.tessellation)),
        toolsAtFace_(complex.partition.faces.size()) {
    for (const Cells& cells : complex.partition.cellsOfTool) {
      for (const auto& wall : complex.partition.boundaryOf(cells)) ++toolsAtFace_[wall.first];
    }
  }

  History stepsOf(const Stages& list) const {
    History steps;
    for (const Stage& stage : list) {
      Step step{.id = stage.id, .name = stage.label, .op = stage.op};
      step.properties = stage.properties;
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
      } else {
        appendTools(steps, std::move(step), stage);
      }
    }
    return steps;
  }

 private:
  void appendTools(History& steps, Step step, const Stage& stage) const {
    step.kind = stage.kind;
    step.size = stage.size;
    step.needs = stage.needs;
    if (stage.pattern && staysFlushWhenRepeated(stage)) step.pattern = stage.pattern;
    if (stage.pattern && !step.pattern) {
      step.properties[linkedPatternProperty] = kindOf(*stage.pattern).type;
    }
    for (Index i = 0; i < (step.pattern ? 1 : stage.tools.size()); ++i) {
      const Stage::Tool& tool = stage.tools[i];
      if (i > 0) step.id = stage.id + (stage.pattern ? fmt::format("-{}", i + 1) : "-removed");
      step.linked = i > 0;
      step.op = tool.op;
      step.shape = polyhedronOver(points_, complex_.meshOf(cellsOf(tool)));
      step.brep = encodeBrep(compoundOf(tool.solids));
      steps.push_back(step);
    }
  }

  const Cells& cellsOf(const Stage::Tool& tool) const {
    return complex_.partition.cellsOfTool[tool.number];
  }

  /// A pattern copies the first tool's facets. The copies fit the other tools only if each face
  /// that an instance shares with one is in a plane that the pattern leaves exactly in place.
  bool staysFlushWhenRepeated(const Stage& stage) const {
    const std::vector<MatrixChain> instances = instancesOf(stage.pattern.value());
    for (const Stage::Tool& tool : stage.tools) {
      if (!tool.runOut.empty()) return false;
      for (const auto& wall : complex_.partition.boundaryOf(cellsOf(tool))) {
        if (toolsAtFace_[wall.first] == 1) continue;
        const std::optional<Vec3>& normal = complex_.tessellation.patches[wall.first].normal;
        const int axis = normal ? dominantAxis(*normal) : 0;
        if (!normal || length(cross(*normal, unitAlong(axis))) > 1e-9) return false;
        for (const MatrixChain& map : instances) {
          if (Transform(map).rounded()[axis] != identityMatrix[axis]) return false;
        }
      }
    }
    return true;
  }

  static Vec3 unitAlong(int axis) {
    Vec3 unit;
    unit[axis] = 1;
    return unit;
  }

  const Complex& complex_;
  const Task& task_;
  std::vector<RationalVec3> points_;
  std::vector<int> toolsAtFace_;
};

}  // namespace

Mesh Complex::closedMeshOf(const std::vector<Partition::Wall>& walls) const {
  Mesh mesh = tessellation.meshOf(walls);
  for (const std::vector<Index>& rim : holesIn(mesh)) {
    for (Index k = 2; k < rim.size(); ++k) mesh.triangles.push_back({rim[0], rim[k - 1], rim[k]});
  }
  return mesh;
}

bool Complex::isWatertight() const {
  return std::all_of(partition.cellsOfTool.begin(), partition.cellsOfTool.end(),
                     [&](const Cells& cells) { return holesIn(meshOf(cells)).empty(); });
}

Mesher::Mesher(double size, std::optional<double> tolerance, Fineness::Splines splines)
    : size_(size),
      isDefault_(!tolerance),
      tolerance_(tolerance.value_or(defaultTolerance * size)),
      fineness_{tolerance_, tolerance ? coarsestCircle : defaultCircle, splines} {
  if (tolerance && *tolerance < finestTolerance * size) {
    fail("the tolerance {} is below the limit of {} for a part of this size", *tolerance,
         formatNumber(finestTolerance * size, 2));
  }
}

std::optional<Complex> Mesher::watertight(Partition partition) const {
  Complex complex{std::move(partition)};
  // Coarse triangles on a thread cross its narrow faces. A tolerance is only an upper bound.
  const Fineness usual{std::min(fineness_.tolerance, defaultTolerance * size_), defaultCircle,
                       Fineness::Splines::Close};
  std::vector<Fineness> choices{fineness_, finer(fineness_)};
  if (!isDefault_) append(choices, {usual, finer(usual)});
  for (const Fineness& fineness : choices) {
    auto tessellation = unlessKernelFails(
        [&] { return std::optional(tessellate(complex.partition, fineness, size_)); });
    if (!tessellation) continue;
    complex.tessellation = std::move(*tessellation);
    if (complex.isWatertight()) return complex;
  }
  return std::nullopt;
}

Complex Mesher::withAnyGaps(Partition partition) const {
  Tessellation tessellation = tessellate(partition, fineness_, size_);
  return {std::move(partition), std::move(tessellation)};
}

void Mesher::refine(Complex& complex, const std::vector<Partition::Wall>& walls, double volume) {
  using Splines = Fineness::Splines;
  for (int left = refinements; isDefault_;) {
    const Mesh mesh = complex.tessellation.meshOf(walls);
    const bool isHeavy = mesh.triangles.size() > heavyMesh;
    const double error = std::abs(mesh.volume() - volume) / volume;
    if (isHeavy && fineness_.splines == Splines::Smooth && error < 4 * volumeSlack) {
      fineness_.splines = Splines::Close;
    } else if (error <= (isHeavy ? 1.8 : 1) * volumeSlack || left-- == 0) {
      return;
    } else if (isHeavy) {
      // Chords lose about a third of the tolerance, over the whole surface.
      const double enough = 4 * volumeSlack * volume / mesh.area();
      fineness_.tolerance = std::min(enough, 0.7 * fineness_.tolerance);
      fineness_.splines = Splines::Sparing;
    } else {
      fineness_ = finer(fineness_);
    }
    Complex refined = withAnyGaps(complex.partition);
    if (refined.isWatertight()) complex = std::move(refined);
  }
}

bool Mesher::uncross(Complex& complex, const std::vector<Partition::Wall>& walls) const {
  std::vector<Index> crossing = crossingFacesOf(complex.tessellation, walls);
  std::size_t fewest = crossing.size();
  Fineness fineness = complex.tessellation.fineness;
  fineness.halvings.resize(complex.partition.faces.size());
  Complex trial = complex;
  bool isBetter = false;
  for (int left = mostHalvings; left > 0 && !crossing.empty(); --left) {
    for (const Index face : crossing) ++fineness.halvings[face];
    auto tessellation = unlessKernelFails(
        [&] { return std::optional(tessellate(trial.partition, fineness, size_)); });
    if (!tessellation) break;
    trial.tessellation = std::move(*tessellation);
    crossing = crossingFacesOf(trial.tessellation, walls);
    if (crossing.size() < fewest && trial.isWatertight()) {
      fewest = crossing.size();
      complex = trial;
      isBetter = true;
    }
    if (trial.tessellation.meshOf(walls).triangles.size() > heavyMesh) break;
  }
  return isBetter;
}

double Mesher::slackFor(const Mesh& mesh, double volume) const {
  return 2 * volumeSlack * volume + (isDefault_ ? 0 : tolerance_ * mesh.area());
}

History stepsOf(const Stages& stages, const Complex& complex, const Task& task) {
  History steps = StepWriter(complex, task).stepsOf(stages);
  // What was folded or left out can no longer be needed.
  std::set<std::string> ids;
  forEachStep(steps, [&](Step& step) { ids.insert(step.id); });
  forEachStep(steps, [&](Step& step) {
    std::erase_if(step.needs, [&](const std::string& id) { return !ids.contains(id); });
  });
  return steps;
}

}  // namespace lodestone::brep
