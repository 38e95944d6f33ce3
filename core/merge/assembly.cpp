// Sheets are made apart, so each knows only its own plane. Two things join them. A corner of one
// sheet is the same vertex as a corner of another if it is the same point, and two regions border
// the same cell if they have the same list of tools on that side. Both are looked up in tables, and
// numbered as they first come up, which is what makes the result the same for every engine.

#include "core/merge/assembly.hpp"

#include <bit>
#include <unordered_map>

#include "core/base/parallel.hpp"
#include "core/merge/invariants.hpp"

namespace lodestone {
namespace {

/// Tells which corners of different sheets are one point. It is a hash table with linear probing,
/// keyed by a point's nearest doubles: equal points have equal doubles, so they land together.
/// Unequal ones may too, so a match is confirmed by planes. A vertex is where three planes meet,
/// and another point is that vertex if it is on all three. Mostly they are the very same three, so
/// integers are needed only where more than three planes meet.
class VertexTable {
 public:
  using Planes = std::array<Index, 3>;

  VertexTable(const Scene& scene, std::size_t corners)
      : scene_(scene), slots_(std::bit_ceil(corners + 1), noIndex) {}

  Index findOrAdd(const Vec3& position, const Planes& planes) {
    Index& slot = slotFor(position, planes[0], [&](Index vertex) {
      const Planes& known = planes_[vertex];
      return std::all_of(planes.begin(), planes.end(), [&](Index plane) {
        return std::find(known.begin(), known.end(), plane) != known.end() ||
               side(scene_.plane(plane), exact(vertex)) == 0;
      });
    });
    if (slot == noIndex) {
      slot = sizeOf(positions);
      positions.push_back(position);
      planes_.push_back(planes);
    }
    return slot;
  }

  /// noIndex if the point is no corner of any sheet.
  Index find(const Point& point, Index plane) {
    return slotFor(point.rounded, plane, [&](Index vertex) {
      return std::all_of(planes_[vertex].begin(), planes_[vertex].end(),
                         [&](Index known) { return side(scene_.plane(known), point) == 0; });
    });
  }

  std::vector<Vec3> positions;

 private:
  /// The slot of the vertex that `isSame` accepts, or else the empty one where it belongs.
  template <class IsSame>
  Index& slotFor(const Vec3& position, Index plane, const IsSame& isSame) {
    const Index part = scene_.planes[plane].part;
    std::uint64_t hash = part;
    for (int axis = 0; axis < 3; ++axis) {
      hash = (hash ^ std::bit_cast<std::uint64_t>(position[axis] + 0.0)) * 0x9e3779b97f4a7c15;
      hash ^= hash >> 32;
    }
    for (;; ++hash) {
      Index& slot = slots_[hash & (slots_.size() - 1)];
      if (slot == noIndex || (positions[slot] == position &&
                              scene_.planes[planes_[slot][0]].part == part && isSame(slot))) {
        return slot;
      }
    }
  }

  const Point& exact(Index vertex) {
    const auto [entry, isNew] = exact_.try_emplace(vertex);
    if (isNew) {
      const auto [p, q, r] = planes_[vertex];
      entry->second = meet(scene_.plane(p), scene_.plane(q), scene_.plane(r)).value();
    }
    return entry->second;
  }

  const Scene& scene_;
  std::vector<Index> slots_;
  std::vector<Planes> planes_;
  std::unordered_map<Index, Point> exact_;
};

class CellTable {
 public:
  explicit CellTable(std::vector<MergedSet::Cell>& cells) : cells_(cells) { findOrAdd({}); }

  Index findOrAdd(const std::vector<Index>& tools) {
    const auto [entry, isNew] = indices_.try_emplace(tools, sizeOf(cells_));
    if (isNew) cells_.push_back({tools});
    return entry->second;
  }

 private:
  struct Hash {
    std::size_t operator()(const std::vector<Index>& tools) const {
      std::size_t hash = 0;
      for (const Index tool : tools) hash = hash * 0x9e3779b1 + tool + 1;
      return hash;
    }
  };

  std::vector<MergedSet::Cell>& cells_;
  std::unordered_map<std::vector<Index>, Index, Hash> indices_;
};

Index shifted(Index index, Index by) {
  return index == noIndex ? noIndex : index + by;
}

/// Appends a sheet's stars and edges, running straight through points that are no sheet's corner.
void appendGraph(MergedSet& set, Index plane, Index firstFacet, const Sheet& sheet,
                 const Index* vertexOf) {
  std::vector<Index> starOf(sheet.vertices.size(), noIndex);
  for (Index v = 0; v < sheet.vertices.size(); ++v) {
    if (vertexOf[v] == noIndex) continue;
    starOf[v] = sizeOf(set.stars);
    set.stars.push_back({vertexOf[v], plane, shifted(sheet.vertices[v].up, firstFacet),
                         shifted(sheet.vertices[v].down, firstFacet)});
  }

  std::vector<Index> keptAs(sheet.edges.size(), noIndex);
  Index edgeCount = sizeOf(set.edges);
  for (Index e = 0; e < sheet.edges.size(); ++e) {
    if (starOf[sheet.edges[e].from] != noIndex) keptAs[e] = edgeCount++;
  }
  for (const MergedSet::Edge& first : sheet.edges) {
    if (starOf[first.from] == noIndex) continue;
    const MergedSet::Edge* last = &first;
    while (starOf[last->to] == noIndex) last = &sheet.edges[last->next];
    set.edges.push_back({starOf[first.from], starOf[last->to], shifted(first.left, firstFacet),
                         shifted(first.right, firstFacet),
                         last->next == noIndex ? noIndex : keptAs[last->next]});
  }
}

/// Sums run about a point of the facet or cell itself, so small ones far away keep their digits.
void measure(MergedSet& set) {
  std::vector<const Vec3*> facetOrigins(set.facets.size());
  for (const MergedSet::Edge& edge : set.edges) {
    const Vec3& from = set.vertices[set.stars[edge.from].vertex];
    const Vec3& to = set.vertices[set.stars[edge.to].vertex];
    const int axis = set.planes[set.stars[edge.from].plane].axis;
    for (const auto& [facet, sign] : {std::pair(edge.left, 0.5), std::pair(edge.right, -0.5)}) {
      if (facet == noIndex) continue;
      const Vec3*& origin = facetOrigins[facet];
      if (!origin) origin = &from;
      set.facets[facet].area += sign * cross(from - *origin, to - *origin)[axis];
    }
  }

  std::vector<const Vec3*> cellOrigins(set.cells.size());
  for (Index f = 0; f < set.facets.size(); ++f) {
    MergedSet::Facet& facet = set.facets[f];
    const auto& [a, b, c, d] = set.planes[facet.plane].rounded;
    const Vec3 normal{a, b, c};
    for (const auto& [cell, sign] : {std::pair(facet.below, 1), std::pair(facet.above, -1)}) {
      const Vec3*& origin = cellOrigins[cell];
      if (!origin) origin = facetOrigins[f];
      set.cells[cell].volume += sign * facet.area * dot(normal, *facetOrigins[f] - *origin);
    }
    facet.area = std::max(0.0, facet.area) * length(normal);
  }
  for (MergedSet::Cell& cell : set.cells) cell.volume = std::max(0.0, cell.volume) / 3;
  set.cells[MergedSet::outside].volume = 0;
}

/// Fills in the vertices, stars and edges.
void joinAtVertices(MergedSet& set, const Scene& scene, const std::vector<Sheet>& sheets) {
  std::size_t starCount = 0;
  std::size_t edgeCount = 0;
  for (const Sheet& sheet : sheets) {
    starCount += sheet.vertices.size();
    edgeCount += sheet.edges.size();
  }

  VertexTable vertices(scene, starCount);
  std::vector<Index> vertexOf;
  vertexOf.reserve(starCount);
  for (Index plane = 0; plane < sheets.size(); ++plane) {
    for (const Sheet::Vertex& v : sheets[plane].vertices) {
      vertexOf.push_back(v.isCorner()
                             ? vertices.findOrAdd(v.position, {plane, v.cutters[0], v.cutters[1]})
                             : noIndex);
    }
  }

  set.stars.reserve(starCount);
  set.edges.reserve(edgeCount);
  Index* sheetVertices = vertexOf.data();
  Index firstFacet = 0;
  for (Index plane = 0; plane < sheets.size(); ++plane) {
    const Sheet& sheet = sheets[plane];
    for (Index v = 0; v < sheet.vertices.size(); ++v) {
      if (sheet.vertices[v].isCorner()) continue;
      sheetVertices[v] = vertices.find(sheet.passedPoints[sheet.vertices[v].passedPoint], plane);
    }
    appendGraph(set, plane, firstFacet, sheet, sheetVertices);
    sheetVertices += sheet.vertices.size();
    firstFacet += sizeOf(sheet.labels);
  }
  set.vertices = std::move(vertices.positions);
}

/// Fills in the planes, facets and cells.
void joinAtCells(MergedSet& set, const Scene& scene, const std::vector<Sheet>& sheets) {
  CellTable cells(set.cells);
  set.planes.reserve(sheets.size());
  for (Index plane = 0; plane < sheets.size(); ++plane) {
    set.planes.push_back(scene.plane(plane));
    for (const Sheet::Label& label : sheets[plane].labels) {
      set.facets.push_back({plane, cells.findOrAdd(label.above), cells.findOrAdd(label.below),
                            scene.planes[plane].part});
    }
  }
}

}  // namespace

MergedSet assemble(const Scene& scene, const std::vector<Sheet>& sheets) {
  MergedSet set;
  constexpr std::array joins{joinAtVertices, joinAtCells};
  parallelFor(joins.size(), [&](std::size_t i) { joins[i](set, scene, sheets); });
  assertInvariants(set);
  measure(set);
  return set;
}

}  // namespace lodestone
