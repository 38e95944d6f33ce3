#include "core/decimate/triangle_index.hpp"

#include <utility>

#include "core/geometry/lists.hpp"

namespace lodestone::decimation {

TriangleIndex::TriangleIndex(const std::vector<Bounds>& boxes) : leafOf_(boxes.size(), noIndex) {
  std::vector<Item> items;
  for (Index i = 0; i < boxes.size(); ++i) {
    if (!boxes[i].empty()) items.push_back({boxes[i].center(), i});
  }
  if (items.empty()) return;
  nodes_.reserve(2 * items.size());
  build(items.data(), items.data() + items.size(), noIndex);
  for (Index node = sizeOf(nodes_); node-- > 0;) {
    if (nodes_[node].item == noIndex) {
      refit(node);
    } else {
      nodes_[node].box = boxes[nodes_[node].item];
    }
  }
}

void TriangleIndex::build(Item* first, Item* last, Index parent) {
  const Index self = sizeOf(nodes_);
  nodes_.push_back({{}, static_cast<Index>(self + 2 * (last - first) - 1), parent});
  if (last - first == 1) {
    nodes_[self].item = first->number;
    leafOf_[first->number] = self;
    return;
  }
  Bounds centres;
  for (const Item* item = first; item != last; ++item) centres.include(item->centre);
  const auto along = std::array{&Vec3::x, &Vec3::y, &Vec3::z}[dominantAxis(centres.size())];
  Item* const middle = first + (last - first) / 2;
  std::nth_element(first, middle, last,
                   [&](const Item& a, const Item& b) { return a.centre.*along < b.centre.*along; });
  build(first, middle, self);
  build(middle, last, self);
}

bool TriangleIndex::refit(Index node) {
  Bounds box = nodes_[node + 1].box;
  box.include(nodes_[nodes_[node + 1].end].box);
  return std::exchange(nodes_[node].box, box) != box;
}

void TriangleIndex::update(Index item, const Bounds& box) {
  nodes_[leafOf_[item]].box = box;
  Index node = nodes_[leafOf_[item]].parent;
  while (node != noIndex && refit(node)) node = nodes_[node].parent;
}

}  // namespace lodestone::decimation
