// The walls of a region are found by joining what is next to each other, one dimension at a time.
// Half-edges that follow each other at a star make a cycle. A cycle and the holes in it make a
// face, which has two sides. Sides that look at each other around an edge make a shell. A shell and
// the shells that float inside it bound a region.
//
// Labels settle nearly all of it: mostly a facet passes a star once, and a cell passes an edge
// once. Geometry is asked only where one passes twice.

#include "core/lod/regions.hpp"

#include <map>

#include "core/geometry/shells.hpp"
#include "core/lod/model.hpp"

namespace lodestone {
namespace {

/// Edge e has the half-edges 2e, with its left facet, and 2e + 1, with its right one. Each runs
/// with its facet on the left.
class HalfEdges {
 public:
  explicit HalfEdges(const MergedSet& set) : set_(set) {}

  Index size() const { return 2 * sizeOf(set_.edges); }
  Index facet(Index half) const { return half % 2 == 0 ? edge(half).left : edge(half).right; }
  Index startStar(Index half) const { return half % 2 == 0 ? edge(half).from : edge(half).to; }
  Index startVertex(Index half) const { return set_.stars[startStar(half)].vertex; }
  const Vec3& start(Index half) const { return set_.vertices[startVertex(half)]; }
  const Vec3& end(Index half) const { return start(half ^ 1); }
  Vec3 middle(Index half) const { return (start(half) + end(half)) * 0.5; }
  const Plane& plane(Index half) const { return set_.planes[set_.stars[edge(half).from].plane]; }

  /// The side of another plane through the edge that the half-edge's facet lies on.
  int sideOf(Index half, const Plane& other) const {
    return leftSide(plane(half), other) * (half % 2 == 0 ? 1 : -1);
  }

 private:
  const MergedSet::Edge& edge(Index half) const { return set_.edges[half / 2]; }

  const MergedSet& set_;
};

/// Joins the two entries that have each key. Does nothing, and says so, if a key has more.
bool joinPairs(std::vector<std::pair<Index, Index>>& keyed, DisjointSets& sets) {
  std::sort(keyed.begin(), keyed.end());
  for (std::size_t i = 2; i < keyed.size(); ++i) {
    if (keyed[i].first == keyed[i - 2].first) return false;
  }
  for (std::size_t i = 1; i < keyed.size(); ++i) {
    if (keyed[i].first == keyed[i - 1].first) sets.unite(keyed[i - 1].second, keyed[i].second);
  }
  return true;
}

void joinAroundStar(const Model& model, const HalfEdges& halves, Index star, DisjointSets& cycles) {
  std::vector<Index> leaving;
  for (const Index e : model.edgesOfStar[star]) {
    leaving.push_back(2 * e + (model.set->edges[e].to == star));
  }
  const Point centre = model.exactVertex(model.set->stars[star].vertex);
  const auto tip = [&](Index half) { return model.exactVertex(halves.startVertex(half ^ 1)); };
  std::sort(leaving.begin(), leaving.end(), [&](Index a, Index b) {
    if (a % 2 != b % 2) return a % 2 < b % 2;
    return orientation(centre, tip(a), tip(b), halves.plane(a).axis) > 0;
  });
  for (std::size_t i = 0; i < leaving.size(); ++i) {
    cycles.unite(leaving[i], leaving[(i + 1) % leaving.size()] ^ 1);
  }
}

DisjointSets cyclesOf(const Model& model, const HalfEdges& halves) {
  DisjointSets cycles(halves.size());
  std::vector<std::pair<Index, Index>> byFacet;
  for (Index star = 0; star < model.set->stars.size(); ++star) {
    byFacet.clear();
    for (const Index e : model.edgesOfStar[star]) {
      for (const Index half : {2 * e, 2 * e + 1}) {
        if (halves.facet(half) != noIndex) byFacet.emplace_back(halves.facet(half), half);
      }
    }
    if (!joinPairs(byFacet, cycles)) joinAroundStar(model, halves, star, cycles);
  }
  return cycles;
}

/// Of a facet's outlines, the innermost around a hole. A cycle is named by its first half-edge.
Index outlineAround(const Model& model, const HalfEdges& halves, DisjointSets& cycles, Index hole) {
  const Index facet = halves.facet(hole);
  const int u = halves.plane(hole).u(), v = halves.plane(hole).v();
  const Vec3 point = halves.middle(hole);
  std::map<Index, bool, std::greater<>> isAround;
  for (const Index e : model.edgesOfFacet[facet]) {
    const Vec3 a = halves.start(2 * e) - point, b = halves.end(2 * e) - point;
    if ((a[u] > 0) == (b[u] > 0) || a[v] * b[u] <= b[v] * a[u]) continue;
    const Index cycle = cycles.find(2 * e + (model.set->edges[e].right == facet));
    if (cycle % 2 == 0 && cycle < hole) isAround[cycle] ^= true;
  }
  for (const auto& [outline, surrounds] : isAround) {
    if (surrounds) return outline;
  }
  return noIndex;
}

/// The face of each half-edge, named by its first one. Edges are sorted by their start and then
/// from below, so a cycle that begins with a left half is an outline, and any other is a hole.
std::vector<Index> facesOf(const Model& model, const HalfEdges& halves) {
  DisjointSets cycles = cyclesOf(model, halves);
  std::vector<Index> faceOf(halves.size(), noIndex);
  std::vector<Index> lastOutline(model.set->facets.size()), outlines(lastOutline.size());
  for (Index half = 0; half < halves.size(); ++half) {
    const Index facet = halves.facet(half);
    if (facet == noIndex) continue;
    if (const Index first = cycles.find(half); first != half) {
      faceOf[half] = faceOf[first];
    } else if (half % 2 == 0) {
      faceOf[half] = lastOutline[facet] = half;
      ++outlines[facet];
    } else {
      const Index around =
          outlines[facet] > 1 ? outlineAround(model, halves, cycles, half) : noIndex;
      faceOf[half] = around != noIndex ? around : lastOutline[facet];
    }
  }
  return faceOf;
}

/// The side of a face that is above (+1) or below (-1). A face's name is even, so both have one.
Index sideOf(Index face, int side) {
  return face + (side < 0);
}

Index cellAt(const MergedSet& set, const HalfEdges& halves, Index side) {
  const MergedSet::Facet& facet = set.facets[halves.facet(side & ~1U)];
  return side % 2 == 0 ? facet.above : facet.below;
}

/// Sorts the faces around an edge, turning from the first towards what is above it.
void joinAroundEdge(const HalfEdges& halves, const std::vector<Index>& faceOf,
                    const std::vector<Index>& around, DisjointSets& shells) {
  struct Wing {
    Index half;
    int quarter;  ///< 0 for the first, 1 above it, 2 opposite it, 3 below it.
    int ahead;    ///< Its side that the turn goes on to.
  };
  const Index first = around.front();
  std::vector<Wing> wings;
  for (const Index half : around) {
    if (half / 2 == first / 2) {
      wings.push_back(half == first ? Wing{half, 0, 1} : Wing{half, 2, -1});
    } else {
      const int side = halves.sideOf(half, halves.plane(first));
      wings.push_back({half, 2 - side, -side * halves.sideOf(first, halves.plane(half))});
    }
  }
  std::sort(wings.begin(), wings.end(), [&](const Wing& a, const Wing& b) {
    if (a.quarter != b.quarter || a.half == b.half) return a.quarter < b.quarter;
    return halves.sideOf(b.half, halves.plane(a.half)) == a.ahead;
  });
  for (std::size_t i = 0; i < wings.size(); ++i) {
    const Wing &a = wings[i], &b = wings[(i + 1) % wings.size()];
    shells.unite(sideOf(faceOf[a.half], a.ahead), sideOf(faceOf[b.half], -b.ahead));
  }
}

DisjointSets shellsOf(const MergedSet& set, const HalfEdges& halves,
                      const std::vector<Index>& faceOf) {
  const auto ends = [&](Index half) {
    return std::minmax({halves.startVertex(half), halves.startVertex(half ^ 1)});
  };
  Lists halvesFrom(set.vertices.size(), [&](const auto& add) {
    for (Index half = 0; half < halves.size(); ++half) {
      if (faceOf[half] != noIndex) add(ends(half).first, half);
    }
  });

  DisjointSets shells(halves.size());
  std::vector<std::pair<Index, Index>> byEnd, byCell;
  std::vector<Index> around;
  for (Index vertex = 0; vertex < halvesFrom.size(); ++vertex) {
    byEnd.clear();
    for (const Index half : halvesFrom[vertex]) byEnd.emplace_back(ends(half).second, half);
    std::sort(byEnd.begin(), byEnd.end());
    for (std::size_t i = 0; i < byEnd.size(); ++i) {
      const Index half = byEnd[i].second;
      around.push_back(half);
      for (const Index side : {faceOf[half], faceOf[half] + 1}) {
        byCell.emplace_back(cellAt(set, halves, side), side);
      }
      if (i + 1 < byEnd.size() && byEnd[i + 1].first == byEnd[i].first) continue;
      if (!joinPairs(byCell, shells)) joinAroundEdge(halves, faceOf, around, shells);
      around.clear();
      byCell.clear();
    }
  }
  return shells;
}

/// A closed wall of a cell, as fans of triangles that face away from the cell.
struct Shell {
  std::vector<std::array<const Vec3*, 3>> fans;
  Bounds box;
  double volume = 0;  ///< Six times, and negative if the cell is outside the shell.

  void add(const Vec3& a, const Vec3& b, const Vec3& c) {
    fans.push_back({&a, &b, &c});
    box.include(b);
    volume += dot(a - *fans.front()[0], cross(b - a, c - a));
  }

  bool surrounds(const Vec3& point) const {
    if (!box.touches({point, point})) return false;
    double winding = 0;
    for (const auto& [a, b, c] : fans) winding += shareOfView({*a, *b, *c}, point);
    return winding > 0.75;
  }

  /// Two points are tried, since one may lie where the shells touch.
  bool surrounds(const Shell& other) const {
    const auto middle = [](const auto& corners) { return (*corners[1] + *corners[2]) * 0.5; };
    return surrounds(middle(other.fans.front())) || surrounds(middle(other.fans.back()));
  }
};

/// Joins each shell that its cell surrounds to the smallest one that surrounds both. Returns those
/// that nothing surrounds.
std::vector<Index> nestShells(const MergedSet& set, const HalfEdges& halves,
                              const std::vector<Index>& faceOf, DisjointSets& shells) {
  std::vector<Index> shellCount(set.cells.size());
  shellCount[MergedSet::outside] = 1;
  for (Index side = 0; side < halves.size(); ++side) {
    if (faceOf[side & ~1U] == (side & ~1U) && shells.find(side) == side) {
      ++shellCount[cellAt(set, halves, side)];
    }
  }
  // Parts share the outside cell, but may pass through each other.
  std::map<std::pair<Index, Index>, std::map<Index, Shell>> byCellAndPart;
  for (Index half = 0; half < halves.size(); ++half) {
    if (faceOf[half] == noIndex) continue;
    for (const Index side : {faceOf[half], faceOf[half] + 1}) {
      const Index cell = cellAt(set, halves, side);
      if (shellCount[cell] == 1) continue;
      const Index outwards = side % 2 == 0 ? half ^ 1 : half;
      byCellAndPart[{cell, set.facets[halves.facet(half)].part}][shells.find(side)].add(
          halves.start(faceOf[half]), halves.start(outwards), halves.end(outwards));
    }
  }

  std::vector<Index> outermost;
  for (const auto& [key, walls] : byCellAndPart) {
    std::multimap<double, Index> bySize;
    for (const auto& [name, shell] : walls) {
      if (shell.volume > 0) bySize.emplace(shell.volume, name);
    }
    const bool isOutside = key.first == MergedSet::outside;
    for (const auto& [name, shell] : walls) {
      if (shell.volume > 0) continue;
      auto outer = bySize.upper_bound(-shell.volume);
      const bool isCertain = !isOutside && bySize.size() == 1;
      while (outer != bySize.end() && !isCertain && !walls.at(outer->second).surrounds(shell))
        ++outer;
      if (outer != bySize.end()) {
        shells.unite(name, outer->second);
      } else if (isOutside) {
        outermost.push_back(name);
      }
    }
  }
  return outermost;
}

}  // namespace

Regions::Regions(const Model& model) {
  const MergedSet& set = *model.set;
  const HalfEdges halves(set);
  const std::vector<Index> faceOf = facesOf(model, halves);
  DisjointSets shells = shellsOf(set, halves, faceOf);

  std::vector<Index> regionOf(halves.size(), noIndex);
  for (const Index shell : nestShells(set, halves, faceOf, shells)) regionOf[shell] = surroundings;
  std::vector<Index> cellOf{MergedSet::outside};
  const auto regionAt = [&](Index side) {
    Index& region = regionOf[shells.find(side)];
    if (region == noIndex) {
      region = sizeOf(cellOf);
      cellOf.push_back(cellAt(set, halves, side));
    }
    return region;
  };
  std::vector<Segment> pairs;
  for (Index half = 0; half < halves.size(); half += 2) {
    if (faceOf[half] != half) continue;
    const Segment pair{regionAt(half), regionAt(half + 1)};
    pairs.push_back({std::min(pair[0], pair[1]), std::max(pair[0], pair[1])});
  }
  sortUnique(pairs);

  ofCell = Lists(set.cells.size(), [&](const auto& add) {
    for (Index region = 0; region < cellOf.size(); ++region) add(cellOf[region], region);
  });
  neighbours = Lists(cellOf.size(), [&](const auto& add) {
    for (const auto& [a, b] : pairs) {
      add(a, b);
      add(b, a);
    }
  });
}

}  // namespace lodestone
