#include "core/lod/direct.hpp"

#include "core/merge/body.hpp"

namespace lodestone {
namespace {

Nef ordinary(const Nef& a, Operation op, const Nef& b) {
  return op == Operation::Add ? a + b : op == Operation::Subtract ? a - b : a * b;
}

/// Counts the edges that start and end at each point, along each line of each plane. Edges that
/// only divide a face, or each other, cancel.
using EdgeEnds = std::map<std::pair<Homogeneous, std::array<Rational, 6>>, int>;

void countEdgeEnds(const Solid& solid, int sign, EdgeEnds& ends) {
  for (const Piece::Side& face : Piece(solid).faces) {
    forEachEdge(Face{face.loops}, [&](Index a, Index b) {
      RationalVec3 along = solid.points[b] - solid.points[a];
      along = along * (1 / (along.x != 0 ? along.x : along.y != 0 ? along.y : along.z));
      for (const auto& [point, change] : {std::pair(a, sign), std::pair(b, -sign)}) {
        const auto& [x, y, z] = solid.points[point];
        const auto entry =
            ends.try_emplace({face.plane.h, {x, y, z, along.x, along.y, along.z}}).first;
        if ((entry->second += change) == 0) ends.erase(entry);
      }
    });
  }
}

}  // namespace

DirectEvaluator::DirectEvaluator(const Outline& outline, const std::vector<Nef>& tools, Mode mode)
    : outline_(outline), tools_(tools), mode_(mode), groups_(outline.nodes.size()) {
  if (mode != Mode::Strict) return;
  for (const Index root : outline.roots) fullParts_[root] = plainSolid(root);
}

void DirectEvaluator::apply(Index feature) {
  for (const Index tool : outline_.features[feature].tools) {
    mode_ == Mode::Strict ? applyStrictly(tool) : applyTool(tool);
  }
}

const Nef& DirectEvaluator::solid(std::size_t part) const {
  return groups_[outline_.roots[part]].solid;
}

const Nef* DirectEvaluator::primitiveOf(Index node) const {
  const Outline::Node& step = outline_.nodes[node];
  if (!step.isGroup) return &tools_[step.firstTool];
  return groups_[node].isPresent ? &groups_[node].solid : nullptr;
}

Nef DirectEvaluator::applyStep(const Nef& before, const Group& list, std::size_t turn) const {
  // Intersecting with a tool is subtracting its complement.
  const auto reachOf = [&](Index node) {
    const Nef& primitive = *primitiveOf(node);
    return outline_.nodes[node].op == Operation::Intersect ? primitive.complement() : primitive;
  };
  const Index node = list.applied[turn];
  if (!primitiveOf(node)) return before;

  Nef reach = reachOf(node);
  for (std::size_t earlier = 0; earlier < turn && mode_ == Mode::Extended; ++earlier) {
    const Index other = list.applied[earlier];
    if (other > node && primitiveOf(other)) reach = reach - reachOf(other);
  }
  return outline_.nodes[node].op == Operation::Add ? before + reach : before - reach;
}

void DirectEvaluator::applyTool(Index tool) {
  Index node = outline_.tools[tool].node;
  for (Index parent = outline_.nodes[node].parent; parent != noIndex;
       node = std::exchange(parent, outline_.nodes[parent].parent)) {
    Group& list = groups_[parent];
    const bool isNew =
        std::find(list.applied.begin(), list.applied.end(), node) == list.applied.end();
    if (isNew) list.applied.push_back(node);
    list.isPresent |= outline_.nodes[node].op == Operation::Add && primitiveOf(node);

    // A group that was applied before has changed since, so the list starts again.
    if (!isNew) list.solid = Nef();
    for (std::size_t turn = isNew ? list.applied.size() - 1 : 0; turn < list.applied.size();
         ++turn) {
      list.solid = applyStep(list.solid, list, turn);
    }
  }
}

Nef DirectEvaluator::plainSolid(Index node) const {
  const Outline::Node& step = outline_.nodes[node];
  if (!step.isGroup) return tools_[step.firstTool];
  Nef sum;
  for (const Index child : step.children) {
    if (outline_.openerOf(outline_.nodes[child]) == noIndex) continue;
    sum = ordinary(sum, outline_.nodes[child].op, plainSolid(child));
  }
  return sum;
}

void DirectEvaluator::applyStrictly(Index tool) {
  const Index root = outline_.roots[outline_.tools[tool].part];
  Nef& solid = groups_[root].solid;
  Nef& settled = settled_[root];
  // The first feature is the equations' A: the one primitive that is not trimmed.
  if (tool == outline_.nodes[root].firstTool) solid = solid + (tools_[tool] - settled);

  Nef own = tools_[tool];
  for (Index later = tool + 1; later < outline_.nodes[root].endTool; ++later)
    own = own - tools_[later];
  // In a plain comb `own` is all solid or all void in the full part, as the feature adds or cuts.
  solid = (solid - own) + own * fullParts_[root];
  settled = settled + own;
}

bool sameSolid(const Solid& a, const Solid& b) {
  EdgeEnds ends;
  countEdgeEnds(a, 1, ends);
  countEdgeEnds(b, -1, ends);
  return ends.empty();
}

}  // namespace lodestone
