#pragma once

// Comparisons with an exact level.

#include <optional>

#include "app/brep/kernel/solids.hpp"
#include "core/lod/model.hpp"
#include "core/solids/solid.hpp"

namespace lodestone::brep {

/// The solids, without any shavings that the exact level does not have. Nothing if they differ from
/// it in the number of pieces or voids that are larger than `slack`.
std::optional<Solids> piecesLike(const Solid& exact, Solids solids, double slack);

/// The area that the surfaces of two choices of cells have in common.
double areaShared(const Model& model, const CellMask& a, const CellMask& b);

}  // namespace lodestone::brep
