#include "core/merge/planar_graph.hpp"

namespace lodestone {

PlanarGraph::PlanarGraph(const Scene& scene, std::vector<const Point*> sortedPoints,
                         std::vector<Edge> lines)
    : points(std::move(sortedPoints)), edges(std::move(lines)) {
  around = Lists(points.size(), [&](const auto& add) {
    for (Index e = 0; e < edges.size(); ++e) add(edges[e].from, 2 * e);
    for (Index e = 0; e < edges.size(); ++e) add(edges[e].to, 2 * e + 1);
  });
  const auto turnsLeftTo = [&](Index a, Index b) {
    if (a % 2 != b % 2 || a == b) return a % 2 < b % 2;
    const Edge& edge = edges[a / 2];
    const int left = a % 2 == 0 ? edge.leftSide : -edge.leftSide;
    return side(scene.plane(edge.cutter), *points[tipOf(b)]) == left;
  };
  for (Index point = 0; point < points.size(); ++point) {
    std::sort(around[point].begin(), around[point].end(), turnsLeftTo);
  }
}

std::vector<Index> sortPoints(const Plane& plane, std::vector<const Point*>& points) {
  struct Entry {
    Vec2 rounded;
    Index index;
  };
  std::vector<Entry> entries(points.size());
  for (Index i = 0; i < points.size(); ++i) {
    entries[i] = {{points[i]->rounded[plane.u()], points[i]->rounded[plane.v()]}, i};
  }
  const auto compareExactly = [&](const Entry& a, const Entry& b) {
    return compareIn(plane, *points[a.index], *points[b.index]);
  };

  // The doubles nearly always give the right order. Where not, it is within a run of equal u.
  std::sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) {
    return a.rounded.x < b.rounded.x || (a.rounded.x == b.rounded.x && a.rounded.y < b.rounded.y);
  });
  std::vector<const Point*> distinct;
  std::vector<Index> places(points.size());
  const auto place = [&](auto first, auto last) {
    for (auto entry = first; entry != last; ++entry) {
      const int step = entry == first ? -1 : compareExactly(entry[-1], *entry);
      if (step > 0) return false;
      if (step < 0) distinct.push_back(points[entry->index]);
      places[entry->index] = sizeOf(distinct) - 1;
    }
    return true;
  };
  for (auto first = entries.begin(); first != entries.end();) {
    const auto last = std::find_if(first, entries.end(),
                                   [&](const Entry& e) { return e.rounded.x != first->rounded.x; });
    if (const std::size_t before = distinct.size(); !place(first, last)) {
      distinct.resize(before);
      std::sort(first, last, [&](auto& a, auto& b) { return compareExactly(a, b) < 0; });
      place(first, last);
    }
    first = last;
  }
  points = std::move(distinct);
  return places;
}

}  // namespace lodestone
