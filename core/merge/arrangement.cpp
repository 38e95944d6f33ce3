#include "core/merge/arrangement.hpp"

namespace lodestone {
namespace {

/// Points are numbered in the order of compareIn(), which runs one way along every line. So "lies
/// between" is a comparison of numbers, and strokes that overlap fall into equal pieces.
class Splitter {
 public:
  Splitter(const Scene& scene, const Plane& plane, const std::vector<Stroke>& strokes,
           PointPool& pool)
      : scene_(scene), plane_(plane), strokes_(strokes), pool_(pool) {
    for (const Stroke& stroke : strokes)
      points.insert(points.end(), {stroke.span.from, stroke.span.to});
    const std::vector<Index> places = sortPoints(plane, points);

    std::vector<Bounds> boxes(strokes.size());
    for (Index s = 0; s < strokes.size(); ++s) {
      ends_.push_back({places[2 * s], places[2 * s + 1]});
      for (const Index end : ends_[s]) {
        boxes[s].include(points[end]->rounded);
        stops.push_back({s, end});
      }
    }

    const std::size_t endCount = points.size();
    const BoxTree tree(boxes);
    for (Index s = 0; s < strokes.size(); ++s) {
      tree.forEachTouching(boxes[s], [&](Index t) {
        if (t > s) splitAtContact(s, t);
      });
    }
    if (points.size() > endCount) {
      const std::vector<Index> newPlaces = sortPoints(plane, points);
      for (auto& [stroke, point] : stops) point = newPlaces[point];
    }
    sortUnique(stops);
  }

  std::vector<const Point*> points;
  std::vector<std::pair<Index, Index>> stops;  ///< (stroke, point on it), sorted.

 private:
  /// The sides of stroke `line` that the ends of stroke `s` are on.
  std::array<int, 2> sidesOf(Index s, Index line) const {
    if (strokes_[s].cutter == strokes_[line].cutter) return {0, 0};
    const auto sideOf = [&](Index point) {
      if (point == ends_[line][0] || point == ends_[line][1]) return 0;
      return side(scene_.plane(strokes_[line].cutter), *points[point]);
    };
    return {sideOf(ends_[s][0]), sideOf(ends_[s][1])};
  }

  void splitAtEnds(Index line, Index s, const std::array<int, 2>& sides) {
    for (int i = 0; i < 2; ++i) {
      const Index end = ends_[s][i];
      if (sides[i] == 0 && ends_[line][0] < end && end < ends_[line][1])
        stops.emplace_back(line, end);
    }
  }

  void splitAtContact(Index s, Index t) {
    if (ends_[s][1] <= ends_[t][0] || ends_[t][1] <= ends_[s][0] || ends_[s] == ends_[t]) return;
    const auto sSides = sidesOf(s, t);
    if (sSides[0] * sSides[1] > 0) return;
    const auto tSides = sidesOf(t, s);
    if (sSides[0] * sSides[1] < 0 && tSides[0] * tSides[1] < 0) {
      stops.emplace_back(s, sizeOf(points));
      stops.emplace_back(t, sizeOf(points));
      points.push_back(&pool_.emplace_back(
          meet(plane_, scene_.plane(strokes_[s].cutter), scene_.plane(strokes_[t].cutter))
              .value()));
    } else {
      splitAtEnds(t, s, sSides);
      splitAtEnds(s, t, tSides);
    }
  }

  const Scene& scene_;
  const Plane& plane_;
  const std::vector<Stroke>& strokes_;
  PointPool& pool_;
  std::vector<Segment> ends_;
};

}  // namespace

Arrangement arrange(const Scene& scene, const Plane& plane, const std::vector<Stroke>& strokes,
                    PointPool& pool) {
  Splitter split(scene, plane, strokes, pool);

  std::vector<std::array<Index, 3>> pieces;
  for (std::size_t i = 1; i < split.stops.size(); ++i) {
    const auto [stroke, point] = split.stops[i];
    if (split.stops[i - 1].first == stroke)
      pieces.push_back({split.stops[i - 1].second, point, stroke});
  }
  std::sort(pieces.begin(), pieces.end());

  std::vector<PlanarGraph::Edge> edges;
  std::vector<Index> edgeOfPiece;
  for (const auto& [from, to, stroke] : pieces) {
    if (edges.empty() || edges.back().from != from || edges.back().to != to) {
      edges.push_back({from, to, strokes[stroke].cutter, strokes[stroke].leftSide});
    }
    edgeOfPiece.push_back(sizeOf(edges) - 1);
  }
  Lists strokesOf(edges.size(), [&](const auto& add) {
    for (Index i = 0; i < pieces.size(); ++i) add(edgeOfPiece[i], pieces[i][2]);
  });
  return {PlanarGraph(scene, std::move(split.points), std::move(edges)), std::move(strokesOf)};
}

}  // namespace lodestone
