#pragma once

#include <QPointF>
#include <QSizeF>

#include "core/lod/probing.hpp"

namespace lodestone::gui {

/// Degrees round z from the front, which is -y, and up from level.
struct Heading {
  double azimuth = 35;
  double elevation = 28;
  bool operator==(const Heading&) const = default;
};

/// A parallel projection that turns like a turntable, with z up. Positions are pixels of a pane.
struct Camera {
  Vec3 target;
  Heading heading;
  double halfHeight = 50;

  Vec3 towardsEye() const;
  Vec3 right() const;
  Vec3 up() const { return cross(towardsEye(), right()); }

  SightLine lineThrough(QPointF position, QSizeF pane) const;
  QPointF project(const Vec3& point, QSizeF pane) const;

  /// Turns about `pivot`, which keeps its place in the pane.
  void orbit(QPointF pixels, const Vec3& pivot);
  void pan(QPointF pixels, QSizeF pane);
  /// Magnifies about a position.
  void zoom(double factor, QPointF position, QSizeF pane);
  void fit(const Bounds& bounds, QSizeF pane);

  double pixelSize(QSizeF pane) const { return 2 * halfHeight / std::max(1.0, pane.height()); }

  bool operator==(const Camera&) const = default;
};

}  // namespace lodestone::gui
