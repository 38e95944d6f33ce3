#include "core/lod/error_order.hpp"

#include <optional>
#include <set>

#include "core/lod/meters.hpp"

namespace lodestone {
namespace {

class Pruner {
 public:
  Pruner(const Model& model, Mode mode, const Order& history, const Priorities& priorities)
      : model_(model),
        priorities_(priorities),
        selection_(model, mode, history, history.size()),
        pieces_(model),
        features_(history.size()) {
    const std::vector<Index> solid = cellsOf(selection_.solid());
    solidCells_ = std::ssize(solid);
    pieces_.update(solid);
    fullPieces_ = pieces_.pieces();
    fullVoids_ = pieces_.voids();
    if (priorities.triangleWeight > 0) surface_.emplace(model).update(solid, selection_.solid());

    for (Index tool = 0; tool < model.outline.tools.size(); ++tool) {
      features_[model.outline.tools[tool].feature].cells += model.cellsOfTool[tool].size();
    }
    for (const Index feature : priorities.dropped) features_[feature].turn = Turn::Dropped;
    for (const Index feature : priorities.kept) features_[feature].turn = Turn::Kept;
    for (const Index feature : history) {
      for (const Index needed : model.outline.features[feature].needs) ++features_[needed].neededBy;
      assess(feature);
    }
  }

  Index removeLeastHarmful() {
    ++step_;
    const Index feature = choose();
    queue_.erase(features_[feature].entry);
    const std::vector<Index>& changed = selection_.toggle(feature);
    for (const Index cell : changed) solidCells_ += selection_.solid()[cell] ? 1 : -1;
    pieces_.update(changed);
    if (surface_) surface_->update(changed, selection_.solid());
    for (const Index needed : model_.outline.features[feature].needs) --features_[needed].neededBy;
    reassessAround(feature);
    return feature;
  }

 private:
  /// Nothing at all can be nearer to the part than its stock is, but is no use to anyone.
  enum class Turn { Dropped, Ordinary, Uncovers, Kept, LeavesNothing };

  struct Entry {
    Turn turn = Turn::Ordinary;
    float harm = 0;  ///< Single precision, so that features which are equal on paper tie.
    Index feature = noIndex;
    bool operator<(const Entry& other) const {
      return std::tie(turn, harm, other.feature) < std::tie(other.turn, other.harm, feature);
    }
  };

  struct State {
    Entry entry;
    Turn turn = Turn::Ordinary;  ///< As the priorities have it.
    std::size_t cells = 0;
    std::size_t disturbed = 0;  ///< Cells that other features have left since it was assessed.
    std::size_t assessedAt = 0;
    std::size_t neededBy = 0;
    std::size_t refusedIn = 0;  ///< The last round in which its loss would have broken the part.
  };

  /// The first in the queue that can go; failing that, the first that only breaks the part. Those
  /// that were refused are asked again in a new round, each time that the harm has grown by half.
  Index choose() {
    bool isFreshRound = false;
    for (auto at = queue_.begin();;) {
      const bool isAtEnd = at == queue_.end() || at->turn != queue_.begin()->turn;
      if (!isFreshRound && (isAtEnd || at->harm > 1.5F * std::max(harmOfRound_, 0.0F))) {
        isFreshRound = true;
        ++round_;
        at = queue_.begin();
        continue;
      }
      if (isAtEnd) break;
      const Index feature = (at++)->feature;
      State& state = features_[feature];
      if (state.neededBy > 0 || state.refusedIn == round_) continue;
      if (state.assessedAt != step_) {
        // Assessments go stale, so the leader has to keep its place after a fresh one.
        assess(feature);
        at = queue_.begin();
      } else if (state.entry.turn != Turn::Dropped && breaksPart(feature)) {
        state.refusedIn = round_;
      } else {
        if (isFreshRound) harmOfRound_ = state.entry.harm;
        return feature;
      }
    }
    const auto unneeded = std::find_if(queue_.begin(), queue_.end(), [&](const Entry& entry) {
      return features_[entry.feature].neededBy == 0;
    });
    return (unneeded != queue_.end() ? unneeded : queue_.begin())->feature;
  }

  bool breaksPart(Index feature) {
    const std::size_t mostPieces = std::max(fullPieces_, pieces_.pieces());
    const std::size_t mostVoids = std::max(fullVoids_, pieces_.voids());
    const std::vector<Index>& changed = selection_.effectOf(feature);
    pieces_.update(changed);
    const bool breaks = pieces_.pieces() > mostPieces || pieces_.voids() > mostVoids;
    pieces_.update(changed);
    return breaks;
  }

  /// Less than 1 if taking the feature away adds triangles.
  double trianglesSavedWithout(Index feature, SurfaceMeter& surface) {
    surface.update(selection_.toggle(feature), selection_.solid());
    const long without = surface.triangles();
    surface.update(selection_.toggle(feature), selection_.solid());
    const auto saved = static_cast<double>(surface.triangles() - without);
    return saved > 0 ? saved : 1 / (1 - saved);
  }

  void assess(Index feature) {
    double harm = 0;
    long cellsLeft = solidCells_;
    bool uncovers = false;
    for (const Index cell : selection_.effectOf(feature)) {
      const double volume = model_.set->cells[cell].volume;
      const bool isSolid = selection_.solid()[cell] != 0;
      harm += selection_.solid()[cell] == model_.fullPart[cell] ? volume : -volume;
      cellsLeft += isSolid ? -1 : 1;
      uncovers |= isSolid && model_.fullPart[cell] != 0;
    }
    if (surface_ && harm > 0) {
      harm /= std::pow(trianglesSavedWithout(feature, *surface_), priorities_.triangleWeight);
    }

    State& state = features_[feature];
    Turn turn = state.turn;
    if (turn == Turn::Ordinary && uncovers && priorities_.enclosing) turn = Turn::Uncovers;
    if (turn != Turn::Dropped && cellsLeft == 0 && solidCells_ > 0) turn = Turn::LeavesNothing;
    queue_.erase(state.entry);
    state.entry = {turn, turn == Turn::LeavesNothing ? 0 : static_cast<float>(harm), feature};
    queue_.insert(state.entry);
    state.disturbed = 0;
    state.assessedAt = step_;
  }

  /// Assessing costs as much as a feature has cells, so it waits until a fair share was disturbed.
  void reassessAround(Index removed) {
    constexpr std::size_t share = 4;
    std::vector<Index> due;
    for (const Index tool : model_.outline.features[removed].tools) {
      for (const Index cell : model_.cellsOfTool[tool]) {
        for (const Index other : model_.set->cells[cell].tools) {
          const Index feature = model_.outline.tools[other].feature;
          State& state = features_[feature];
          state.refusedIn = 0;
          if (++state.disturbed == state.cells / share + 1) due.push_back(feature);
        }
      }
    }
    for (const Index feature : due) {
      if (selection_.isActive(feature)) assess(feature);
    }
  }

  const Model& model_;
  const Priorities& priorities_;
  Selection selection_;
  PieceMeter pieces_;
  std::optional<SurfaceMeter> surface_;
  std::vector<State> features_;
  std::set<Entry> queue_;
  long solidCells_ = 0;
  std::size_t fullPieces_ = 0;
  std::size_t fullVoids_ = 0;
  std::size_t step_ = 0;
  std::size_t round_ = 1;
  float harmOfRound_ = 0;
};

}  // namespace

Order leastHarmfulLast(const Model& model, Mode mode) {
  return leastHarmfulLast(model, mode, {});
}

Order leastHarmfulLast(const Model& model, Mode mode, const Priorities& priorities) {
  Order order = model.outline.orderOf({});
  Pruner pruner(model, mode == Mode::Strict ? mode : Mode::Extended, order, priorities);
  std::generate(order.rbegin(), order.rend(), [&] { return pruner.removeLeastHarmful(); });
  return order;
}

}  // namespace lodestone
