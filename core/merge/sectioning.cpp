// Which tools are just above each region of a plane, and which just below?
//
// A tool holds a point if its section winds around the point. The sections' outlines, the strokes,
// divide the plane into regions, and within a region no winding changes. Stepping across a stroke
// enters or leaves that stroke's tool, and so changes its winding by one, above, below or both. So
// the windings need counting only once, along a ray, and then spread from region to region.
//
// Only regions on the plane's own faces can be facets, and there above and below differ. Strokes
// are collected only near those faces, so windings are carried only across them: the rest is
// marked as "no facet", and each separate group of faces gets a ray of its own.

#include "core/merge/sectioning.hpp"

#include "core/merge/arrangement.hpp"

namespace lodestone {
namespace {

/// Collects the sections of everything that comes near the plane's own faces. They are complete on
/// those faces, their borders included; beyond them, strokes are missing.
class StrokeCollector {
 public:
  StrokeCollector(const Scene& scene, Index plane, PointPool& pool)
      : scene_(scene), index_(plane), plane_(scene.plane(plane)), pool_(pool) {}

  std::vector<Stroke> strokes() {
    const std::vector<Contact> all = contacts();
    std::vector<Stroke> drawn;
    for (auto first = all.begin(); first != all.end();) {
      const auto last =
          std::find_if(first, all.end(), [&](const Contact& c) { return c.other != first->other; });
      draw({first, last}, drawn);
      first = last;
    }
    return drawn;
  }

 private:
  struct Contact {
    Scene::FaceRef other;
    Scene::FaceRef own;
    friend auto operator<=>(const Contact&, const Contact&) = default;
  };

  /// Testing against an own face, or clipping to several, must not cost more than it saves.
  static constexpr std::size_t mostCornersToTest = 16;
  static constexpr std::size_t mostFacesToClipTo = 4;

  const Piece& pieceOf(Scene::FaceRef ref) const { return *scene_.pieces[ref.piece].piece; }

  bool isSimple(Scene::FaceRef ref) const {
    const std::vector<Loop>& loops = scene_.face(ref).loops;
    return loops.size() == 1 && loops.front().size() <= mostCornersToTest;
  }

  std::vector<Contact> contacts() const {
    std::vector<Contact> found;
    for (const Scene::FaceRef own : scene_.planes[index_].faces) {
      const Piece::Side& ownFace = scene_.face(own);
      const auto isNear = [&](const Bounds& box) {
        return ownFace.box.touches(box) && mayTouch(plane_, box);
      };
      scene_.forEachPieceNear(ownFace.box, scene_.planes[index_].part, [&](Index piece) {
        const Scene::PlacedPiece& placed = scene_.pieces[piece];
        placed.piece->tree.search(isNear, [&](Index f) {
          if (placed.planeOfFace[f] == index_) return;
          if (isSimple(own) && !meets(pieceOf(own), ownFace, placed.piece->faces[f].plane)) return;
          found.push_back({{piece, f}, own});
        });
      });
    }
    std::sort(found.begin(), found.end());
    return found;
  }

  void draw(std::span<const Contact> contacts, std::vector<Stroke>& drawn) {
    const Scene::FaceRef other = contacts.front().other;
    const Piece::Side& face = scene_.face(other);
    spans_.clear();
    appendSpans(pieceOf(other), face, plane_, plane_, pool_, spans_);
    if (spans_.empty()) return;
    if (isWorthClipping(contacts)) clip(contacts);

    const Scene::PlacedPiece& placed = scene_.pieces[other.piece];
    const int left = leftSide(plane_, face.plane);
    for (const Span& span : spans_) {
      drawn.push_back({span, placed.tool, placed.planeOfFace[other.face], left});
    }
  }

  bool isWorthClipping(std::span<const Contact> contacts) const {
    const auto holds = [](const Bounds& box, const Point* p) {
      return box.touches({p->rounded, p->rounded});
    };
    return contacts.size() <= mostFacesToClipTo &&
           std::none_of(contacts.begin(), contacts.end(), [&](const Contact& contact) {
             const Bounds& box = scene_.face(contact.own).box;
             return holds(box, spans_.front().from) && holds(box, spans_.back().to);
           });
  }

  /// Cuts the spans back to the stretch of their line that the own faces lie on.
  void clip(std::span<const Contact> contacts) {
    const auto before = [&](const Point* a, const Point* b) {
      return compareIn(plane_, *a, *b) < 0;
    };
    reach_.clear();
    for (const auto& [other, own] : contacts) {
      appendSpans(pieceOf(own), scene_.face(own), scene_.face(other).plane, plane_, pool_, reach_);
    }
    if (reach_.empty()) return spans_.clear();
    Span limit = reach_.front();
    for (const Span& span : reach_) {
      limit.from = std::min(limit.from, span.from, before);
      limit.to = std::max(limit.to, span.to, before);
    }
    for (Span& span : spans_) {
      span.from = std::max(span.from, limit.from, before);
      span.to = std::min(span.to, limit.to, before);
    }
    std::erase_if(spans_, [&](const Span& span) { return before(span.to, span.from); });
  }

  const Scene& scene_;
  Index index_;
  const Plane& plane_;
  PointPool& pool_;
  std::vector<Span> spans_;
  std::vector<Span> reach_;
};

/// Numbers the boundary cycles of a graph, and gives each half-edge the number of its own.
std::vector<Index> cyclesOf(const PlanarGraph& graph, Index& count) {
  DisjointSets cycles(2 * graph.edges.size());
  for (Index point = 0; point < graph.points.size(); ++point) {
    const auto leaving = graph.around[point];
    for (std::size_t i = 0; i < leaving.size(); ++i) {
      cycles.unite(leaving[i], leaving[(i + 1) % leaving.size()] ^ 1);
    }
  }
  std::vector<Index> cycleOf(2 * graph.edges.size());
  for (Index half = 0; half < cycleOf.size(); ++half) {
    const Index first = cycles.find(half);
    cycleOf[half] = first == half ? count++ : cycleOf[first];
  }
  return cycleOf;
}

/// Whether some tool has a face here; or, of a change across an edge, whether one may end there.
bool sidesDiffer(const Windings& windings) {
  return std::any_of(windings.begin(), windings.end(),
                     [](const Winding& winding) { return winding.above != winding.below; });
}

/// A region is known by its boundary cycles. Those off the own faces may be left with no windings.
std::vector<Windings> windingsOfCycles(const Scene& scene, Index plane,
                                       const std::vector<Stroke>& strokes,
                                       const Arrangement& arrangement,
                                       const std::vector<Index>& cycleOf, Index cycleCount) {
  const Lists halvesOf(cycleCount, [&](const auto& add) {
    for (Index half = 0; half < cycleOf.size(); ++half) add(cycleOf[half], half);
  });
  std::vector<Windings> windings(cycleCount);
  std::vector<bool> isKnown(cycleCount);
  std::vector<Index> pending;
  Windings across;

  const auto spreadFrom = [&](Index cycle) {
    const bool isOnFace = sidesDiffer(windings[cycle]);
    for (const Index half : halvesOf[cycle]) {
      const Index beyond = cycleOf[half ^ 1];
      if (isKnown[beyond]) continue;
      across = windings[cycle];
      for (const Index s : arrangement.strokesOf[half / 2]) {
        addWinding(across, {strokes[s].tool, strokes[s].span.above, strokes[s].span.below},
                   half % 2 == 0 ? -1 : 1);
      }
      // Off the faces the windings are not known, so a face that starts here needs its own ray.
      if (!isOnFace && sidesDiffer(across)) continue;
      if (isOnFace) windings[beyond] = across;
      isKnown[beyond] = true;
      pending.push_back(beyond);
    }
  };

  const PlanarGraph& graph = arrangement.graph;
  for (Index half = 0; half < cycleOf.size(); ++half) {
    const Index seed = cycleOf[half];
    if (isKnown[seed]) continue;
    const Point middle =
        between(*graph.points[graph.tipOf(half)], *graph.points[graph.tipOf(half ^ 1)]);
    windings[seed] = windingsAt(scene, plane, middle, half % 2 == 0 ? 1 : -1);
    isKnown[seed] = true;
    pending.push_back(seed);
    while (!pending.empty()) {
      const Index cycle = pending.back();
      pending.pop_back();
      spreadFrom(cycle);
    }
  }
  return windings;
}

Sheet::Label labelOf(const Windings& windings) {
  Sheet::Label label;
  if (!sidesDiffer(windings)) return label;
  for (const auto& [tool, above, below] : windings) {
    if (above > 0) label.above.push_back(tool);
    if (below > 0) label.below.push_back(tool);
  }
  return label;
}

}  // namespace

Sheet sectionedSheet(const Scene& scene, Index plane) {
  PointPool pool;
  const std::vector<Stroke> strokes = StrokeCollector(scene, plane, pool).strokes();
  const Arrangement arrangement = arrange(scene, scene.plane(plane), strokes, pool);

  Index cycleCount = 0;
  const std::vector<Index> cycleOf = cyclesOf(arrangement.graph, cycleCount);
  std::vector<Sheet::Label> labels;
  labels.reserve(cycleCount);
  for (const Windings& windings :
       windingsOfCycles(scene, plane, strokes, arrangement, cycleOf, cycleCount)) {
    labels.push_back(labelOf(windings));
  }
  return sheetOf(scene, arrangement.graph, cycleOf, labels);
}

}  // namespace lodestone
