#pragma once

#include <memory>
#include <vector>

#include "core/geometry/box_tree.hpp"
#include "core/geometry/exact.hpp"
#include "core/solids/solid.hpp"

namespace lodestone {

/// A solid with what the engines need of it worked out: integer points, planes and boxes.
struct Piece {
  struct Side {
    Plane plane;
    int facing = 1;  ///< +1 if the outside is above the plane.
    std::vector<Loop> loops;
    Index surface = 0;
    Bounds box;
  };

  std::vector<Point> points;
  std::vector<Side> faces;  ///< Without any that have no area.
  BoxTree tree;             ///< Of the faces.

  explicit Piece(const Solid& solid);

  /// Whether a corner lies on that side of the plane: +1 for above, -1 for below, 0 for in it.
  bool reaches(const Plane& plane, int wantedSide) const;
};

/// A tool that is ready to merge. Merges share the bodies that an edit left alone.
struct Body {
  Tool solids;
  std::vector<Piece> pieces;  ///< One for each solid.
  Bounds box;

  explicit Body(Tool tool);
};

using BodyPtr = std::shared_ptr<const Body>;

/// A body, and the part that it is merged into.
struct Operand {
  BodyPtr body;
  Index part = 0;
  friend auto operator<=>(const Operand&, const Operand&) = default;
};

}  // namespace lodestone
