#pragma once

#include <optional>
#include <vector>

#include "core/convex/passage.hpp"

namespace lodestone::convex {

/// What a convex piece costs, as a volume.
class Tariff {
 public:
  /// Hulls are worked out to within `coarseness`.
  Tariff(const std::vector<Passage>& passages, double tolerance, double coarseness);

  struct Price {
    /// Its own volume, and several times over what it takes from passages.
    double volume = 0;
    double blockage = 0;  ///< The share that it takes of the middles of passages. It must be none.
  };

  bool hasPassages() const { return !lanes_.empty(); }
  Mesh roughHullOf(const std::vector<Vec3>& points) const;
  Price priceOf(const Mesh& hull, Index part) const;
  /// The volume of that price, or infinity if a passage is blocked. That is much quicker to find.
  double priceIfClear(const Mesh& hull, Index part) const;
  /// The first passage whose middle a hull takes some of, or null.
  const Passage* blockedBy(const Mesh& hull, Index part) const;
  /// Planes through the axes, and along the walls and ends, of the passages that a hull reaches
  /// into.
  std::vector<Wall> cutsAlongPassages(const Mesh& hull, Index part) const;

 private:
  struct Lane {
    Passage passage;
    Bounds box;
    Polytope whole;
    Polytope middle;
  };

  template <class Visit>
  void forEachLaneIn(const Mesh& hull, Index part, const Visit& visit) const;

  std::vector<Lane> lanes_;
  double coarseness_;
};

/// A spot on the surface, and how far it looks out over air.
struct Sight {
  Vec3 point;  ///< Just below the surface.
  Wall wall;
  Index face = 0;
  double area = 0;  ///< That it stands for.
  double reach = 0;
};

/// Some of a part, to be covered by one convex piece.
struct Chunk {
  Index part = 0;
  Polytope solid;
  std::vector<Sight> sights;
  std::vector<Wall> cuts;  ///< That it was made by.
  Mesh hull;
  Bounds box;
  Tariff::Price price;
};

Chunk chunkOf(const Mesh& mesh, Index part, double tolerance, const Tariff& tariff);
Chunk joined(const Chunk& a, const Chunk& b, const Tariff& tariff);
std::array<Chunk, 2> halvesOf(const Chunk& chunk, const Wall& cut, const Tariff& tariff);

struct Split {
  Wall cut;
  double worth = 0;
};

/// The plane that saves most. Cutting a ring in two saves nothing yet, so the air that the cut
/// takes out of the faces' sight counts too, with the weight `foresight`.
std::optional<Split> bestSplit(const Chunk& chunk, double foresight, const Tariff& tariff);
/// The same among the planes that leave every passage clear, and two halves under a price.
std::optional<Split> bestClearSplit(const Chunk& chunk, double price, const Tariff& tariff);

}  // namespace lodestone::convex
