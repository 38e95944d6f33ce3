#pragma once

// A cut whose tool ends on the face of another cut is roofed over when that one is switched off:
// a hole drilled from a chamfer is blind without the chamfer. The roof's underside carries straight
// on from the face that has gone, but looks the other way. That tells it from a wall which has
// merely grown longer.
//
// With material and air exchanged, an addition that ends on another is left with a pit.

#include <vector>

#include "core/lod/model.hpp"

namespace lodestone {

/// Both are features.
struct Roof {
  Index over = 0;
  Index inPlaceOf = 0;

  friend auto operator<=>(const Roof&, const Roof&) = default;
};

/// Those that `solid` has and the full part has not, each once.
std::vector<Roof> roofsIn(const Model& model, const CellMask& solid);

}  // namespace lodestone
