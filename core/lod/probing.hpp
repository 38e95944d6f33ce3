#pragma once

// Looking into a picture: what a ray meets, and what a plane cuts. Both work in doubles, for the
// eye only.

#include <optional>
#include <vector>

#include "core/geometry/mesh.hpp"

namespace lodestone {

/// All that is at or below `offset` along an axis, or at or above it.
struct HalfSpace {
  int axis = 0;
  double offset = 0;
  bool isAbove = false;

  bool contains(const Vec3& point) const {
    return isAbove ? point[axis] >= offset : point[axis] <= offset;
  }
};

/// A whole line, looked along in `direction`.
struct SightLine {
  Vec3 through;
  Vec3 direction;
};

struct Hit {
  Index triangle = 0;
  Vec3 point;
  Vec3 normal;  ///< Outwards, of unit length.
};

/// Where a line first meets a closed surface, within `kept` if that is given. Nothing if it misses,
/// or if it enters the solid through the cut.
std::optional<Hit> firstHit(const std::vector<Vec3>& vertices,
                            const std::vector<Triangle>& triangles, const SightLine& line,
                            const std::optional<HalfSpace>& kept = {});

/// The flat face that closes a solid where it is cut back to a half-space.
struct Cap {
  Mesh face;
  std::vector<std::array<Vec3, 2>> border;
};

Cap capOf(const std::vector<Vec3>& vertices, const std::vector<Triangle>& triangles,
          const HalfSpace& kept);

}  // namespace lodestone
