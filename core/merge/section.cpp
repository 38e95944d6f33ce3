#include "core/merge/section.hpp"

namespace lodestone {
namespace {

/// A face's boundary, anticlockwise from outside, starts a span where it goes down through a level
/// and ends it where it comes up. That leaves the solid on the span's left.
int descent(bool startsAbove, bool endsAbove) {
  return int{startsAbove} - int{endsAbove};
}

}  // namespace

bool meets(const Piece& piece, const Piece::Side& face, const Plane& plane) {
  const int first = side(plane, piece.points[face.loops.front().front()]);
  if (first == 0) return true;
  for (const Loop& loop : face.loops) {
    for (const Index point : loop) {
      if (side(plane, piece.points[point]) != first) return true;
    }
  }
  return false;
}

void appendSpans(const Piece& piece, const Piece::Side& face, const Plane& plane,
                 const Plane& frame, PointPool& pool, std::vector<Span>& spans) {
  struct Event {
    const Point* point;
    int above;
    int below;
  };
  thread_local std::vector<Event> events;
  events.clear();
  for (const Loop& loop : face.loops) {
    const Point* a = &piece.points[loop.back()];
    int aSide = side(plane, *a);
    for (const Index next : loop) {
      const Point* b = &piece.points[next];
      const int bSide = side(plane, *b);
      if (aSide != bSide) {
        const Point* at = aSide == 0   ? a
                          : bSide == 0 ? b
                                       : &pool.emplace_back(crossing(*a, *b, plane));
        events.push_back({at, descent(aSide > 0, bSide > 0), descent(aSide >= 0, bSide >= 0)});
      }
      a = b;
      aSide = bSide;
    }
  }
  std::sort(events.begin(), events.end(), [&](const Event& a, const Event& b) {
    return compareIn(frame, *a.point, *b.point) < 0;
  });

  Span open;
  for (const Event& event : events) {
    const bool isInside = open.above != 0 || open.below != 0;
    if (isInside) spans.push_back({open.from, event.point, open.above, open.below});
    open = {event.point, nullptr, open.above + event.above, open.below + event.below};
  }
}

void addWinding(Windings& windings, const Winding& change, int sign) {
  auto at = std::find_if(windings.begin(), windings.end(),
                         [&](const Winding& winding) { return winding.tool >= change.tool; });
  if (at == windings.end() || at->tool != change.tool) at = windings.insert(at, {change.tool});
  at->above += sign * change.above;
  at->below += sign * change.below;
  if (at->above == 0 && at->below == 0) windings.erase(at);
}

Windings windingsAt(const Scene& scene, Index planeIndex, const Point& point, int direction) {
  const Plane& plane = scene.plane(planeIndex);
  Bounds ray;
  ray.include(point.rounded);
  const Bounds start = ray;
  (direction > 0 ? ray.max : ray.min)[plane.v()] = direction * Bounds::infinity;
  ray.min[plane.axis] = -Bounds::infinity;
  ray.max[plane.axis] = Bounds::infinity;

  Windings windings;
  PointPool pool;
  std::vector<Span> spans;
  scene.forEachPieceNear(start, scene.planes[planeIndex].part, [&](Index index) {
    const Scene::PlacedPiece& placed = scene.pieces[index];
    const Piece& solid = *placed.piece;
    const auto isNearRay = [&](const Bounds& box) {
      return ray.touches(box) && mayTouch(plane, box);
    };
    solid.tree.search(isNearRay, [&](Index f) {
      const Piece::Side& face = solid.faces[f];
      if (placed.planeOfFace[f] == planeIndex || !meets(solid, face, plane)) return;
      if (side(face.plane, point) * leftSide(plane, face.plane) != -direction) return;
      spans.clear();
      appendSpans(solid, face, plane, plane, pool, spans);
      for (const Span& span : spans) {
        if (compareIn(plane, *span.from, point) < 0 && compareIn(plane, point, *span.to) < 0) {
          addWinding(windings, {placed.tool, span.above, span.below}, -direction);
        }
      }
    });
  });
  return windings;
}

}  // namespace lodestone
