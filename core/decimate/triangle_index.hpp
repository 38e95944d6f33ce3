#pragma once

#include <vector>

#include "core/geometry/vector.hpp"

namespace lodestone::decimation {

/// A tree over numbered boxes that may change. It slowly loses its shape, so build it anew at
/// times.
class TriangleIndex {
 public:
  TriangleIndex() = default;
  /// Empty boxes are left out for good.
  explicit TriangleIndex(const std::vector<Bounds>& boxes);

  void update(Index item, const Bounds& box);

  /// Visits each item whose box touches `box`, with that box, until `visit` returns false.
  template <class Visit>
  void forEachTouching(const Bounds& box, const Visit& visit) const {
    for (Index at = 0; at < nodes_.size();) {
      const Node& node = nodes_[at];
      if (!box.touches(node.box)) {
        at = node.end;
      } else if (++at == node.end && !visit(node.item, node.box)) {
        return;
      }
    }
  }

 private:
  /// In preorder, so a search skips a subtree by jumping to its end.
  struct Node {
    Bounds box;
    Index end = 0;
    Index parent = noIndex;
    Index item = noIndex;
  };
  struct Item {
    Vec3 centre;
    Index number = 0;
  };

  void build(Item* first, Item* last, Index parent);
  bool refit(Index node);

  std::vector<Node> nodes_;
  std::vector<Index> leafOf_;
};

}  // namespace lodestone::decimation
