#pragma once

// The true forms of tools that depend on their carrier. The exact tool has already settled which
// edge or which candidate volumes are meant, so each is found again by being near it.

#include "app/brep/kernel/solids.hpp"
#include "core/model/document.hpp"
#include "core/solids/solid.hpp"

namespace lodestone::brep {

/// One instance of a feature that adapts.
struct Instance {
  const Step& feature;
  Matrix map;           ///< From its own coordinates to the part's.
  const Solid& facets;  ///< Its exact tool.
  const Solids& carrier;
  double stray;  ///< How far the carrier's facets may be from its true faces.
};

/// Empty if Open CASCADE cannot make it.
Solids adaptedSolidsOf(const Instance& instance);

}  // namespace lodestone::brep
