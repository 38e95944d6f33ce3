#include "core/features/combine.hpp"

#include <set>

#include "core/base/error.hpp"
#include "core/base/parallel.hpp"
#include "core/features/flatten.hpp"
#include "core/model/edits.hpp"
#include "core/model/validation.hpp"

namespace lodestone {
namespace {

/// A Boolean takes one solid from each side, so several parts become one group each.
History historyOf(const Document& document, IdSource& ids, const Task& task) {
  History history;
  for (const Part& part : document.parts) {
    if (document.parts.size() == 1) return part.history;
    history.push_back({.id = ids.unique("part"),
                       .name = part.name,
                       .steps = part.history,
                       .properties = part.properties});
  }
  if (history.size() > 1) {
    task.warn(fmt::format("the {} parts of \"{}\" are united", history.size(), document.name));
  }
  return history;
}

/// Exact wherever the quotient of the two units is a decimal.
Placement conversion(Unit from, Unit to) {
  const double factor = nearestDouble(decimal(millimetresPer(from)) / decimal(millimetresPer(to)));
  return Placement::of({scaling({factor, factor, factor})});
}

/// Works on a joined history, whose last step is the second part.
class Filter {
 public:
  Filter(const Document& document, std::vector<Operand> operands)
      : document_(document),
        outline_(document),
        operands_(std::move(operands)),
        mustStay_(operands_.size()) {
    for (const Outline::Node& node : outline_.nodes) {
      // An intersection acts outside its tools, and stops acting if its group is emptied.
      if (node.op == Operation::Intersect) protect(outline_.openerOf(node));
    }
    const std::vector<bool> carries = outline_.carriers();
    for (Index tool = 0; tool < carries.size(); ++tool) {
      if (carries[tool]) protect(tool);
    }
  }

  /// Finds the status of one side's features against what is left of the other side, and leaves
  /// out those of the status `useless`. One side at a time, so that no two excuse each other.
  void run(bool ofSecond, Status useless, Combination& result, const Task& task) {
    const Index border = outline_.nodes[outline_.nodes[0].children.back()].firstTool;
    const Carrier other = sideOf(!ofSecond);
    const Index first = ofSecond ? border : 0;
    std::vector<Status> statuses(ofSecond ? operands_.size() - border : border);
    parallelFor(
        statuses.size(),
        [&](std::size_t i) { statuses[i] = statusOf(operands_[first + i].body, other); }, task,
        "Filtering");

    for (const Outline::Feature& feature : outline_.features) {
      if ((feature.tools.front() >= border) != ofSecond) continue;
      Combination::Entry entry{feature.id, ofSecond, statuses[feature.tools.front() - first]};
      bool mayGo = true;
      for (const Index tool : feature.tools) {
        if (statuses[tool - first] != entry.status) entry.status = Status::Interfering;
        mayGo = mayGo && !mustStay_[tool];
      }
      entry.isLeftOut = mayGo && entry.status == useless;
      for (const Index tool : feature.tools) {
        if (entry.isLeftOut) operands_[tool].body = std::make_shared<const Body>(Tool{});
      }
      result.features.push_back(entry);
    }
  }

 private:
  void protect(Index tool) {
    if (tool != noIndex) mustStay_[tool] = true;
  }

  Carrier sideOf(bool second) const {
    const History& history = document_.parts.front().history;
    Carrier side;
    for (std::size_t i = second ? history.size() - 1 : 0; i < history.size() - (second ? 0 : 1);
         ++i) {
      const Outline::Node& node = outline_.nodes[outline_.nodes[0].children[i]];
      std::vector<BodyPtr> bodies;
      for (Index tool = node.firstTool; tool < node.endTool; ++tool)
        bodies.push_back(operands_[tool].body);
      side.append(second ? Step{.steps = history[i].steps} : history[i], bodies);
    }
    return side;
  }

  const Document& document_;
  Outline outline_;
  std::vector<Operand> operands_;
  std::vector<bool> mustStay_;
};

/// The first history, then the second as one group.
Document joined(const Document& first, const Document& second, const CombineOptions& options,
                const Task& task) {
  constexpr std::array operations{Operation::Add, Operation::Subtract, Operation::Intersect};
  constexpr std::array joiners{" + ", " − ", " ∩ "};
  const int op = static_cast<int>(options.op);

  IdSource ids(first);
  Document both = first;
  if (!first.name.empty() && !second.name.empty()) both.name += joiners[op] + second.name;
  Part part = first.parts.size() == 1 ? first.parts.front() : Part{};
  part.history = historyOf(first, ids, task);

  Document renamed = second;
  std::map<std::string, std::string> newId;
  forEachStep(renamed, [&](Step& step) { step.id = newId[step.id] = ids.unique(step.id); });
  forEachStep(renamed, [&](Step& step) {
    for (std::string& id : step.needs) id = newId[id];
  });
  const auto takeRules = [&](std::vector<std::string>& rules, std::vector<std::string> more) {
    for (std::string& rule : more) {
      const auto named = rule.starts_with("id:") ? newId.find(rule.substr(3)) : newId.end();
      if (named != newId.end()) rule = "id:" + named->second;
      if (std::ranges::count(rules, rule) == 0) rules.push_back(rule);
    }
  };
  takeRules(both.simplification.keep, second.simplification.keep);
  takeRules(both.simplification.drop, second.simplification.drop);
  Step group{.id = ids.unique("second"),
             .name = second.name,
             .op = operations[op],
             .steps = historyOf(renamed, ids, task),
             .placement = conversion(second.units, first.units).then(options.placement),
             .properties = second.properties};
  if (!group.steps.empty()) group.steps.front().linked = false;
  part.history.push_back(std::move(group));
  both.parts = {std::move(part)};

  if (!first.order.empty() || !second.order.empty()) {
    const Outline outline(first);
    both.order = outline.idsOf(outline.orderOf(first.order));
    for (const std::string& id : second.order) both.order.push_back(newId[id]);
  }
  return both;
}

}  // namespace

Combination combine(const Document& first, const Document& second, const CombineOptions& options,
                    const Task& task) {
  validate(first);
  validate(second);
  Combination result{joined(first, second, options, task)};
  validate(result.document);
  const Outline outline(result.document);
  if (outline.openerOf(outline.nodes[outline.nodes[0].children.back()]) == noIndex) {
    fail("the second part has no feature that adds material");
  }

  ToolMaker tools;
  if (options.filter) {
    Filter filter(result.document, tools.operandsOf(result.document, task));
    filter.run(false, options.op == Boolean::Intersection ? Status::Exterior : Status::Interior,
               result, task);
    filter.run(true, options.op == Boolean::Union ? Status::Interior : Status::Exterior, result,
               task);
    std::vector<std::string> leftOut;
    for (const Combination::Entry& entry : result.features) {
      if (entry.isLeftOut) leftOut.push_back(entry.id);
    }
    removeSteps(result.document, leftOut);
  } else {
    const std::vector<Index> ofSecond =
        outline.featuresUnder(result.document.parts[0].history.back().id);
    for (Index f = 0; f < outline.features.size(); ++f) {
      result.features.push_back({outline.features[f].id, f >= ofSecond.front()});
    }
  }

  for (Index f = 0; f < outline.features.size(); ++f)
    result.features[f].label = outline.features[f].label;

  if (options.flatten) {
    result.document = flattened(std::move(result.document), tools, task);
    std::set<std::string> kept;
    forEachStep(result.document, [&](const Step& step) { kept.insert(step.id); });
    for (Combination::Entry& entry : result.features) entry.isLeftOut = !kept.contains(entry.id);
  }
  return result;
}

}  // namespace lodestone
