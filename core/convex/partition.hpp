#pragma once

#include <map>
#include <memory>
#include <vector>

#include "core/base/task.hpp"
#include "core/convex/chunk.hpp"

namespace lodestone::convex {

/// Some parts, divided into chunks. Copies share the chunks. The tariff must outlive it.
class Partition {
 public:
  Partition(std::vector<Chunk> parts, const Tariff& tariff, double foresight, Task task);

  std::size_t size() const { return entries_.size(); }
  const Chunk& operator[](std::size_t i) const { return *entries_[i].chunk; }
  double price() const;
  /// The one that most chunks still block, or null.
  const Passage* blockedPassage() const;
  /// Fewer chunks over the limit are better, and after that a lower price.
  bool isBetterThan(const Partition& other, std::size_t limit) const;

  /// Splits until no passage is blocked, and on until there are so many, or nothing is to be won.
  /// At `limit` it stops, whatever is blocked.
  void splitTo(std::size_t count, std::size_t limit);
  /// Joins the cheapest pairs until there are so many, and on while that costs nothing. It stops
  /// short of blocking a passage.
  void joinTo(std::size_t count);
  /// Joins each two neighbours and splits them anew, wherever that is cheaper.
  void recut();

 private:
  struct Entry {
    std::shared_ptr<const Chunk> chunk;
    std::size_t serial = 0;
    bool isAssessed = false;
    std::optional<Split> split;
  };
  using Pair = std::pair<std::size_t, std::size_t>;

  Entry entryOf(Chunk chunk);
  bool areNeighbours(std::size_t i, std::size_t k) const;
  double priceOfJoining(std::size_t i, std::size_t k);

  const Tariff* tariff_;
  double foresight_;
  double negligible_ = 0;
  Task task_;
  std::vector<Entry> entries_;
  std::size_t serials_ = 0;
  std::map<Pair, double> joiningPrices_;  ///< By serials, as are the pairs that were recut in vain.
  std::map<Pair, bool> wasRecut_;
};

/// The best division that it finds into at most `count` chunks, or more if passages need more. If
/// they need far more, some are left blocked.
Partition partitionOf(const std::vector<Chunk>& parts, std::size_t count, const Tariff& tariff,
                      const Task& task);

}  // namespace lodestone::convex
