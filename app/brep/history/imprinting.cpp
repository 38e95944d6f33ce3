#include "app/brep/history/imprinting.hpp"

#include "app/brep/history/complex.hpp"
#include "core/base/error.hpp"
#include "core/jobs/merger.hpp"
#include "core/lod/levels.hpp"

namespace lodestone::brep {
namespace {

/// The sum of some tools' surfaces, in which a cut's counts inside out. If each tool is wholly
/// inside or outside the solid before it, the sum is the surface of the solid after it.
class Chain {
 public:
  explicit Chain(const Partition& partition)
      : partition_(partition), counts_(partition.faces.size()) {}

  void add(const Stage& stage) {
    for (const Stage::Tool& tool : stage.tools) {
      for (const auto& [face, isReversed] :
           partition_.boundaryOf(partition_.cellsOfTool[tool.number])) {
        counts_[face] += isReversed == (tool.op == Operation::Add) ? -1 : 1;
      }
    }
  }

  std::vector<Partition::Wall> walls() const {
    std::vector<Partition::Wall> all;
    for (Index face = 0; face < counts_.size(); ++face) {
      all.insert(all.end(), std::abs(counts_[face]), {face, counts_[face] < 0});
    }
    return all;
  }

 private:
  const Partition& partition_;
  std::vector<int> counts_;
};

/// The first stage after which faces are left over that should have cancelled.
Index firstWithLeftovers(const Stages& stages, const Partition& partition) {
  std::vector<double> areas;
  areas.reserve(partition.faces.size());
  for (const TopoDS_Shape& face : partition.faces) areas.push_back(areaOf(face));
  Chain chain(partition);
  for (Index i = 0; i < stages.size(); ++i) {
    chain.add(stages[i]);
    if (stages[i].result.empty()) continue;
    double area = 0;
    for (const Partition::Wall& wall : chain.walls()) area += areas[wall.first];
    if (std::abs(area - areaOf(compoundOf(stages[i].result))) > 2e-4 * area) return i;
  }
  return noIndex;
}

/// Smaller gaps are patched, and the exact engine then judges the outcome.
Index firstWithWideGaps(const Stages& stages, const Complex& complex, double size) {
  constexpr double widestGap = 0.1;
  for (Index i = 0; i < stages.size(); ++i) {
    for (const Stage::Tool& tool : stages[i].tools) {
      const Mesh mesh = complex.meshOf(complex.partition.cellsOfTool[tool.number]);
      for (const std::vector<Index>& rim : holesIn(mesh)) {
        Bounds box;
        for (const Index point : rim) box.include(mesh.vertices[point]);
        if (length(box.size()) > widestGap * size) return i;
      }
    }
  }
  return noIndex;
}

/// An addition that stands on another would hang in the air without it.
void findNeeds(Stages& stages, const Partition& partition) {
  std::vector<Index> madeBy(partition.faces.size(), noIndex);
  for (Index i = 1; i < stages.size(); ++i) {
    for (const Stage::Tool& tool : stages[i].tools) {
      if (tool.op != Operation::Add) continue;
      for (const Partition::Wall& wall : partition.boundaryOf(partition.cellsOfTool[tool.number])) {
        const Index under = std::exchange(madeBy[wall.first], i);
        if (under != noIndex && under != i) stages[i].needs.push_back(stages[under].id);
      }
    }
    sortUnique(stages[i].needs);
  }
}

bool agrees(const Level& level, double volume, double area) {
  return std::abs(level.volume - volume) <= 1e-4 * volume &&
         std::abs(level.area - area) <= 1e-3 * area;
}

/// The first stage after which the exact solid is not the one that the chain bounds.
Index firstThatDiffers(const Stages& stages, const Complex& complex, const History& history,
                       bool useCache) {
  const Model model = modelOf({.parts = {Part{.history = history}}}, {.useCache = useCache});
  const std::vector<Level> levels = measureLevels(model, model.outline.orderOf({}), Mode::Extended);
  Chain chain(complex.partition);
  Index first = noIndex;
  for (Index i = 0; i < stages.size(); ++i) {
    chain.add(stages[i]);
    if (stages[i].result.empty()) continue;
    Mesh mesh = complex.tessellation.meshOf(chain.walls());
    for (const std::vector<Index>& rim : holesIn(mesh)) {
      for (Index k = 2; k < rim.size(); ++k) mesh.triangles.push_back({rim[0], rim[k - 1], rim[k]});
    }
    first = agrees(levels[i], mesh.volume(), mesh.area()) ? noIndex : std::min(first, i);
  }
  return first;
}

}  // namespace

Imprinting imprintedHistory(Stages stages, std::optional<double> tolerance, bool useCache) {
  const Solids& finished = stages.back().result;
  const double size = length(boundsOf(finished).size());
  Mesher mesher(size, tolerance, Fineness::Splines::Close);
  const std::vector<Solids> tools = numberTools(stages);
  Index obstacle = noIndex;
  for (const double fuzziness : {1e-7 * size, 3e-6 * size}) {
    const std::optional<Partition> partition = imprint(tools, fuzziness);
    if (!partition || (obstacle = firstWithLeftovers(stages, *partition)) != noIndex) continue;
    std::optional<Complex> complex = mesher.watertight(*partition);
    if (!complex) {
      complex = mesher.withAnyGaps(*partition);
      if ((obstacle = firstWithWideGaps(stages, *complex, size)) != noIndex) continue;
    }
    Chain whole(*partition);
    for (const Stage& stage : stages) whole.add(stage);
    mesher.refine(*complex, whole.walls(), massOf(finished).volume);
    findNeeds(stages, *partition);
    History history = stepsOf(stages, *complex, {});
    try {
      obstacle = firstThatDiffers(stages, *complex, history, useCache);
    } catch (const Error&) {
      break;
    }
    if (obstacle == noIndex) return {std::move(history)};
    break;
  }
  return {{}, obstacle};
}

}  // namespace lodestone::brep
