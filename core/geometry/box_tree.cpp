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

  // A few dozen boxes tell well enough which way a crowd of them spreads.
  Bounds centers;
  const std::ptrdiff_t count = last - first;
  for (std::ptrdiff_t i = 0; i < count; i += count / 32 + 1) {
    centers.include(boxes[first[i]].min + boxes[first[i]].max);
  }
  const auto along = std::array{&Vec3::x, &Vec3::y, &Vec3::z}[dominantAxis(centers.size())];
  Index* const middle = first + count / 2;
  std::nth_element(first, middle, last, [&](Index a, Index b) {
    return boxes[a].min.*along + boxes[a].max.*along < boxes[b].min.*along + boxes[b].max.*along;
  });
  build(boxes, first, middle);
  build(boxes, middle, last);
  nodes_[self].box = nodes_[self + 1].box;
  nodes_[self].box.include(nodes_[nodes_[self + 1].end].box);
}

}  // namespace lodestone
