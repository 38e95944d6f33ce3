#pragma once

#include <memory>
#include <vector>

#include "core/geometry/lists.hpp"
#include "core/merge/merged_set.hpp"
#include "core/model/outline.hpp"

namespace lodestone {

struct Regions;

/// A choice of cells: for each, 1 if it is solid.
using CellMask = std::vector<std::uint8_t>;

/// The cells of `a` that are not in `b`.
CellMask without(CellMask a, const CellMask& b);

inline bool isEmpty(const CellMask& cells) {
  return std::find(cells.begin(), cells.end(), 1) == cells.end();
}

/// A document's structure joined to its merged set: all that levels are made from. It never
/// changes, so threads can share it.
class Model {
 public:
  /// `merged` must be the merged set of the outline's tools.
  Model(Outline structure, std::shared_ptr<const MergedSet> merged);

  /// +1 if a facet is on the surface of `solid` with the outside above it, -1 if below, else 0.
  int facing(Index facet, const CellMask& solid) const {
    return facet == noIndex ? 0 : solid[set->facets[facet].below] - solid[set->facets[facet].above];
  }

  double volumeOf(const CellMask& solid) const;
  Bounds boundsOf(const CellMask& solid) const;
  /// The cells inside any tool of a feature.
  CellMask cellsIn(Index feature) const;
  Point exactVertex(Index vertex) const;
  /// Worked out at the first call.
  const Regions& regions() const;

  Outline outline;
  std::shared_ptr<const MergedSet> set;
  Lists cellsOfTool;
  Lists facetsOfCell;
  Lists edgesOfFacet;
  Lists edgesOfStar;
  Lists starsOfVertex;
  CellMask fullPart;
  double fullVolume = 0;

 private:
  struct OnDemand;
  std::shared_ptr<OnDemand> onDemand_;
};

}  // namespace lodestone
