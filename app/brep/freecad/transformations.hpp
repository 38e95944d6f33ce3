#pragma once

#include <optional>

#include "app/brep/freecad/project.hpp"

namespace lodestone::brep {

/// The maps from a Part Design pattern's originals to each copy, in the coordinates of its body.
/// Nothing if the copies are only known to be of the originals' size, as along a path. Throws an
/// Error that says what is not understood.
std::optional<std::vector<gp_Trsf>> copiesMadeBy(const Object& pattern);

}  // namespace lodestone::brep
