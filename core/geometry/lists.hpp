#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "core/geometry/vector.hpp"

namespace lodestone {

template <class Container>
Index sizeOf(const Container& container) {
  return static_cast<Index>(container.size());
}

template <class Value>
void sortUnique(std::vector<Value>& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

/// Where `value` is in a sorted list that holds it.
template <class Value>
Index positionIn(const std::vector<Value>& sorted, const Value& value) {
  return static_cast<Index>(std::lower_bound(sorted.begin(), sorted.end(), value) - sorted.begin());
}

/// A list of indices for each of a number of keys, all in one block of memory.
class Lists {
 public:
  Lists() = default;

  /// `produce` is called twice with a function `add(key, value)`, and adds the same both times.
  template <class Produce>
  Lists(std::size_t keys, const Produce& produce) : starts_(keys + 2) {
    produce([&](Index key, Index) { ++starts_[key + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    values_.resize(starts_.back());
    produce([&](Index key, Index value) { values_[starts_[key + 1]++] = value; });
    starts_.pop_back();
  }

  Index size() const { return sizeOf(starts_) - 1; }
  std::span<const Index> operator[](Index key) const {
    return {values_.data() + starts_[key], values_.data() + starts_[key + 1]};
  }
  std::span<Index> operator[](Index key) {
    return {values_.data() + starts_[key], values_.data() + starts_[key + 1]};
  }

 private:
  std::vector<Index> starts_{0};
  std::vector<Index> values_;
};

/// Union-find over the indices below a size.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t size) : parent_(size) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  /// The smallest member of the set that holds `member`.
  Index find(Index member) {
    while (parent_[member] != member) member = parent_[member] = parent_[parent_[member]];
    return member;
  }

  void unite(Index a, Index b) {
    a = find(a);
    b = find(b);
    parent_[std::max(a, b)] = std::min(a, b);
  }

 private:
  std::vector<Index> parent_;
};

}  // namespace lodestone
