#include "core/decimate/candidates.hpp"

#include <numeric>

#include "core/base/parallel.hpp"
#include "core/geometry/quickhull.hpp"
#include "core/lod/criteria.hpp"
#include "core/lod/error_order.hpp"
#include "core/lod/surface.hpp"

namespace lodestone::decimation {
namespace {

/// The corners of the faces that these features give a level.
std::vector<Vec3> cornersOfFeatures(const Model& model, const std::vector<Index>& features,
                                    const CellMask& solid) {
  const MergedSet& set = *model.set;
  std::vector<Vec3> corners;
  for (const Index feature : features) {
    const CellMask inside = model.cellsIn(feature);
    for (Index facet = 0; facet < set.facets.size(); ++facet) {
      if (model.facing(facet, inside) == 0 || model.facing(facet, solid) == 0) continue;
      for (const Index e : model.edgesOfFacet[facet]) {
        for (const Index star : {set.edges[e].from, set.edges[e].to}) {
          corners.push_back(set.vertices[set.stars[star].vertex]);
        }
      }
    }
  }
  sortUnique(corners);
  return corners;
}

}  // namespace

Candidates::Candidates(const Model& model, const DecimateOptions& options, bool enclosing,
                       const Task& task)
    : model_(&model), options_(options) {
  // Thinning takes most of a round feature's triangles anyway, so they count for less than in full.
  std::vector<double> triangleWeights{0.5};
  if (options.orderIsFixed || options.order.size() == 1) triangleWeights.clear();
  std::vector<Index> required = options.required;
  required.insert(required.end(), options.kept.begin(), options.kept.end());

  orders_.resize(triangleWeights.size() + 1, options.order);
  levels_.resize(orders_.size());
  parallelFor(orders_.size(), [&](std::size_t i) {
    if (i < triangleWeights.size()) {
      const Priorities priorities{triangleWeights[i], enclosing, required, options.dropped};
      orders_[i] = withNeedsFirst(model.outline, leastHarmfulLast(model, options.mode, priorities));
    }
    levels_[i] = measureLevels(model, orders_[i], options.mode);
  });
  task.stopIfCancelled();

  sortUnique(required);
  for (Index order = 0; order < orders_.size(); ++order) {
    std::size_t missing = required.size();
    for (Index number = 0; number < levels_[order].size(); ++number) {
      const Level& level = levels_[order][number];
      if (std::ranges::count(options.dropped, level.feature) > 0) break;
      missing -= std::ranges::binary_search(required, level.feature) ? 1 : 0;
      if (missing == 0 && !level.isEmpty && !level.isBroken && (level.encloses || !enclosing)) {
        all_.push_back({order, number});
      }
    }
  }
  // An enclosing mesh only grows, so it cannot dig.
  if (!options.dropped.empty() && !enclosing && !all_.empty()) aimAtHighest();
}

void Candidates::aimAtHighest() {
  const Candidate highest = std::ranges::max(all_, {}, &Candidate::level);
  errorOfAim_ = levelOf(highest).error;
  Model aim = *model_;
  aim.fullPart = cellsOf(highest);
  aim.fullVolume = levelOf(highest).volume;
  for (Index order = 0; order < orders_.size(); ++order) {
    const std::vector<Level> against = measureVolumes(aim, orders_[order], options_.mode);
    for (Index level = 0; level < against.size(); ++level) {
      levels_[order][level].error = against[level].error;
    }
  }
}

Candidates::Candidates(const Original& original, const DecimateOptions& options)
    : original_(&original), options_(options), orders_{{0}}, all_(1) {
  levels_ = {
      {Level{.encloses = true, .isEmpty = false, .triangles = original.parts[0].triangles.size()}}};
}

CellMask Candidates::cellsOf(const Candidate& c) const {
  return cellsAt(*model_, orderOf(c), options_.mode, c.level);
}

Start Candidates::startOf(const Candidate& c) const {
  Start start{.error = levelOf(c).error};
  if (model_) {
    const CellMask solid = cellsOf(c);
    for (Mesh& part : meshesOf(*model_, solid))
      start.parts.push_back(scaled(std::move(part), options_.scale));
    for (const Vec3& point : cornersOfFeatures(*model_, options_.kept, solid))
      start.frozen.push_back(point * options_.scale);
  } else {
    start.parts = original_->parts;
  }
  for (Mesh& part : start.parts) {
    if (c.isHull) part = hullOf(part.vertices);
  }
  return start;
}

Candidate Candidates::mostAccurate() const {
  return std::ranges::min(all_, {}, [&](const Candidate& c) {
    return std::pair(levelOf(c).error, levelOf(c).triangles);
  });
}

std::vector<Candidate> Candidates::lightestWithin(double error) const {
  const auto weight = [&](const Candidate& c) {
    return std::pair(levelOf(c).triangles, levelOf(c).error);
  };
  std::vector<Candidate> lightest;
  for (const Candidate& c : all_) {
    if (levelOf(c).error > error) continue;
    if (lightest.empty() || lightest.back().order != c.order) lightest.push_back(c);
    if (weight(c) < weight(lightest.back())) lightest.back() = c;
  }
  // A level that another beats in both ways is hardly worth a trial.
  const std::vector<Candidate> rivals = lightest;
  std::erase_if(lightest, [&](const Candidate& c) {
    return std::ranges::any_of(rivals, [&](const Candidate& rival) {
      return 5 * levelOf(rival).triangles < 4 * levelOf(c).triangles;
    });
  });
  return lightest;
}

}  // namespace lodestone::decimation
