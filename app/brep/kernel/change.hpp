#pragma once

#include <optional>

#include "app/brep/kernel/solids.hpp"

namespace lodestone::brep {

/// The material that a feature added and removed.
struct Change {
  Solids added;
  Solids removed;
};

/// Nothing if Open CASCADE finds no answer whose volumes add up.
std::optional<Change> changeBetween(const Solids& before, const Solids& after);

}  // namespace lodestone::brep
