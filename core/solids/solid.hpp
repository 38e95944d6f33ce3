#pragma once

#include <vector>

#include "core/geometry/rational.hpp"

namespace lodestone {

/// Indices of points, anticlockwise seen from outside the solid; a hole runs the other way.
using Loop = std::vector<Index>;

/// An exactly flat face.
struct Face {
  std::vector<Loop> loops;
  /// Faces that approximate one curved surface of the solid share this number.
  Index surface = 0;
};

template <class Visit>
void forEachEdge(const Face& face, const Visit& visit) {
  for (const Loop& loop : face.loops) {
    for (std::size_t i = 0; i < loop.size(); ++i) visit(loop[i], loop[(i + 1) % loop.size()]);
  }
}

/// An exact polyhedron. It holds the points that its faces wind around a positive number of times,
/// so its shells may nest, touch or overlap.
struct Solid {
  std::vector<RationalVec3> points;
  std::vector<Face> faces;

  /// Points outwards, and is twice as long as the face is large.
  RationalVec3 normalOf(const Face& face) const;
  Rational volume() const;
  Bounds bounds() const;

  /// Adds the shells of another solid.
  void append(const Solid& other);
  void turnInsideOut();
  /// Stays facing outwards under a mirror.
  Solid transformed(const Transform& map) const;
};

/// A feature's tool: the union of its solids, one for each instance of a pattern.
using Tool = std::vector<Solid>;

}  // namespace lodestone
