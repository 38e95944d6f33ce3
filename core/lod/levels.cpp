#include "core/lod/levels.hpp"

#include "core/lod/surface.hpp"

namespace lodestone {
namespace {

/// A running sum that is exactly zero whenever it has no terms.
class Tally {
 public:
  void change(double amount, bool isAdded) {
    count_ += isAdded ? 1 : -1;
    sum_ = count_ == 0 ? 0 : sum_ + (isAdded ? amount : -amount);
  }
  bool empty() const { return count_ == 0; }
  double sum() const { return std::max(0.0, static_cast<double>(sum_)); }

 private:
  long count_ = 0;
  long double sum_ = 0;
};

/// Follows the area and the triangles of a surface, looking only at what each change touches.
class SurfaceMeter {
 public:
  explicit SurfaceMeter(const Model& model)
      : model_(model),
        facings_(model.set->facets.size()),
        shares_(model.set->vertices.size()),
        isStale_(shares_.size()) {}

  void update(const std::vector<Index>& changedCells, const CellMask& solid, Level& level) {
    for (const Index cell : changedCells) {
      for (const Index facet : model_.facetsOfCell[cell]) updateFacet(facet, solid);
    }
    for (const Index vertex : stale_) {
      const int share = trianglesAt(model_, vertex, solid);
      triangles_ += share - std::exchange(shares_[vertex], share);
      isStale_[vertex] = 0;
    }
    stale_.clear();
    level.area = area_.sum();
    level.triangles = triangles_;
  }

 private:
  void updateFacet(Index facet, const CellMask& solid) {
    const int now = model_.facing(facet, solid);
    const int before = std::exchange(facings_[facet], now);
    if (now == before) return;
    if (now == 0 || before == 0) area_.change(model_.set->facets[facet].area, now != 0);
    for (const Index e : model_.edgesOfFacet[facet]) {
      for (const Index star : {model_.set->edges[e].from, model_.set->edges[e].to}) {
        const Index vertex = model_.set->stars[star].vertex;
        if (std::exchange(isStale_[vertex], 1) == 0) stale_.push_back(vertex);
      }
    }
  }

  const Model& model_;
  std::vector<int> facings_;
  std::vector<int> shares_;
  std::vector<std::uint8_t> isStale_;
  std::vector<Index> stale_;
  Tally area_;
  long triangles_ = 0;
};

std::vector<Level> measure(const Model& model, const Order& order, Mode mode, SurfaceMeter* meter) {
  Tally volume, missing, extra;
  for (Index cell = 0; cell < model.fullPart.size(); ++cell) {
    if (model.fullPart[cell]) missing.change(model.set->cells[cell].volume, true);
  }

  Selection selection(model, mode, order);
  std::vector<Level> levels;
  levels.reserve(order.size());
  for (const Index feature : order) {
    const std::vector<Index>& changed = selection.toggle(feature);
    for (const Index cell : changed) {
      const double size = model.set->cells[cell].volume;
      const bool isSolid = selection.solid()[cell] != 0;
      volume.change(size, isSolid);
      if (model.fullPart[cell]) {
        missing.change(size, !isSolid);
      } else {
        extra.change(size, isSolid);
      }
    }
    // Beside an empty part, any material at all is wholly wrong.
    const double error = model.fullVolume > 0 ? (missing.sum() + extra.sum()) / model.fullVolume
                                              : static_cast<double>(!extra.empty());
    levels.push_back({feature, volume.sum(), error, missing.empty(), volume.empty()});
    if (meter) meter->update(changed, selection.solid(), levels.back());
  }
  return levels;
}

bool isEligible(const Level& level, bool enclosingOnly) {
  return !level.isEmpty && (level.encloses || !enclosingOnly);
}

}  // namespace

std::vector<Level> measureLevels(const Model& model, const Order& order, Mode mode) {
  SurfaceMeter meter(model);
  return measure(model, order, mode, &meter);
}

std::vector<Level> measureVolumes(const Model& model, const Order& order, Mode mode) {
  return measure(model, order, mode, nullptr);
}

std::optional<Index> simplestWithin(const std::vector<Level>& levels, double maxError,
                                    bool enclosingOnly) {
  // An error that is the limit on paper may be a last digit over it in doubles.
  const double limit = maxError * (1 + 1e-11);
  for (Index i = 0; i < levels.size(); ++i) {
    if (isEligible(levels[i], enclosingOnly) && levels[i].error <= limit) return i;
  }
  return std::nullopt;
}

std::optional<Index> mostAccurateWithin(const std::vector<Level>& levels, std::size_t maxTriangles,
                                        bool enclosingOnly) {
  std::optional<Index> best;
  for (Index i = 0; i < levels.size(); ++i) {
    if (!isEligible(levels[i], enclosingOnly) || levels[i].triangles > maxTriangles) continue;
    if (!best || levels[i].error < levels[*best].error) best = i;
  }
  return best;
}

}  // namespace lodestone
