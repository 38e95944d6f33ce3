#pragma once

#include "core/geometry/vector.hpp"

namespace lodestone {

/// Faces or edges that turn by less than this, about 25°, are taken to approximate one curve.
inline constexpr double smoothCosine = 0.9;

/// (cos, sin) to twelve decimals. Quarter turns and the halves at 30° and 60° are exact, and angles
/// that mirror each other in an axis or a diagonal give mirrored results.
Vec2 direction(double degrees);

/// A turn about the x (0), y (1) or z (2) axis, anticlockwise seen from its positive end.
Matrix rotation(int axis, double degrees);

}  // namespace lodestone
