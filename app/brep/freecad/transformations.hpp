#pragma once

#include "app/brep/freecad/project.hpp"

namespace lodestone::brep {

/// The maps from a Part Design pattern's originals to each copy, in the coordinates of its body.
/// None if the feature is no pattern, or one that is not understood.
std::vector<gp_Trsf> copiesMadeBy(const Object& feature);

}  // namespace lodestone::brep
