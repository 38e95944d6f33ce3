#pragma once

#include <optional>

#include "core/io/freecad/helper/brep.hpp"

namespace lodestone::freecad {

/// The material that a feature added and removed.
struct Change {
  Solids added;
  Solids removed;
};

/// Nothing if Open CASCADE finds no answer whose volumes add up.
std::optional<Change> changeBetween(const Solids& before, const Solids& after);

}  // namespace lodestone::freecad
