#include "core/lod/meters.hpp"

#include <queue>

#include "core/lod/regions.hpp"
#include "core/lod/surface.hpp"

namespace lodestone {

SurfaceMeter::SurfaceMeter(const Model& model)
    : model_(model),
      facings_(model.set->facets.size()),
      shares_(model.set->vertices.size()),
      isStale_(shares_.size()) {}

void SurfaceMeter::update(const std::vector<Index>& changedCells, const CellMask& solid) {
  for (const Index cell : changedCells) {
    for (const Index facet : model_.facetsOfCell[cell]) updateFacet(facet, solid);
  }
  for (const Index vertex : stale_) {
    const int share = trianglesAt(model_, vertex, solid);
    triangles_ += share - std::exchange(shares_[vertex], share);
    isStale_[vertex] = 0;
  }
  stale_.clear();
}

void SurfaceMeter::updateFacet(Index facet, const CellMask& solid) {
  const int now = model_.facing(facet, solid);
  const int before = std::exchange(facings_[facet], now);
  if (now == before) return;
  if (now == 0 || before == 0) area_.change(model_.set->facets[facet].area, now != 0);
  for (const Index e : model_.edgesOfFacet[facet]) {
    for (const Index star : {model_.set->edges[e].from, model_.set->edges[e].to}) {
      const Index vertex = model_.set->stars[star].vertex;
      if (std::exchange(isStale_[vertex], 1) == 0) stale_.push_back(vertex);
    }
  }
}

PieceMeter::PieceMeter(const Model& model)
    : regions_(model.regions()),
      isSolid_(regions_.neighbours.size()),
      searchOf_(isSolid_.size(), noIndex) {}

/// Only a component that holds a changed region, or one next to it, can split, join, come or go.
void PieceMeter::update(const std::vector<Index>& changedCells) {
  std::vector<Index> seeds;
  for (const Index cell : changedCells) {
    for (const Index region : regions_.ofCell[cell]) {
      const auto neighbours = regions_.neighbours[region];
      seeds.push_back(region);
      seeds.insert(seeds.end(), neighbours.begin(), neighbours.end());
    }
  }
  pieces_ -= componentsAt(seeds, true);
  voids_ -= componentsAt(seeds, false);
  for (const Index cell : changedCells) {
    for (const Index region : regions_.ofCell[cell]) isSolid_[region] ^= 1;
  }
  pieces_ += componentsAt(seeds, true);
  voids_ += componentsAt(seeds, false);
}

/// A search spreads from each seed, and searches that meet become one. The last one still running
/// need not finish. Regions with few neighbours go first, so that it is the bulk of the part, or
/// the air around it, that is never explored.
long PieceMeter::componentsAt(const std::vector<Index>& seeds, bool ofSolid) {
  using Waiting = std::pair<std::size_t, Index>;
  std::priority_queue<Waiting, std::vector<Waiting>, std::greater<>> waiting;
  std::vector<Index> reached;
  std::vector<long> waitingIn;
  const auto reach = [&](Index region, Index search) {
    searchOf_[region] = search;
    reached.push_back(region);
    waiting.emplace(regions_.neighbours[region].size(), region);
  };
  for (const Index seed : seeds) {
    if ((isSolid_[seed] != 0) != ofSolid || searchOf_[seed] != noIndex) continue;
    reach(seed, sizeOf(waitingIn));
    waitingIn.push_back(1);
  }

  DisjointSets searches(waitingIn.size());
  long running = std::ssize(waitingIn), finished = 0;
  while (running > 1) {
    const Index region = waiting.top().second;
    waiting.pop();
    Index own = searches.find(searchOf_[region]);
    for (const Index next : regions_.neighbours[region]) {
      if ((isSolid_[next] != 0) != ofSolid) continue;
      if (searchOf_[next] == noIndex) {
        reach(next, own);
        ++waitingIn[own];
      } else if (const Index other = searches.find(searchOf_[next]); other != own) {
        searches.unite(own, other);
        waitingIn[std::min(own, other)] = waitingIn[own] + waitingIn[other];
        own = std::min(own, other);
        --running;
      }
    }
    if (--waitingIn[own] == 0) {
      --running;
      ++finished;
    }
  }
  for (const Index region : reached) searchOf_[region] = noIndex;
  return finished + running;
}

std::vector<Index> cellsOf(const CellMask& solid) {
  std::vector<Index> cells;
  for (Index cell = 0; cell < solid.size(); ++cell) {
    if (solid[cell]) cells.push_back(cell);
  }
  return cells;
}

}  // namespace lodestone
