#include "app/brep/history/imprinting.hpp"

#include "app/brep/history/chain.hpp"
#include "app/brep/history/complex.hpp"
#include "core/base/error.hpp"
#include "core/geometry/nearest.hpp"
#include "core/lod/levels.hpp"
#include "core/lod/surface.hpp"

namespace lodestone::brep {
namespace {

// How far measures of one surface may differ. True areas are no better than the quadrature, and the
// exact solid lacks the slivers where facets cross.
constexpr double trueAreaSlack = 2e-4;
constexpr double facetAreaSlack = 1e-3;
constexpr double facetVolumeSlack = 1e-4;
/// Of the part's diagonal. Smaller gaps are patched, and the exact engine then judges the outcome.
constexpr double widestGap = 0.1;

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

double distanceBetween(const Mesh& mesh, const Vec3& point) {
  double least = Bounds::infinity;
  for (const Triangle& triangle : mesh.triangles) {
    const Corners corners = mesh.cornersOf(triangle);
    if (areaVector(corners) != Vec3{}) least = std::min(least, length(offsetFrom(corners, point)));
  }
  return least;
}

/// One try at a history, from faces that are imprinted already.
class Fitting {
 public:
  Fitting(Stages stages, const Partition& partition, std::optional<double> tolerance, double size)
      : stages_(std::move(stages)),
        partition_(partition),
        whole_(partition),
        mesher_(size, tolerance, Fineness::Splines::Close),
        size_(size) {
    for (const Stage& stage : stages_) whole_.add(stage);
  }

  /// Gives the faces their triangles.
  std::optional<Obstacle> obstacleToFacets() {
    if (const Index stage = firstWithLeftovers(); stage != noIndex) {
      return Obstacle{"faces that should cancel are left over",
                      whole_.peelsWithLeftovers(1e-5 * size_), stage};
    }
    std::optional<Complex> watertight = mesher_.watertight(partition_);
    complex_ = watertight ? std::move(*watertight) : mesher_.withAnyGaps(partition_);
    return watertight ? std::nullopt : gaps();
  }

  Imprinting checkedHistory(Original& original, bool useCache) {
    mesher_.refine(complex_, whole_.walls(), massOf(stages_.back().result).volume);
    findNeeds(stages_, partition_);
    Imprinting result = historyAsFaceted(original, useCache);
    if (result.history || original.crossesItself() || !mesher_.uncross(complex_, whole_.walls())) {
      return result;
    }
    return historyAsFaceted(original, useCache);
  }

 private:
  Mesh meshOf(const Stage::Tool& tool) const {
    return complex_.meshOf(partition_.cellsOfTool[tool.number]);
  }

  Index firstWithLeftovers() const {
    std::vector<double> areas;
    areas.reserve(partition_.faces.size());
    for (const TopoDS_Shape& face : partition_.faces) areas.push_back(areaOf(face));
    Chain chain(partition_);
    for (Index i = 0; i < stages_.size(); ++i) {
      chain.add(stages_[i]);
      if (stages_[i].result.empty()) continue;
      double area = 0;
      for (const Partition::Wall& wall : chain.walls()) area += areas[wall.first];
      if (std::abs(area - areaOf(compoundOf(stages_[i].result))) > trueAreaSlack * area) return i;
    }
    return noIndex;
  }

  /// A patch can close a crack, but cannot stand for a whole face: it would close a hole's mouths.
  bool hasWideGap(const Stage::Tool& tool) const {
    const auto isWide = [&](const std::vector<Index>& rim) {
      Bounds box;
      for (const Index point : rim) box.include(complex_.tessellation.points[point]);
      return length(box.size()) > widestGap * size_;
    };
    const auto isMissing = [&](const Partition::Wall& wall) {
      const TopoDS_Shape& face = partition_.faces[wall.first];
      return complex_.tessellation.patches[wall.first].triangles.empty() &&
             areaOf(face) > mesher_.tolerance() * length(boundsOf({face}).size());
    };
    return std::ranges::any_of(holesIn(meshOf(tool)), isWide) ||
           std::ranges::any_of(partition_.boundaryOf(partition_.cellsOfTool[tool.number]),
                               isMissing);
  }

  std::optional<Obstacle> gaps() const {
    Obstacle obstacle{"Open CASCADE cannot give some faces triangles"};
    for (Index i = 0; i < stages_.size(); ++i) {
      for (const Stage::Tool& tool : stages_[i].tools) {
        if (!hasWideGap(tool)) continue;
        obstacle.stage = std::min(obstacle.stage, i);
        if (tool.peel != noIndex) obstacle.peels.push_back(tool.peel);
      }
    }
    return obstacle.stage == noIndex ? std::nullopt : std::optional(obstacle);
  }

  Imprinting historyAsFaceted(Original& original, bool useCache) const {
    History history = stepsOf(stages_, complex_, {});
    const Model model = modelOfPart(history, useCache);
    const Index stage = firstThatDiffers(model);
    if (const auto mismatch = original.mismatchWith(wholeMeshOf(model, model.fullPart))) {
      // No feature is to blame for that.
      if (original.crossesItself())
        return {{}, {"the part would differ from the file's, whose faces pass through each other"}};
      return {{},
              {"the part would differ from the file's, as " + mismatch->what, peelsAt(*mismatch),
               stage}};
    }
    if (stage != noIndex)
      return {{}, {"the part would differ from the file's in volume or area", {}, stage}};
    return {std::move(history)};
  }

  /// The stage from which on the exact solid is never again the one that the chain bounds. This
  /// sees what is too shallow to show by distance.
  Index firstThatDiffers(const Model& model) const {
    const std::vector<Level> levels =
        measureLevels(model, model.outline.orderOf({}), Mode::Extended);
    Chain chain(partition_);
    Index first = noIndex;
    for (Index i = 0; i < stages_.size(); ++i) {
      chain.add(stages_[i]);
      if (stages_[i].result.empty()) continue;
      const Mesh mesh = complex_.closedMeshOf(chain.walls());
      const bool agrees =
          std::abs(levels[i].volume - mesh.volume()) <= facetVolumeSlack * mesh.volume() &&
          std::abs(levels[i].area - mesh.area()) <= facetAreaSlack * mesh.area();
      first = agrees ? noIndex : std::min(first, i);
    }
    return first;
  }

  /// For each place of a mismatch, the peel whose tool passes nearest.
  std::vector<Index> peelsAt(const Mismatch& mismatch) const {
    const double reach = 4 * mesher_.tolerance();
    std::vector<Index> peels;
    for (const Vec3& place : mismatch.places) {
      std::pair<double, Index> nearest{reach, noIndex};
      for (const Stage& stage : stages_) {
        for (const Stage::Tool& tool : stage.tools) {
          if (tool.peel == noIndex) continue;
          const double distance = distanceBetween(meshOf(tool), place);
          // Several tools meet at most places, and a run-out is the cheapest thing to give up.
          const bool isFirstChoice = distance < reach && !tool.runOut.empty();
          nearest = std::min(nearest, {isFirstChoice ? distance - reach : distance, tool.peel});
        }
      }
      if (nearest.second != noIndex) peels.push_back(nearest.second);
    }
    sortUnique(peels);
    return peels;
  }

  Stages stages_;
  const Partition& partition_;
  Chain whole_;
  Mesher mesher_;
  double size_;
  Complex complex_;
};

}  // namespace

Imprinting imprintedHistory(Stages stages, Original& original, const FacetOptions& options) {
  const double size = length(boundsOf(stages.back().result).size());
  const std::vector<Solids> tools = numberToolsAndRunOuts(stages);
  Imprinting failure;
  for (const double fuzziness : {1e-7 * size, 3e-6 * size}) {
    const std::optional<Partition> partition = imprint(tools, fuzziness);
    if (!partition) continue;
    Fitting fitting(stages, *partition, options.tolerance, size);
    if (const std::optional<Obstacle> obstacle = fitting.obstacleToFacets()) {
      // Of two tries, the one that blames fewer is nearer to working.
      const std::vector<Index>& blamed = failure.obstacle.peels;
      if (blamed.empty() || obstacle->peels.size() < blamed.size()) failure.obstacle = *obstacle;
      continue;
    }
    try {
      return fitting.checkedHistory(original, options.useCache);
    } catch (const Error& error) {
      return {{}, {error.what()}};
    }
  }
  return failure;
}

}  // namespace lodestone::brep
