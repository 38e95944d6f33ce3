#pragma once

#include "core/lod/selection.hpp"

namespace lodestone {

/// What counts when features are taken from a part.
struct Priorities {
  /// Harm is divided by the triangles saved, to this power: 0 looks at the error alone.
  double triangleWeight = 0;
  bool enclosing = false;      ///< A feature whose loss would uncover the part goes late.
  std::vector<Index> kept;     ///< These go last, and so start the order.
  std::vector<Index> dropped;  ///< These go first.
};

/// Takes from the full part, again and again, the feature that is missed least. Growing a part from
/// nothing instead fails whenever the stock is more than twice the part. A feature waits while
/// another needs it, or while the part would fall apart or gain a sealed void without it.
Order leastHarmfulLast(const Model& model, Mode mode);
Order leastHarmfulLast(const Model& model, Mode mode, const Priorities& priorities);

}  // namespace lodestone
