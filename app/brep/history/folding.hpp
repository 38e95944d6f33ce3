#pragma once

// Ways to get a feature's volume when FreeCAD stores no tool for it, or one that does not work.

#include "app/brep/history/stage.hpp"

namespace lodestone::brep {

/// Where a stage is: its position in each list, from the outermost in.
using Path = std::vector<Index>;

/// Gives each stage that is known only by its result the material that it added and removed, as
/// tools. Returns the first for which that fails.
std::optional<Path> deriveTools(Stages& stages);

/// Takes the smallest step away from a stage that does not work: derives its tools instead, or
/// folds it into a neighbour, or into the base. False if nothing is left to give up.
bool retreatFrom(Stages& stages, Path path);

/// Folds a whole list into one stage that adds its result.
void foldAll(Stages& stages);

}  // namespace lodestone::brep
