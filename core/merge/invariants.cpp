// All that the levels take for granted about a merged set.

#include "core/merge/invariants.hpp"

#include <fmt/core.h>

#include "core/base/process.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone {
namespace {

template <class Value>
bool areDistinct(std::vector<Value> values) {
  const std::size_t count = values.size();
  sortUnique(values);
  return values.size() == count;
}

bool indicesAreInRange(const MergedSet& set) {
  const auto isFacet = [&](Index f) { return f == noIndex || f < set.facets.size(); };
  return std::ranges::all_of(set.facets,
                             [&](const MergedSet::Facet& f) {
                               return f.plane < set.planes.size() &&
                                      std::max(f.above, f.below) < set.cells.size();
                             }) &&
         std::ranges::all_of(set.stars,
                             [&](const MergedSet::Star& s) {
                               return s.vertex < set.vertices.size() &&
                                      s.plane < set.planes.size() && isFacet(s.up) &&
                                      isFacet(s.down);
                             }) &&
         std::ranges::all_of(set.edges, [&](const MergedSet::Edge& e) {
           return std::max(e.from, e.to) < set.stars.size() && isFacet(e.left) &&
                  isFacet(e.right) && (e.next == noIndex || e.next < set.edges.size());
         });
}

bool cellsAreToolSets(const MergedSet& set) {
  std::vector<std::vector<Index>> lists;
  for (const MergedSet::Cell& cell : set.cells) {
    if (std::ranges::adjacent_find(cell.tools, std::greater_equal()) != cell.tools.end())
      return false;
    lists.push_back(cell.tools);
  }
  return !lists.empty() && lists[MergedSet::outside].empty() && areDistinct(lists);
}

bool facetsPartCells(const MergedSet& set) {
  std::vector<std::array<Index, 3>> labels;
  for (const MergedSet::Facet& facet : set.facets) {
    if (facet.above == facet.below) return false;
    labels.push_back({facet.plane, facet.above, facet.below});
  }
  return std::ranges::is_sorted(set.facets, {}, &MergedSet::Facet::plane) && areDistinct(labels);
}

bool verticesHaveThreePlanes(const MergedSet& set) {
  std::vector<int> planes(set.vertices.size());
  std::vector<Segment> stars;
  for (const MergedSet::Star& star : set.stars) {
    ++planes[star.vertex];
    stars.push_back({star.plane, star.vertex});
  }
  return std::ranges::all_of(planes, [](int count) { return count >= 3; }) &&
         std::ranges::is_sorted(set.stars, {}, &MergedSet::Star::plane) && areDistinct(stars);
}

bool edgesPartFacets(const MergedSet& set) {
  const auto isSound = [&](const MergedSet::Edge& edge) {
    const Index plane = set.stars[edge.from].plane;
    const auto isInPlane = [&](Index f) { return f == noIndex || set.facets[f].plane == plane; };
    return edge.from < edge.to && set.stars[edge.to].plane == plane && edge.left != edge.right &&
           isInPlane(edge.left) && isInPlane(edge.right) &&
           (edge.next == noIndex || set.edges[edge.next].from == edge.to);
  };
  return std::ranges::all_of(set.edges, isSound) &&
         std::ranges::is_sorted(set.edges, {}, &MergedSet::Edge::from);
}

/// Visits the edges of every facet, directed so that the facet is on their left.
template <class Visit>
void forEachBorder(const MergedSet& set, const Visit& visit) {
  for (const MergedSet::Edge& edge : set.edges) {
    if (edge.left != noIndex) visit(edge.left, edge.from, edge.to);
    if (edge.right != noIndex) visit(edge.right, edge.to, edge.from);
  }
}

template <class Value>
bool areTheSame(std::vector<Value>& a, std::vector<Value>& b) {
  std::ranges::sort(a);
  std::ranges::sort(b);
  return a == b;
}

bool facetsAreClosed(const MergedSet& set) {
  std::vector<Segment> leaving, arriving;
  forEachBorder(set, [&](Index facet, Index from, Index to) {
    leaving.push_back({from, facet});
    arriving.push_back({to, facet});
  });
  return areTheSame(leaving, arriving);
}

bool cellsAreClosed(const MergedSet& set) {
  std::array<std::vector<std::array<Index, 3>>, 2> byDirection;
  forEachBorder(set, [&](Index facet, Index fromStar, Index toStar) {
    const Index from = set.stars[fromStar].vertex, to = set.stars[toStar].vertex;
    const auto [low, high] = std::minmax(from, to);
    byDirection[from < to].push_back({low, high, set.facets[facet].below});
    byDirection[from > to].push_back({low, high, set.facets[facet].above});
  });
  return areTheSame(byDirection[0], byDirection[1]);
}

struct Invariant {
  const char* statement;
  bool (*holdsFor)(const MergedSet&);
};

constexpr std::array invariants{
    Invariant{"every index names something", indicesAreInRange},
    Invariant{"each cell has a set of tools of its own, and the first has none", cellsAreToolSets},
    Invariant{"a facet is all of its plane that lies between two different cells", facetsPartCells},
    Invariant{"a vertex has one star in each of three planes or more", verticesHaveThreePlanes},
    Invariant{"an edge runs forwards in one plane, between two different facets", edgesPartFacets},
    Invariant{"the border of each facet is closed", facetsAreClosed},
    Invariant{"the surface of each cell is closed, edge for edge", cellsAreClosed}};

}  // namespace

std::string brokenInvariantOf(const MergedSet& set) {
  for (const auto& [statement, holdsFor] : invariants) {
    if (!holdsFor(set)) return statement;
  }
  return "";
}

void assertInvariants(const MergedSet& set) {
#ifdef NDEBUG
  if (setting("LODESTONE_ASSERT", "").empty()) return;
#endif
  if (const std::string broken = brokenInvariantOf(set); !broken.empty()) {
    fmt::print(stderr, "lodestone: this does not hold in a merged set: {}\n", broken);
    std::abort();
  }
}

}  // namespace lodestone
