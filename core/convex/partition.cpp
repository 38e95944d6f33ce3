// Splitting greedily is blind to cuts that only pay together, and cuts clean through what needs
// none. So a part is split into too many chunks, those are joined again, cheapest first, and the
// border between each two neighbours is then drawn anew. A few such rounds settle it.

#include "core/convex/partition.hpp"

#include <utility>

#include "core/base/parallel.hpp"

namespace lodestone::convex {
namespace {

/// Clearing passages takes up to four times as many chunks as are left after joining.
constexpr std::size_t chunksForEachPiece = 6;
constexpr std::size_t chunksAlwaysTried = 400;

/// No one way to start is best for every part.
struct Strategy {
  double foresight;
  std::size_t surplus;  ///< Of chunks, before they are joined again.
};
constexpr std::array strategies{Strategy{0.1, 40}, Strategy{0.4, 32}, Strategy{0.05, 8},
                                Strategy{0.25, 12}};
constexpr std::size_t finalists = 2;
constexpr std::array<std::size_t, 2> laterSurpluses{8, 3};

std::size_t limitFor(std::size_t count) {
  return std::max(chunksAlwaysTried, chunksForEachPiece * count);
}

/// Beyond this many chunks, a refusal is not kept waiting for a better number.
constexpr std::size_t mostToPolish = 64;

/// Clears the passages with few chunks. Asked for the number that it gave, it gives that or fewer,
/// so a refusal can name a number that will do.
Partition fewestChunks(Partition partition, std::size_t count) {
  partition.splitTo(0, limitFor(count));
  if (partition.blockedPassage()) return partition;
  partition.joinTo(0);
  for (std::size_t before = std::max(2 * count, mostToPolish);
       partition.size() > count && partition.size() < before;) {
    before = partition.size();
    partition.recut();
    partition.joinTo(0);
  }
  return partition;
}

}  // namespace

Partition::Partition(std::vector<Chunk> parts, const Tariff& tariff, double foresight, Task task)
    : tariff_(&tariff), foresight_(foresight), task_(std::move(task)) {
  for (Chunk& part : parts) {
    negligible_ += 1e-4 * part.solid.volume();
    entries_.push_back(entryOf(std::move(part)));
  }
}

Partition::Entry Partition::entryOf(Chunk chunk) {
  return {std::make_shared<const Chunk>(std::move(chunk)), serials_++};
}

double Partition::price() const {
  double sum = 0;
  for (const Entry& entry : entries_) sum += entry.chunk->price.volume;
  return sum;
}

bool Partition::isBetterThan(const Partition& other, std::size_t limit) const {
  return std::pair(std::max(size(), limit), price() + negligible_) <
         std::pair(std::max(other.size(), limit), other.price());
}

const Passage* Partition::blockedPassage() const {
  std::map<const Passage*, std::size_t> blockers{{nullptr, 0}};
  for (const Entry& entry : entries_) {
    const Chunk& chunk = *entry.chunk;
    if (chunk.price.blockage > 0) ++blockers[tariff_->blockedBy(chunk.hull, chunk.part)];
  }
  return std::ranges::max_element(blockers, {}, [](auto& entry) { return entry.second; })->first;
}

void Partition::splitTo(std::size_t count, std::size_t limit) {
  while (size() < limit) {
    Entry* best = nullptr;
    double most = negligible_;
    for (Entry& entry : entries_) {
      task_.stopIfCancelled();
      const bool blocks = entry.chunk->price.blockage > 0;
      if (!blocks && size() >= count) continue;
      if (!entry.isAssessed) entry.split = bestSplit(*entry.chunk, foresight_, *tariff_);
      entry.isAssessed = true;
      if (!entry.split || (!blocks && entry.split->worth <= most)) continue;
      most = blocks ? Bounds::infinity : entry.split->worth;
      best = &entry;
    }
    if (!best) return;
    auto [first, second] = halvesOf(*best->chunk, best->split.value().cut, *tariff_);
    *best = entryOf(std::move(first));
    entries_.push_back(entryOf(std::move(second)));
  }
}

bool Partition::areNeighbours(std::size_t i, std::size_t k) const {
  Bounds box = (*this)[i].box;
  const double margin = 1e-3 * length(box.size());
  box = {box.min - Vec3{1, 1, 1} * margin, box.max + Vec3{1, 1, 1} * margin};
  return (*this)[i].part == (*this)[k].part && box.touches((*this)[k].box);
}

double Partition::priceOfJoining(std::size_t i, std::size_t k) {
  const auto [entry, isNew] =
      joiningPrices_.try_emplace(std::minmax(entries_[i].serial, entries_[k].serial));
  if (isNew) {
    const Chunk &a = (*this)[i], &b = (*this)[k];
    std::vector<Vec3> points = a.hull.vertices;
    points.insert(points.end(), b.hull.vertices.begin(), b.hull.vertices.end());
    entry->second = tariff_->priceIfClear(tariff_->roughHullOf(points), a.part) - a.price.volume -
                    b.price.volume;
  }
  return entry->second;
}

void Partition::joinTo(std::size_t count) {
  for (bool mayBeApart = false;;) {
    task_.stopIfCancelled();
    double least = size() > count ? Bounds::infinity : negligible_;
    std::optional<Pair> best;
    for (std::size_t i = 0; i < size(); ++i) {
      for (std::size_t k = i + 1; k < size(); ++k) {
        if ((*this)[i].part != (*this)[k].part || (!mayBeApart && !areNeighbours(i, k))) continue;
        if (const double price = priceOfJoining(i, k); price < least) {
          least = price;
          best = {i, k};
        }
      }
    }
    if (best) {
      entries_[best->first] =
          entryOf(joined((*this)[best->first], (*this)[best->second], *tariff_));
      entries_.erase(entries_.begin() + static_cast<std::ptrdiff_t>(best->second));
    } else if (mayBeApart) {
      return;
    }
    // Trying every pair is too dear while there are many.
    mayBeApart = !best || size() <= 24;
  }
}

void Partition::recut() {
  for (std::size_t i = 0; i < size(); ++i) {
    for (std::size_t k = i + 1; k < size(); ++k) {
      if (!areNeighbours(i, k)) continue;
      if (std::exchange(wasRecut_[std::minmax(entries_[i].serial, entries_[k].serial)], true))
        continue;
      task_.stopIfCancelled();
      const Chunk &a = (*this)[i], &b = (*this)[k];
      const double price = a.price.volume + b.price.volume;
      if (price - a.solid.volume() - b.solid.volume() < 10 * negligible_) continue;
      const Chunk both = joined(a, b, *tariff_);
      const std::optional<Split> split = both.price.blockage > 0
                                             ? bestClearSplit(both, price, *tariff_)
                                             : bestSplit(both, 0, *tariff_);
      if (!split) continue;
      auto [first, second] = halvesOf(both, split->cut, *tariff_);
      if (first.price.blockage + second.price.blockage == 0 &&
          first.price.volume + second.price.volume < price - 5 * negligible_) {
        entries_[i] = entryOf(std::move(first));
        entries_[k] = entryOf(std::move(second));
        wasRecut_[std::minmax(entries_[i].serial, entries_[k].serial)] = true;
      }
    }
  }
}

Partition partitionOf(const std::vector<Chunk>& parts, std::size_t count, const Tariff& tariff,
                      const Task& task) {
  const Task quiet = sharedBetweenThreads(task);
  Partition fewest(parts, tariff, 0, quiet);
  if (tariff.hasPassages()) fewest = fewestChunks(std::move(fewest), count);
  if (fewest.size() > count || count == parts.size() || fewest.blockedPassage()) return fewest;

  std::vector<Partition> tries;
  tries.reserve(strategies.size() + 1);
  for (const Strategy& strategy : strategies)
    tries.emplace_back(parts, tariff, strategy.foresight, quiet);
  parallelFor(tries.size(), [&](std::size_t i) {
    tries[i].splitTo(count + strategies[i].surplus, limitFor(count));
    if (tries[i].blockedPassage()) return;
    tries[i].joinTo(count);
    tries[i].recut();
  });
  if (tariff.hasPassages()) {
    // Joining may not find its way back to few enough, but splitting blocks nothing.
    std::erase_if(tries, [](const Partition& tried) { return tried.blockedPassage(); });
    fewest.splitTo(count, count);
    tries.push_back(std::move(fewest));
  }
  const auto rank = [&] {
    std::ranges::stable_sort(tries, {}, [&](const Partition& p) {
      return std::pair(std::max(p.size(), count), p.price());
    });
  };
  rank();
  parallelFor(std::min(finalists, tries.size()), [&](std::size_t i) {
    for (const std::size_t surplus : laterSurpluses) {
      Partition next = tries[i];
      next.splitTo(count + surplus, limitFor(count));
      next.joinTo(count);
      next.recut();
      if (next.isBetterThan(tries[i], count)) tries[i] = std::move(next);
    }
    tries[i].recut();
  });
  rank();
  return tries.front();
}

}  // namespace lodestone::convex
