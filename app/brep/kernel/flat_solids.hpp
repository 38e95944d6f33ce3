#pragma once

#include "app/brep/kernel/solids.hpp"
#include "core/solids/solid.hpp"

namespace lodestone::brep {

/// An exact polyhedron as solids with one face for each connected part of a plane. Points that are
/// closer than `grain` become one. Empty if Open CASCADE cannot close it.
Solids flatSolidsOf(const Solid& polyhedron, double grain);

}  // namespace lodestone::brep
