#include "core/lod/breaks.hpp"

#include <map>
#include <set>

#include "core/lod/regions.hpp"

namespace lodestone {
namespace {

/// The pieces of a solid, and those of the space around it. Each is known by its first region.
struct Components {
  std::vector<bool> isSolid;
  DisjointSets sets;

  Components(const Regions& regions, const CellMask& solid)
      : isSolid(regions.neighbours.size()), sets(isSolid.size()) {
    for (Index cell = 0; cell < solid.size(); ++cell) {
      for (const Index region : regions.ofCell[cell]) isSolid[region] = solid[cell] != 0;
    }
    for (Index region = 0; region < isSolid.size(); ++region) {
      for (const Index other : regions.neighbours[region]) {
        if (isSolid[other] == isSolid[region]) sets.unite(region, other);
      }
    }
  }

  bool isVoid(Index region) {
    return !isSolid[region] && sets.find(region) != Regions::surroundings;
  }
};

}  // namespace

Breaks breaksIn(const Model& model, const CellMask& solid) {
  Components full(model.regions(), model.fullPart), level(model.regions(), solid);
  Breaks breaks;
  std::map<Index, Index> heirOfPiece;
  std::set<Index> voids, oldVoids;
  for (Index region = 0; region < full.isSolid.size(); ++region) {
    const Index component = level.sets.find(region);
    if (full.isSolid[region] && level.isSolid[region]) {
      const Index heir = heirOfPiece.try_emplace(full.sets.find(region), component).first->second;
      breaks.isSplit = breaks.isSplit || heir != component;
    } else if (level.isVoid(region)) {
      voids.insert(component);
      if (full.isVoid(region)) oldVoids.insert(component);
    }
  }
  breaks.sealsAVoid = voids != oldVoids;
  return breaks;
}

}  // namespace lodestone
