#include "core/io/nb/equation_of.hpp"

#include <algorithm>
#include <span>

#include "core/io/nb/running_term.hpp"
#include "core/model/outline.hpp"

namespace lodestone {
namespace {

using algebra::Term;

/// Changes between adding and cutting, each of which costs a level of brackets.
constexpr int mostTurns = 100;

/// A step that is present at the level.
struct Action {
  Operation op;
  Term tool;
};

int turnsIn(std::span<const Action> actions) {
  int turns = 0;
  for (std::size_t i = 1; i < actions.size(); ++i) {
    if ((actions[i].op == Operation::Add) != (actions[i - 1].op == Operation::Add)) ++turns;
  }
  return turns;
}

/// A history that turns often between adding and cutting is halved, so that its depth grows only
/// with the logarithm: the first half, less the cuts of the second, plus the second half alone.
Term termOf(std::span<const Action> actions) {
  nb::RunningTerm running;
  if (turnsIn(actions) < mostTurns) {
    for (const Action& action : actions) running.apply(action.op, action.tool);
  } else {
    const std::span<const Action> later = actions.subspan(actions.size() / 2);
    running.apply(Operation::Add, termOf(actions.first(actions.size() / 2)));
    for (const Action& action : later) {
      if (action.op != Operation::Add) running.apply(action.op, action.tool);
    }
    running.apply(Operation::Add, termOf(later));
  }
  Term term = std::move(running).take();
  algebra::checkLimits(term);
  return term;
}

bool addsMaterial(const std::vector<Action>& actions) {
  return std::ranges::find(actions, Operation::Add, &Action::op) != actions.end();
}

std::vector<Action> actionsOf(const History& history, const std::set<std::string>& active) {
  std::vector<Action> actions;
  for (const Step& step : history) {
    if (!step.isGroup()) {
      if (active.contains(step.id)) actions.push_back({step.op, algebra::symbol(step.id)});
    } else if (const auto members = actionsOf(step.steps, active); addsMaterial(members)) {
      actions.push_back({step.op, termOf(members)});
    }
  }
  return actions;
}

}  // namespace

Term equationOf(const Document& document, const std::set<std::string>& active) {
  const Outline outline(document);
  std::set<std::string> steps;
  for (const Outline::ToolPlace& tool : outline.tools) {
    if (active.contains(outline.features[tool.feature].id))
      steps.insert(outline.nodes[tool.node].id);
  }
  Term assembly = algebra::bracket(algebra::Operator::Assemble);
  for (const Part& part : document.parts) {
    assembly.operands.push_back(termOf(actionsOf(part.history, steps)));
  }
  if (assembly.operands.size() == 1) return std::move(assembly.operands.front());
  algebra::checkLimits(assembly);
  return assembly;
}

Term equationOf(const Document& document) {
  std::set<std::string> all;
  forEachStep(document, [&](const Step& step) { all.insert(step.id); });
  return equationOf(document, all);
}

}  // namespace lodestone
