#pragma once

#include "app/brep/history/stage.hpp"
#include "app/brep/recognize/peeling.hpp"

namespace lodestone::brep {

/// The features of one round, the largest first. Three or more equal ones in a row, a grid or a
/// circle are one stage with a pattern. `size` is the solid's diagonal.
Stages stagesOf(const std::vector<Peel>& peels, double size);

}  // namespace lodestone::brep
