#include "core/geometry/box_tree.hpp"

#include <numeric>

namespace lodestone {

BoxTree::BoxTree(const std::vector<Bounds>& boxes) {
  if (boxes.empty()) return;
  std::vector<Index> items(boxes.size());
  std::iota(items.begin(), items.end(), 0);
  nodes_.reserve(2 * boxes.size() - 1);
  build(boxes, items.data(), items.data() + items.size());
}

void BoxTree::build(const std::vector<Bounds>& boxes, Index* first, Index* last) {
  const std::size_t self = nodes_.size();
  const auto end = static_cast<Index>(self + 2 * (last - first) - 1);
  nodes_.push_back({boxes[*first], end, *first});
  if (last - first == 1) return;

  Bounds centers;
  for (const Index* item = first; item != last; ++item) {
    nodes_[self].box.include(boxes[*item]);
    centers.include(boxes[*item].min + boxes[*item].max);
  }
  const int axis = dominantAxis(centers.size());
  Index* const middle = first + (last - first) / 2;
  std::nth_element(first, middle, last, [&](Index a, Index b) {
    return boxes[a].min[axis] + boxes[a].max[axis] < boxes[b].min[axis] + boxes[b].max[axis];
  });
  build(boxes, first, middle);
  build(boxes, middle, last);
}

}  // namespace lodestone
