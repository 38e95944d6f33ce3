#pragma once

#include <optional>

#include "app/gui/view/picture.hpp"

namespace lodestone::gui {

/// What a click stands for: a corner that is near, the axis of a round face, or a point of a flat
/// one.
struct Spot {
  Vec3 point;
  std::optional<Vec3> normal;      ///< Of a flat face.
  std::optional<double> diameter;  ///< Of a round one ...
  Vec3 axis;                       ///< ... with its direction.
};

/// `reach` is how near a corner must be.
Spot spotAt(const Pane& pane, const Hit& hit, double reach);

/// One spot, or the way from one to another.
struct Measurement {
  Spot from;
  std::optional<Spot> to;

  /// Straight across, if both are on parallel faces or axes; else to the second spot.
  Vec3 end() const;
  QString text(Unit unit) const;
};

}  // namespace lodestone::gui
