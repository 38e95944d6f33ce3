// Every point of a cell is inside the same tools, so a history treats them all alike, and a Boolean
// of solids becomes a question about one short list: which of the tools around this cell has the
// last word? If that one adds, the cell is solid, and if it cuts, the cell is empty. A tool that
// misses the cell has no say, except an intersection, which empties every cell that it misses.
// A group answers the same question for its own steps, and then acts as one tool in its list.
//
// So no level needs any geometry. The modes differ only in whose word is last: the last active
// step of the history (extended), or of the order (naive), or the last of all, which counts only if
// it is active (strict). Switching a feature asks the question again for the cells in its reach.

#include "core/lod/selection.hpp"

namespace lodestone {

Selection::Selection(const Model& model, Mode mode, const Order& order, std::size_t activeCount)
    : model_(model),
      mode_(mode),
      rank_(model.outline.nodes.size()),
      limiters_(rank_.size()),
      presence_(rank_.size()),
      solid_(model.set->cells.size()) {
  const std::vector<Outline::Node>& nodes = model.outline.nodes;
  for (Index node = 0; node < nodes.size(); ++node) {
    rank_[node] = node + 1;
    if (nodes[node].op == Operation::Intersect) limiters_[nodes[node].parent].push_back(node);
  }
  if (mode == Mode::Naive) rankByOrder(order);
  if (activeCount == 0) return;

  for (std::size_t place = 0; place < std::min(activeCount, order.size()); ++place) {
    for (const Index tool : toolsOf(order[place])) switchTool(tool);
  }
  for (Index cell = 0; cell < solid_.size(); ++cell) solid_[cell] = isSolid(cell);
}

void Selection::rankByOrder(const Order& order) {
  std::fill(rank_.begin(), rank_.end(), 0);
  Index turn = 0;
  for (const Index feature : order) {
    for (const Index tool : toolsOf(feature)) {
      ++turn;
      for (Index node = model_.outline.tools[tool].node; node != noIndex && rank_[node] == 0;
           node = model_.outline.nodes[node].parent) {
        rank_[node] = turn;
      }
    }
  }
}

Index Selection::switchTool(Index tool) {
  const Index leaf = model_.outline.tools[tool].node;
  const int change = presence_[leaf] > 0 ? -1 : 1;
  for (Index node = leaf;; node = model_.outline.nodes[node].parent) {
    const Outline::Node& step = model_.outline.nodes[node];
    const bool wasPresent = presence_[node] > 0;
    presence_[node] += change;
    if (wasPresent == (presence_[node] > 0) || step.parent == noIndex) return leaf;
    // An intersection that comes or goes matters outside its own tools.
    if (step.op == Operation::Intersect) return step.parent;
    if (step.op == Operation::Subtract) return leaf;
  }
}

const std::vector<Index>& Selection::effectOf(Index feature) {
  std::vector<Index> reached;
  for (const Index tool : toolsOf(feature)) {
    const Outline::Node& scope = model_.outline.nodes[switchTool(tool)];
    for (Index t = scope.firstTool; t < scope.endTool; ++t) reached.push_back(t);
  }
  changed_.clear();
  for (const Index tool : reached) {
    for (const Index cell : model_.cellsOfTool[tool]) {
      if (isSolid(cell) != (solid_[cell] != 0)) changed_.push_back(cell);
    }
  }
  if (reached.size() > 1) sortUnique(changed_);
  for (const Index tool : toolsOf(feature)) switchTool(tool);
  return changed_;
}

const std::vector<Index>& Selection::toggle(Index feature) {
  for (const Index cell : effectOf(feature)) solid_[cell] ^= 1;
  for (const Index tool : toolsOf(feature)) switchTool(tool);
  return changed_;
}

bool Selection::isSolid(Index cell) const {
  const Tools tools = model_.set->cells[cell].tools;
  if (tools.empty()) return false;
  const Outline& outline = model_.outline;
  const Index root = outline.roots[outline.tools[tools.front()].part];
  if (mode_ != Mode::Strict) return holds(root, tools);

  const auto isOn = [&](Index tool) { return presence_[outline.tools[tool].node] > 0; };
  if (isOn(tools.back())) return model_.fullPart[cell] != 0;
  return tools.front() == outline.nodes[root].firstTool && isOn(tools.front());
}

Selection::Tools Selection::within(Index node, Tools tools) const {
  const Outline::Node& step = model_.outline.nodes[node];
  const auto first = std::lower_bound(tools.begin(), tools.end(), step.firstTool);
  return {first, std::lower_bound(first, tools.end(), step.endTool)};
}

bool Selection::holds(Index node, Tools tools, Index limit) const {
  const std::vector<Outline::Node>& nodes = model_.outline.nodes;
  if (!nodes[node].isGroup) return !tools.empty();

  // The last step that adds or cuts here decides, unless a later intersection misses the cell.
  Index lastRank = 0;
  bool adds = false;
  for (std::size_t end = tools.size(); end > 0;) {
    Index child = model_.outline.tools[tools[end - 1]].node;
    while (nodes[child].parent != node) child = nodes[child].parent;
    std::size_t first = end - 1;
    while (first > 0 && tools[first - 1] >= nodes[child].firstTool) --first;

    if (presence_[child] > 0 && nodes[child].op != Operation::Intersect && rank_[child] < limit &&
        rank_[child] > lastRank && holds(child, tools.subspan(first, end - first))) {
      lastRank = rank_[child];
      adds = nodes[child].op == Operation::Add;
      if (mode_ != Mode::Naive) break;
    }
    end = first;
  }
  return adds && std::all_of(limiters_[node].begin(), limiters_[node].end(), [&](Index child) {
           return presence_[child] == 0 || rank_[child] < lastRank || rank_[child] >= limit ||
                  holds(child, within(child, tools));
         });
}

bool Selection::isSolidBefore(Index tool, Index cell) const {
  const Index node = model_.outline.tools[tool].node;
  const Index list = model_.outline.nodes[node].parent;
  return holds(list, within(list, model_.set->cells[cell].tools), rank_[node]);
}

std::vector<Index> Selection::usefulCells(Index tool) const {
  const Index node = model_.outline.tools[tool].node;
  const Outline::Node& step = model_.outline.nodes[node];
  const Index list = step.parent;
  const bool limits = step.op == Operation::Intersect;

  std::vector<Index> useful;
  for (Index t = limits ? model_.outline.nodes[list].firstTool : tool; t <= tool; ++t) {
    for (const Index cell : model_.cellsOfTool[t]) {
      const Tools tools = within(list, model_.set->cells[cell].tools);
      if (holds(list, tools, rank_[node]) != holds(list, tools, rank_[node] + 1)) {
        useful.push_back(cell);
      }
    }
  }
  sortUnique(useful);
  return useful;
}

}  // namespace lodestone
