#pragma once

// Taking features off a solid: a cut's volume is glued on, and an addition's cut away.

#include <span>

#include "app/brep/kernel/booleans.hpp"
#include "app/brep/recognize/peeling.hpp"

namespace lodestone::brep {

class Undoer {
 public:
  /// Real files have flaws, so the solid is taken as it is. Only what is done to it must be sound.
  explicit Undoer(const TopoDS_Shape& solid);

  const TopoDS_Shape& solid() const { return solid_; }
  Gauge& gauge() { return gauge_; }

  /// Replaces splines by the simple surfaces that they are, and joins the faces on each surface.
  void tidy();

  /// Of peels that do not touch, and all add or all cut: all at once if that works, and otherwise
  /// by halves. Appends those that came off to `undone`. `deadline` is in secondsSpent().
  void undo(std::span<const Peel> peels, double deadline, std::vector<Peel>& undone);

 private:
  std::optional<TopoDS_Shape> without(std::span<const Peel> peels, const Method& method);

  TopoDS_Shape solid_;
  Gauge gauge_;
  double size_;
};

/// The same peeling with some peels left on. Those that came off after them are taken off again, as
/// far as that can be done by `deadline`.
Peeling withPeelsLeftOn(const Peeling& peeling, const std::vector<Index>& numbers, double deadline);

}  // namespace lodestone::brep
