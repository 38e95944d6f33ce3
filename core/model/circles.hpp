#pragma once

#include <optional>

#include "core/model/shapes.hpp"

namespace lodestone {

struct RingCircle {
  Vec2 center;
  double radius = 0;
};

/// The circle that a ring is a regular polygon of, as far as six digits tell.
std::optional<RingCircle> circleThrough(const Ring& ring);

}  // namespace lodestone
