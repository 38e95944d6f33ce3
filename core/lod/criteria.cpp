#include "core/lod/criteria.hpp"

#include "core/lod/error_order.hpp"
#include "core/lod/levels.hpp"

namespace lodestone {
namespace {

Selection everythingOn(const Model& model) {
  const Order history = model.outline.orderOf({});
  return {model, Mode::Extended, history, history.size()};
}

/// Makes an order fit for use: it starts with a solid, and meets every feature's needs.
Order finished(const Model& model, Order order, Mode mode) {
  Selection nothing(model, mode, order);
  const auto first = std::find_if(order.begin(), order.end(), [&](Index feature) {
    return model.outline.features[feature].needs.empty() && !nothing.effectOf(feature).empty();
  });
  if (first != order.end()) std::rotate(order.begin(), first, first + 1);
  return withNeedsFirst(model.outline, order);
}

Order byVolume(const Model& model) {
  // Single precision, so that features which are equal on paper keep their history's sequence.
  const std::vector<double> volumes = usefulVolumes(model);
  Order order = model.outline.orderOf({});
  std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) {
    return static_cast<float>(volumes[a]) > static_cast<float>(volumes[b]);
  });
  return order;
}

Order byEnclosure(const Model& model) {
  const Outline& outline = model.outline;
  // A group that limits a cutter holds the cut back only once it is present, so it must open early.
  std::vector<bool> opensLimit(outline.features.size());
  for (const Outline::Node& step : outline.nodes) {
    if (!step.isGroup || !step.isCutAway || step.op != Operation::Intersect) continue;
    if (const Index tool = outline.openerOf(step); tool != noIndex) {
      opensLimit[outline.tools[tool].feature] = true;
    }
  }
  const auto stage = [&](Index f) { return opensLimit[f] ? 0 : outline.features[f].adds ? 1 : 2; };
  Order order = byVolume(model);
  std::stable_sort(order.begin(), order.end(),
                   [&](Index a, Index b) { return stage(a) < stage(b); });
  return order;
}

/// The greedy order is nearly always the best of the three, but nothing guarantees it.
Order byError(const Model& model, Mode mode) {
  Order best;
  double least = std::numeric_limits<double>::infinity();
  std::size_t fewestBroken = noIndex;
  for (const Order& candidate :
       {leastHarmfulLast(model, mode), byVolume(model), model.outline.orderOf({})}) {
    Order order = finished(model, candidate, mode);
    double sum = 0;
    std::size_t broken = 0;
    for (const Level& level : measurePieces(model, order, mode)) {
      sum += level.error;
      broken += level.isBroken ? 1 : 0;
    }
    if (sum < least && broken <= fewestBroken) {
      fewestBroken = broken;
      least = sum;
      best = std::move(order);
    }
  }
  return best;
}

/// The cells in which switching a feature can matter to any list.
std::vector<Index> cellsReachedBy(const Model& model, Index feature) {
  const Outline& outline = model.outline;
  std::vector<Index> cells;
  for (const Index tool : outline.features[feature].tools) {
    Index scope = outline.tools[tool].node;
    for (Index node = scope; node != noIndex; node = outline.nodes[node].parent) {
      if (outline.nodes[node].op == Operation::Intersect) scope = outline.nodes[node].parent;
    }
    for (Index t = outline.nodes[scope].firstTool; t < outline.nodes[scope].endTool; ++t) {
      cells.insert(cells.end(), model.cellsOfTool[t].begin(), model.cellsOfTool[t].end());
    }
  }
  return cells;
}

/// Whether a self-adjusting tool would rest on another solid without this feature. That could
/// change the tool, and so the merged set.
bool changesACarrier(const Model& model, Selection& active, Index feature) {
  const std::vector<Index> cells = cellsReachedBy(model, feature);
  const auto carriers = [&] {
    std::vector<bool> solid;
    for (Index tool = 0; tool < model.outline.tools.size(); ++tool) {
      const Outline::ToolPlace& place = model.outline.tools[tool];
      if (!place.adapts || place.feature == feature || !active.isActive(place.feature)) continue;
      for (const Index cell : cells) solid.push_back(active.isSolidBefore(tool, cell));
    }
    return solid;
  };
  const std::vector<bool> with = carriers();
  if (with.empty()) return false;
  active.toggle(feature);
  const bool changes = carriers() != with;
  active.toggle(feature);
  return changes;
}

}  // namespace

Order orderBy(const Model& model, Criterion criterion, Mode mode) {
  switch (criterion) {
    case Criterion::ByVolume:
      return finished(model, byVolume(model), mode);
    case Criterion::ByEnclosure:
      return finished(model, byEnclosure(model), mode);
    case Criterion::ByError:
      return byError(model, mode);
    case Criterion::ByTriangles:
      return finished(model, leastHarmfulLast(model, mode, {.triangleWeight = 1}), mode);
    case Criterion::ByHistory:
      break;
  }
  return finished(model, model.outline.orderOf({}), mode);
}

Order withNeedsFirst(const Outline& outline, const Order& order) {
  Order result;
  std::vector<bool> isMet(outline.features.size());
  // Each entry is a feature, and how many of its needs have been seen to.
  std::vector<std::pair<Index, std::size_t>> path;
  const auto meet = [&](Index feature) {
    if (!isMet[feature]) path.emplace_back(feature, 0);
    isMet[feature] = true;
  };
  for (const Index next : order) {
    for (meet(next); !path.empty();) {
      auto& [feature, seen] = path.back();
      if (const std::vector<Index>& needs = outline.features[feature].needs; seen < needs.size()) {
        meet(needs[seen++]);
      } else {
        result.push_back(feature);
        path.pop_back();
      }
    }
  }
  return result;
}

std::vector<double> usefulVolumes(const Model& model) {
  const Selection all = everythingOn(model);
  std::vector<double> volumes(model.outline.features.size());
  for (Index tool = 0; tool < model.outline.tools.size(); ++tool) {
    for (const Index cell : all.usefulCells(tool)) {
      volumes[model.outline.tools[tool].feature] += model.set->cells[cell].volume;
    }
  }
  return volumes;
}

std::vector<Index> redundantFeatures(const Model& model) {
  Selection kept = everythingOn(model);
  std::vector<Index> redundant;
  for (std::size_t before = noIndex; before != redundant.size();) {
    before = redundant.size();
    for (Index feature = sizeOf(model.outline.features); feature-- > 0;) {
      if (!kept.isActive(feature) || !kept.effectOf(feature).empty() ||
          changesACarrier(model, kept, feature)) {
        continue;
      }
      kept.toggle(feature);
      redundant.push_back(feature);
    }
  }
  std::sort(redundant.begin(), redundant.end());
  return redundant;
}

}  // namespace lodestone
