#include "app/brep/levels/term.hpp"

namespace lodestone::brep {
namespace {

/// For each tool, its turn in its list, or noIndex if it is off.
using Turns = std::vector<Index>;

Turns allInHistoryOrder(const Outline& outline) {
  Turns turns(outline.tools.size());
  std::iota(turns.begin(), turns.end(), 0);
  return turns;
}

/// Nothing if the step is absent: a group is present only through a step that adds.
std::optional<Term> termOf(const Outline& outline, Index index, const Turns& turns) {
  const Outline::Node& node = outline.nodes[index];
  if (!node.isGroup) {
    return turns[node.firstTool] == noIndex ? std::nullopt
                                            : std::optional(Term{node.op, node.firstTool});
  }
  std::vector<std::pair<Index, Term>> present;
  bool adds = false;
  for (const Index child : node.children) {
    std::optional<Term> member = termOf(outline, child, turns);
    if (!member) continue;
    adds = adds || member->op == Operation::Add;
    const Outline::Node& step = outline.nodes[child];
    present.emplace_back(
        *std::min_element(turns.begin() + step.firstTool, turns.begin() + step.endTool),
        std::move(*member));
  }
  if (!adds) return std::nullopt;
  std::sort(present.begin(), present.end(), [](auto& a, auto& b) { return a.first < b.first; });

  Term list{node.op};
  for (auto& [turn, member] : present) {
    // A plain union is spliced in, so that its tools go into one Boolean with their neighbours.
    const bool isUnion = member.tool == noIndex && member.op != Operation::Intersect &&
                         std::all_of(member.members.begin(), member.members.end(),
                                     [](const Term& inner) { return inner.op == Operation::Add; });
    if (!isUnion) {
      list.members.push_back(std::move(member));
      continue;
    }
    for (Term& inner : member.members) list.members.emplace_back(std::move(inner)).op = member.op;
  }
  return list;
}

/// Where an active tool is the last to reach, the level is as the full part. Elsewhere it is the
/// first tool.
Term strictTerm(const Outline& outline, Index root, const Turns& turns) {
  const Outline::Node& part = outline.nodes[root];
  Term settled;
  for (Index tool = part.firstTool; tool < part.endTool; ++tool) {
    settled.members.push_back(
        {turns[tool] != noIndex ? Operation::Add : Operation::Subtract, tool});
  }
  const auto with = [](Operation op, Term term) {
    term.op = op;
    return term;
  };
  const Term full = termOf(outline, root, allInHistoryOrder(outline)).value_or(Term());
  Term level;
  if (part.firstTool < part.endTool && turns[part.firstTool] != noIndex) {
    level.members = {{Operation::Add, part.firstTool}, with(Operation::Subtract, settled)};
  }
  level.members.push_back({.members = {full, with(Operation::Intersect, settled)}});
  return level;
}

}  // namespace

std::vector<Index> Term::tools() const {
  if (tool != noIndex) return {tool};
  std::vector<Index> all;
  for (const Term& member : members) {
    for (const Index inner : member.tools()) all.push_back(inner);
  }
  return all;
}

Term termOfLevel(const Model& model, Index part, const Order& active, Mode mode) {
  const Outline& outline = model.outline;
  Turns turns(outline.tools.size(), noIndex);
  Index turn = 0;
  for (const Index feature : active) {
    for (const Index tool : outline.features[feature].tools) {
      turns[tool] = mode == Mode::Naive ? turn++ : tool;
    }
  }
  if (mode == Mode::Strict && active.size() < outline.features.size()) {
    return strictTerm(outline, outline.roots[part], turns);
  }
  return termOf(outline, outline.roots[part], turns).value_or(Term());
}

Term termOfCarrier(const Outline& outline, Index tool) {
  Turns turns = allInHistoryOrder(outline);
  std::fill(turns.begin() + tool, turns.end(), noIndex);
  return termOf(outline, outline.nodes[outline.tools[tool].node].parent, turns).value_or(Term());
}

CellMask applied(CellMask solid, Operation op, const CellMask& operand) {
  for (std::size_t i = 0; i < solid.size(); ++i) {
    solid[i] = op == Operation::Add ? solid[i] | operand[i]
                                    : solid[i] & (operand[i] == (op == Operation::Intersect));
  }
  return solid;
}

CellMask cellsOf(const Model& model, const Term& term) {
  CellMask cells(model.set->cells.size());
  if (term.tool != noIndex) {
    for (const Index cell : model.cellsOfTool[term.tool]) cells[cell] = 1;
  }
  for (const Term& member : term.members) {
    cells = applied(std::move(cells), member.op, cellsOf(model, member));
  }
  return cells;
}

}  // namespace lodestone::brep
