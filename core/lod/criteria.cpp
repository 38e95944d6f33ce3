#include "core/lod/criteria.hpp"

#include "core/lod/error_order.hpp"
#include "core/lod/levels.hpp"

namespace lodestone {
namespace {

Selection everythingOn(const Model& model) {
  const Order history = model.outline.orderOf({});
  return {model, Mode::Extended, history, history.size()};
}

Order startingSolid(const Model& model, Order order, Mode mode) {
  Selection nothing(model, mode, order);
  const auto first = std::find_if(order.begin(), order.end(), [&](Index feature) {
    return !nothing.effectOf(feature).empty();
  });
  if (first != order.end()) std::rotate(order.begin(), first, first + 1);
  return order;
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
  for (const Order& candidate :
       {leastHarmfulLast(model, mode), byVolume(model), model.outline.orderOf({})}) {
    Order order = startingSolid(model, candidate, mode);
    double sum = 0;
    for (const Level& level : measureVolumes(model, order, mode)) sum += level.error;
    if (sum < least) {
      least = sum;
      best = std::move(order);
    }
  }
  return best;
}

}  // namespace

Order orderBy(const Model& model, Criterion criterion, Mode mode) {
  switch (criterion) {
    case Criterion::ByVolume:
      return startingSolid(model, byVolume(model), mode);
    case Criterion::ByEnclosure:
      return startingSolid(model, byEnclosure(model), mode);
    case Criterion::ByError:
      return byError(model, mode);
    case Criterion::ByHistory:
      break;
  }
  return startingSolid(model, model.outline.orderOf({}), mode);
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
  const std::vector<bool> carries = model.outline.carriers();
  // Deleting what a self-adjusting tool rests on would change that tool, and so the merged set.
  const auto supportsAnother = [&](Index tool) {
    return carries[tool] && !kept.usefulCells(tool).empty();
  };

  std::vector<Index> redundant;
  for (std::size_t before = noIndex; before != redundant.size();) {
    before = redundant.size();
    for (Index feature = sizeOf(model.outline.features); feature-- > 0;) {
      const std::vector<Index>& tools = model.outline.features[feature].tools;
      if (!kept.isActive(feature) || !kept.effectOf(feature).empty() ||
          std::any_of(tools.begin(), tools.end(), supportsAnother)) {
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
