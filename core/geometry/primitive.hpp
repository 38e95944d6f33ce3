#pragma once

#include <numbers>

#include "core/geometry/vector.hpp"

namespace lodestone {

/// A box, or a cylinder along its third axis, as physics engines have them.
struct ConvexPrimitive {
  enum class Kind { Box, Cylinder };

  Kind kind = Kind::Box;
  Vec3 centre;
  std::array<Vec3, 3> axes;  ///< Of unit length, square to each other, and right-handed.
  Vec3 size;                 ///< Its whole extent along each.

  double volume() const {
    return size.x * size.y * size.z * (kind == Kind::Box ? 1 : std::numbers::pi / 4);
  }
};

}  // namespace lodestone
