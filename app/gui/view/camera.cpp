#include "app/gui/view/camera.hpp"

#include <QtMath>

#include "core/base/limits.hpp"

namespace lodestone::gui {

Vec3 Camera::towardsEye() const {
  const double round = qDegreesToRadians(heading.azimuth);
  const double rise = qDegreesToRadians(heading.elevation);
  return {std::sin(round) * std::cos(rise), -std::cos(round) * std::cos(rise), std::sin(rise)};
}

Vec3 Camera::right() const {
  const double round = qDegreesToRadians(heading.azimuth);
  return {std::cos(round), std::sin(round), 0};
}

SightLine Camera::lineThrough(QPointF position, QSizeF pane) const {
  const QPointF offset = (position - QPointF(pane.width(), pane.height()) / 2) * pixelSize(pane);
  return {target + right() * offset.x() - up() * offset.y(), towardsEye() * -1};
}

QPointF Camera::project(const Vec3& point, QSizeF pane) const {
  const Vec3 offset = (point - target) * (1 / pixelSize(pane));
  return {pane.width() / 2 + dot(offset, right()), pane.height() / 2 - dot(offset, up())};
}

void Camera::orbit(QPointF pixels, const Vec3& pivot) {
  constexpr double degreesPerPixel = 0.4;
  const double across = dot(target - pivot, right());
  const double above = dot(target - pivot, up());
  heading.azimuth -= pixels.x() * degreesPerPixel;
  heading.elevation = std::clamp(heading.elevation + pixels.y() * degreesPerPixel, -90.0, 90.0);
  target = pivot + right() * across + up() * above;
}

void Camera::pan(QPointF pixels, QSizeF pane) {
  target = target + (up() * pixels.y() - right() * pixels.x()) * pixelSize(pane);
}

void Camera::zoom(double factor, QPointF position, QSizeF pane) {
  const Vec3 anchor = lineThrough(position, pane).through;
  halfHeight = std::clamp(halfHeight / factor, limits::smallestSize, 100 * limits::largestNumber);
  target = target + anchor - lineThrough(position, pane).through;
}

void Camera::fit(const Bounds& bounds, QSizeF pane) {
  if (bounds.empty() || pane.isEmpty()) return;
  const auto halfExtent = [&](const Vec3& way) {
    return dot(bounds.size(), {std::abs(way.x), std::abs(way.y), std::abs(way.z)}) / 2;
  };
  constexpr double margin = 1.12;
  target = bounds.center();
  halfHeight =
      margin * std::max(halfExtent(up()), halfExtent(right()) * pane.height() / pane.width());
}

}  // namespace lodestone::gui
