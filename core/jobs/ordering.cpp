// What does a kept feature need in order to show? Each patch of its faces in the full part lies in
// some planes. Another feature can go if it leaves each patch those planes. Patches count one by
// one, since holes on one axis have their planes in common. A chamfer at a hole's mouth only
// shortens the hole's walls, so it can. Without the plate no wall is left, and without the pocket
// that the hole starts in, a lid appears in a new plane: those two are needed.
//
// Likewise a fillet or chamfer that shows much of itself in new planes has lost its edge. Without
// its hole, the chamfer would be a groove in the plate, so it is dropped with the hole.

#include "core/jobs/ordering.hpp"

#include <charconv>
#include <numeric>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/jobs/rules.hpp"
#include "core/lod/showing.hpp"

namespace lodestone {
namespace {

using FeatureMask = std::vector<bool>;

std::vector<Index> listOf(const FeatureMask& mask) {
  std::vector<Index> features;
  for (Index feature = 0; feature < mask.size(); ++feature) {
    if (mask[feature]) features.push_back(feature);
  }
  return features;
}

/// Adds to `mask` what its features need, by their own word, or else what needs them.
void followNeeds(const Outline& outline, FeatureMask& mask, bool towardsNeeded) {
  for (bool grew = true; std::exchange(grew, false);) {
    for (Index feature = 0; feature < mask.size(); ++feature) {
      for (const Index needed : outline.features[feature].needs) {
        const auto [from, to] =
            towardsNeeded ? std::pair(feature, needed) : std::pair(needed, feature);
        if (mask[from] && !mask[to]) grew = mask[to] = true;
      }
    }
  }
}

FeatureMask requiredBy(const Model& model, const FeatureMask& kept, const FeatureMask& dropped) {
  FeatureMask required = kept;
  std::vector<Showing> showings;
  for (const Index feature : listOf(kept)) showings.emplace_back(model, feature, model.fullPart);
  if (showings.empty()) return required;
  followNeeds(model.outline, required, true);

  const Order history = model.outline.orderOf({});
  Selection selection(model, Mode::Extended, history, history.size());
  // The dropped features get the first chance to go, and later ones before those that they act on.
  for (const bool ofDropped : {true, false}) {
    for (Index feature = sizeOf(history); feature-- > 0;) {
      if (required[feature] || dropped[feature] != ofDropped) continue;
      const bool changes = !selection.toggle(feature).empty();
      required[feature] = changes && std::any_of(showings.begin(), showings.end(), [&](auto& s) {
                            return !s.holdsIn(selection.solid());
                          });
      if (required[feature]) selection.toggle(feature);
    }
  }
  followNeeds(model.outline, required, true);
  return required;
}

void dropStrandedBlends(const Model& model, const RuleMatcher& matcher, FeatureMask& dropped) {
  const Order history = model.outline.orderOf({});
  Selection selection(model, Mode::Extended, history, history.size());
  for (const Index feature : listOf(dropped)) selection.toggle(feature);
  for (const char* kind : {"chamfer", "fillet"}) {
    for (const Index blend : matcher.featuresMatching(kind)) {
      if (dropped[blend]) continue;
      const Showing showing(model, blend, model.fullPart);
      dropped[blend] =
          showing.area() > 0 && showing.areaInNewPlanes(selection.solid()) > showing.area() / 3;
    }
  }
}

std::string percent(double share) {
  return formatNumber(100 * share, 4) + "%";
}

}  // namespace

Index RuledOrder::highestLevel() const {
  if (order.empty()) fail("there are no features, so there is nothing to export");
  if (dropped.size() == order.size()) fail("the rules drop every feature");
  return sizeOf(order) - sizeOf(dropped) - 1;
}

RuledOrder arrange(const Document& document, const Model& model, const Ordering& ordering,
                   const Task& task) {
  const Outline& outline = model.outline;
  Order order = ordering.criterion
                    ? orderBy(model, *ordering.criterion, ordering.mode)
                    : outline.orderOf(ordering.ids.empty() ? document.order : ordering.ids);

  std::optional<RuleMatcher> matcher;
  const auto matching = [&](std::vector<std::string> rules, const std::vector<std::string>& more) {
    rules.insert(rules.end(), more.begin(), more.end());
    sortUnique(rules);
    FeatureMask mask(order.size());
    for (const std::string& rule : rules) {
      if (!matcher) matcher.emplace(document, model);
      const std::vector<Index> found = matcher->featuresMatching(rule);
      if (found.empty()) {
        task.warn(
            fmt::format("the rule \"{}\" matches no feature{}", rule, matcher->hintFor(rule)));
      }
      for (const Index feature : found) mask[feature] = true;
    }
    return mask;
  };
  const FeatureMask kept = matching(document.simplification.keep, ordering.keep);
  FeatureMask dropped = matching(document.simplification.drop, ordering.drop);
  const FeatureMask required = requiredBy(model, kept, dropped);

  const auto spareRequired = [&] {
    for (const Index feature : listOf(required)) dropped[feature] = false;
  };
  spareRequired();
  followNeeds(outline, dropped, false);
  if (matcher && !listOf(dropped).empty()) dropStrandedBlends(model, *matcher, dropped);
  spareRequired();

  const auto stage = [&](Index feature) {
    return required[feature] ? 0 : dropped[feature] ? 2 : 1;
  };
  std::stable_sort(order.begin(), order.end(),
                   [&](Index a, Index b) { return stage(a) < stage(b); });
  return {std::move(order), listOf(kept), listOf(required), listOf(dropped)};
}

void saveRules(Document& document, const Ordering& ordering) {
  Simplification& saved = document.simplification;
  saved = {saved.keep, saved.drop};
  saved.keep.insert(saved.keep.end(), ordering.keep.begin(), ordering.keep.end());
  saved.drop.insert(saved.drop.end(), ordering.drop.begin(), ordering.drop.end());
}

Index levelWithin(const Budget& budget, const RuledOrder& ruled, std::vector<Level> levels,
                  const Task& task) {
  const Index highest = ruled.highestLevel();
  // No budget takes an empty level.
  for (Index level = 0; level < levels.size(); ++level) {
    if (level + 1 < ruled.required.size() || level > highest) levels[level].isEmpty = true;
  }
  const std::string kind =
      fmt::format("{}level{}", budget.enclosing ? "enclosing " : "",
                  ruled.required.empty() && ruled.dropped.empty() ? "" : " that follows the rules");

  if (budget.maxTriangles) {
    const auto within = [&](std::size_t triangles) {
      return mostAccurateWithin(levels, triangles, budget.enclosing);
    };
    if (const auto level = within(*budget.maxTriangles)) return *level;
    std::optional<std::size_t> fewest;
    for (const Level& level : levels) {
      if ((!fewest || level.triangles < *fewest) && within(level.triangles))
        fewest = level.triangles;
    }
    fail("no {} has at most {} triangles{}", kind, *budget.maxTriangles,
         fewest ? fmt::format("; the fewest is {}", *fewest) : "");
  }

  const double maxError = budget.maxError.value_or(Bounds::infinity);
  if (const auto level = simplestWithin(levels, maxError, budget.enclosing)) return *level;
  if (!budget.maxError) fail("no level encloses the part");
  if (ruled.dropped.empty() || (budget.enclosing && !levels[highest].encloses)) {
    fail("no {} is within {} of the part", kind, percent(maxError));
  }
  if (levels[highest].isBroken) {
    fail(
        "without the dropped features the part falls apart or has a sealed void, and no sound "
        "level is within {}; without a budget, it is exported as it is",
        percent(maxError));
  }
  task.warn(fmt::format("the dropped features alone make an error of {}, which is more than {}",
                        percent(levels[highest].error), percent(maxError)));
  return highest;
}

std::optional<Index> levelNamed(std::string_view name, std::size_t levelCount) {
  if (name == "max") return static_cast<Index>(levelCount - 1);
  Index level = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), level);
  if (error != std::errc() || end != name.data() + name.size()) return std::nullopt;
  if (level >= levelCount) fail("there is no level {}; the top one is {}", level, levelCount - 1);
  return level;
}

std::optional<Segment> levelRangeNamed(std::string_view name, std::size_t levelCount) {
  const std::size_t dash = name.find('-');
  const std::optional<Index> first = levelNamed(name.substr(0, dash), levelCount);
  const std::optional<Index> last = levelNamed(name.substr(dash + 1), levelCount);
  return first && last && first <= last ? std::optional(Segment{*first, *last}) : std::nullopt;
}

}  // namespace lodestone
