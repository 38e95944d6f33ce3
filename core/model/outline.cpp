#include "core/model/outline.hpp"

#include <unordered_map>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone {

Outline::Outline(const Document& document) {
  for (const Part& part : document.parts) {
    roots.push_back(addNode("", Operation::Add, noIndex));
    addHistory(part.history, roots.back(), false);
  }
  addNeeds(document);
}

void Outline::addNeeds(const Document& document) {
  Index tool = 0;
  forEachStep(document, [&](const Step& step) {
    if (step.isGroup()) return;
    const Index feature = tools[tool++].feature;
    std::vector<Index>& needs = features[feature].needs;
    for (const std::string& id : step.needs) {
      for (const Index needed : featuresUnder(id)) {
        if (needed != feature) needs.push_back(needed);
      }
    }
    sortUnique(needs);
  });
}

Index Outline::addNode(std::string id, Operation op, Index parent) {
  if (parent != noIndex) nodes[parent].children.push_back(sizeOf(nodes));
  nodes.push_back({std::move(id), op, parent, {}, sizeOf(tools), sizeOf(tools)});
  return sizeOf(nodes) - 1;
}

void Outline::addHistory(const History& history, Index parent, bool isCutAway) {
  for (const Step& step : history) {
    const Index node = addNode(step.id, step.op, parent);
    nodes[node].isCutAway = isCutAway;
    if (step.isGroup()) {
      addHistory(step.steps, node, isCutAway != (step.op == Operation::Subtract));
      continue;
    }
    const Index part = sizeOf(roots) - 1;
    if (!step.linked || tools.empty() || tools.back().part != part) {
      features.push_back({step.id, step.label()});
    }
    Feature& feature = features.back();
    ((step.op == Operation::Add) != isCutAway ? feature.adds : feature.removes) = true;
    feature.tools.push_back(sizeOf(tools));
    tools.push_back({node, sizeOf(features) - 1, part, step.adapts()});
    nodes[node].isGroup = false;
    nodes[node].endTool = sizeOf(tools);
  }
  nodes[parent].endTool = sizeOf(tools);
}

Order Outline::orderOf(const std::vector<std::string>& ids) const {
  std::unordered_map<std::string_view, Index> featureOf;
  for (Index f = 0; f < features.size(); ++f) featureOf.emplace(features[f].id, f);

  Order order;
  std::vector<bool> placed(features.size());
  for (const std::string& id : ids) {
    const auto found = featureOf.find(id);
    if (found == featureOf.end()) {
      if (const std::vector<Index> under = featuresUnder(id); !under.empty()) {
        fail("the order names \"{}\", which has no place of its own; name \"{}\" instead", id,
             features[under.front()].id);
      }
      fail("the order names \"{}\", which is not a feature{}", id,
           didYouMean(id, idsOf(orderOf({}))));
    }
    if (placed[found->second]) fail("the order names \"{}\" twice", id);
    placed[found->second] = true;
    order.push_back(found->second);
  }
  for (Index f = 0; f < features.size(); ++f) {
    if (!placed[f]) order.push_back(f);
  }
  return order;
}

std::vector<std::string> Outline::idsOf(const Order& order) const {
  std::vector<std::string> ids;
  ids.reserve(order.size());
  for (const Index feature : order) ids.push_back(features[feature].id);
  return ids;
}

std::vector<Index> Outline::featuresUnder(std::string_view id) const {
  std::vector<Index> found;
  for (const Node& node : nodes) {
    if (node.id != id || node.parent == noIndex) continue;
    for (Index tool = node.firstTool; tool < node.endTool; ++tool) {
      found.push_back(tools[tool].feature);
    }
  }
  sortUnique(found);
  return found;
}

Index Outline::openerOf(const Node& node) const {
  if (!node.isGroup) return node.firstTool;
  for (const Index child : node.children) {
    if (nodes[child].op != Operation::Add) continue;
    if (const Index tool = openerOf(nodes[child]); tool != noIndex) return tool;
  }
  return noIndex;
}

std::vector<bool> Outline::carriers() const {
  std::vector<bool> carries(tools.size());
  for (Index tool = 0; tool < tools.size(); ++tool) {
    if (!tools[tool].adapts) continue;
    const Node& list = nodes[nodes[tools[tool].node].parent];
    std::fill(carries.begin() + list.firstTool, carries.begin() + tool, true);
  }
  return carries;
}

Order withRowsMoved(const Order& order, const std::vector<Index>& rows, Index before) {
  std::vector<bool> moves(order.size());
  for (const Index row : rows) moves[row] = true;
  Order moved;
  const auto append = [&](Index first, Index end, bool moving) {
    for (Index row = first; row < end; ++row) {
      if (moves[row] == moving) moved.push_back(order[row]);
    }
  };
  append(0, before, false);
  append(0, sizeOf(order), true);
  append(before, sizeOf(order), false);
  return moved;
}

}  // namespace lodestone
