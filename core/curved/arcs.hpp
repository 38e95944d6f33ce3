#pragma once

// A profile is stored as polygons, and its arcs are read back from them: a circle's facets are a
// run of equal chords with equal turns between them. That works for files of any age, and survives
// any edit of the points.

#include <optional>
#include <vector>

#include "core/model/roundness.hpp"

namespace lodestone {

/// A line or an arc, up to the start of the next side.
struct ContourSide {
  Vec2 from;
  double sweep = 0;  ///< In radians, anticlockwise; zero for a line.
  Vec2 center;
  double radius = 0;

  bool isArc() const { return sweep != 0; }
  /// The point of an arc after this share of its sweep.
  Vec2 at(double share) const;
};

/// A closed curve. A whole circle is one side.
using Contour = std::vector<ContourSide>;

/// Three or more equal chords make an arc, if `roundness` allows so many to the circle.
Contour contourOf(Ring ring, const Roundness& roundness = Roundness());

bool hasArcs(const Contour& contour);

/// A convex hull that is an extrusion, such as that of some cylinders side by side.
struct Prism {
  Ring outline;
  double height = 0;
  Matrix map = identityMatrix;  ///< Rigid, from the extrusion's coordinates to the hull's.
};

std::optional<Prism> prismOf(const Hull& hull);

}  // namespace lodestone
