#include "core/model/circles.hpp"

#include <numbers>

namespace lodestone {

std::optional<RingCircle> circleThrough(const Ring& ring) {
  if (ring.size() < 3) return std::nullopt;
  const auto count = static_cast<double>(ring.size());
  const auto distance = [](const Vec2& a, const Vec2& b) {
    return std::hypot(a.x - b.x, a.y - b.y);
  };
  RingCircle circle;
  for (const Vec2& point : ring) {
    circle.center = {circle.center.x + point.x / count, circle.center.y + point.y / count};
  }
  for (const Vec2& point : ring) circle.radius += distance(point, circle.center) / count;

  const double side = 2 * circle.radius * std::sin(std::numbers::pi / count);
  const double slack = 1e-4 * circle.radius + 2e-5 * distance(circle.center, {});
  for (std::size_t i = 0; i < ring.size(); ++i) {
    if (std::abs(distance(ring[i], circle.center) - circle.radius) > slack ||
        std::abs(distance(ring[i], ring[(i + 1) % ring.size()]) - side) > 2 * slack) {
      return std::nullopt;
    }
  }
  return circle;
}

}  // namespace lodestone
