#pragma once

#include <vector>

#include "core/geometry/vector.hpp"

namespace lodestone {

/// A bounding volume hierarchy over a fixed list of boxes.
class BoxTree {
 public:
  BoxTree() = default;
  explicit BoxTree(const std::vector<Bounds>& boxes);

  Bounds bounds() const { return nodes_.empty() ? Bounds{} : nodes_.front().box; }

  /// Visits the index of each box that passes `test`. A box that holds one that passes must pass.
  template <class Test, class Visit>
  void search(const Test& test, const Visit& visit) const {
    for (Index at = 0; at < nodes_.size();) {
      const Node& node = nodes_[at];
      if (!test(node.box)) {
        at = node.end;
      } else if (++at == node.end) {
        visit(node.item);
      }
    }
  }

  template <class Visit>
  void forEachTouching(const Bounds& box, const Visit& visit) const {
    search([&](const Bounds& other) { return box.touches(other); }, visit);
  }

  /// Visits each box whose `cost` is below `limit`, the cheaper branch first, while `visit` lowers
  /// the limit. No box may cost more than one that it holds.
  template <class Cost, class Visit>
  void searchBelow(const double& limit, const Cost& cost, const Visit& visit) const {
    if (nodes_.empty()) return;
    std::array<std::pair<double, Index>, 64> pending;
    pending[0] = {cost(nodes_[0].box), 0};
    for (std::size_t count = 1; count > 0;) {
      const auto [least, at] = pending[--count];
      if (least >= limit) continue;
      if (at + 1 == nodes_[at].end) {
        visit(nodes_[at].item);
        continue;
      }
      for (const Index child : {at + 1, nodes_[at + 1].end}) {
        pending[count++] = {cost(nodes_[child].box), child};
      }
      if (pending[count - 2] < pending[count - 1])
        std::swap(pending[count - 2], pending[count - 1]);
    }
  }

 private:
  /// Nodes are in preorder, so a search skips a subtree by jumping to its end.
  struct Node {
    Bounds box;
    Index end = 0;
    Index item = noIndex;
  };

  void build(const std::vector<Bounds>& boxes, Index* first, Index* last);

  std::vector<Node> nodes_;
};

}  // namespace lodestone
