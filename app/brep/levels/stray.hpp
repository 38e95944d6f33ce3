#pragma once

#include "app/brep/kernel/solids.hpp"
#include "core/solids/solid.hpp"

namespace lodestone::brep {

/// How far the faces of a true shape are from its facets, at most, by a sample of points on each.
/// Nothing if the two cannot be one shape: if that is more than `share` of their size, or does not
/// explain the difference in volume.
std::optional<double> strayBetween(const Solids& shape, const Solid& facets, double share);

}  // namespace lodestone::brep
