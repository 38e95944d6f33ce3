#pragma once

// Gardan's sections method: a face is cut by the sections of the other solids in its plane.
//
// A plane that holds corners, edges or whole faces of a solid has no one section. So there are
// always two: one infinitesimally above the plane and one below. Both are in general position, and
// where they differ the solid has a face in the plane. No contact is a special case.

#include <deque>
#include <vector>

#include "core/merge/scene.hpp"

namespace lodestone {

/// Keeps constructed points where they are, so that they can be pointed to.
using PointPool = std::deque<Point>;

/// A stretch of the line in which a face meets a plane, or a single point of contact.
struct Span {
  const Point* from = nullptr;
  const Point* to = nullptr;
  /// How much more the face's solid winds around the left of the span than the right.
  int above = 0;
  int below = 0;
};

/// Whether a face has a point in the plane.
bool meets(const Piece& piece, const Piece::Side& face, const Plane& plane);

/// Appends the spans of a face that does not lie in `plane`, in the order of compareIn(frame).
void appendSpans(const Piece& piece, const Piece::Side& face, const Plane& plane,
                 const Plane& frame, PointPool& pool, std::vector<Span>& spans);

/// How often one tool winds around a point just above a plane, and around one just below.
struct Winding {
  Index tool = 0;
  int above = 0;
  int below = 0;
};

/// Sorted by tool, with no entry that is all zero.
using Windings = std::vector<Winding>;

void addWinding(Windings& windings, const Winding& change, int sign);

/// The windings at the start of a ray within a plane, which runs up (+1) or down (-1) from `point`.
Windings windingsAt(const Scene& scene, Index plane, const Point& point, int direction);

}  // namespace lodestone
