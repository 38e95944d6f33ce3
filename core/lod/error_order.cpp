#include "core/lod/error_order.hpp"

#include <set>

namespace lodestone {
namespace {

class Pruner {
 public:
  Pruner(const Model& model, Mode mode, const Order& history)
      : model_(model),
        selection_(model, mode, history, history.size()),
        solidCells_(std::count(model.fullPart.begin(), model.fullPart.end(), 1)),
        harm_(history.size()),
        cellCount_(history.size()),
        disturbed_(history.size()) {
    for (Index tool = 0; tool < model.outline.tools.size(); ++tool) {
      cellCount_[model.outline.tools[tool].feature] += model.cellsOfTool[tool].size();
    }
    for (const Index feature : history) assess(feature);
  }

  Index removeLeastHarmful() {
    // Assessments go stale, so the leader has to keep its place after a fresh one.
    Index feature = noIndex;
    while (feature != queue_.begin()->feature) assess(feature = queue_.begin()->feature);
    queue_.erase(queue_.begin());
    for (const Index cell : selection_.toggle(feature))
      solidCells_ += selection_.solid()[cell] ? 1 : -1;
    reassessAround(feature);
    return feature;
  }

 private:
  struct Entry {
    float harm;  ///< Single precision, so that features which are equal on paper tie.
    Index feature;
    bool operator<(const Entry& other) const {
      return harm != other.harm ? harm < other.harm : feature > other.feature;
    }
  };

  void assess(Index feature) {
    double harm = 0;
    long cellsLeft = solidCells_;
    for (const Index cell : selection_.effectOf(feature)) {
      const double volume = model_.set->cells[cell].volume;
      harm += selection_.solid()[cell] == model_.fullPart[cell] ? volume : -volume;
      cellsLeft += selection_.solid()[cell] ? -1 : 1;
    }
    // Nothing at all can be nearer to the part than its stock is, but is no use to anyone.
    if (cellsLeft == 0 && solidCells_ > 0) harm = std::numeric_limits<double>::infinity();

    queue_.erase({harm_[feature], feature});
    harm_[feature] = static_cast<float>(harm);
    queue_.insert({harm_[feature], feature});
    disturbed_[feature] = 0;
  }

  /// Assessing costs as much as a feature has cells, so it waits until a fair share was disturbed.
  void reassessAround(Index removed) {
    constexpr std::size_t share = 4;
    std::vector<Index> due;
    for (const Index tool : model_.outline.features[removed].tools) {
      for (const Index cell : model_.cellsOfTool[tool]) {
        for (const Index other : model_.set->cells[cell].tools) {
          const Index feature = model_.outline.tools[other].feature;
          if (++disturbed_[feature] == cellCount_[feature] / share + 1) due.push_back(feature);
        }
      }
    }
    for (const Index feature : due) {
      if (selection_.isActive(feature)) assess(feature);
    }
  }

  const Model& model_;
  Selection selection_;
  long solidCells_;
  std::set<Entry> queue_;
  std::vector<float> harm_;
  std::vector<std::size_t> cellCount_;
  std::vector<std::size_t> disturbed_;
};

}  // namespace

Order leastHarmfulLast(const Model& model, Mode mode) {
  Order order = model.outline.orderOf({});
  Pruner pruner(model, mode == Mode::Strict ? mode : Mode::Extended, order);
  std::generate(order.rbegin(), order.rend(), [&] { return pruner.removeLeastHarmful(); });
  return order;
}

}  // namespace lodestone
