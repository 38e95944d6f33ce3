#pragma once

// Features that a history holds without stating them. Each function returns whether it found any.
// The stage that is split keeps its id, and its stored result still has to be met.

#include "app/brep/history/stage.hpp"

namespace lodestone::brep {

/// Makes a stage of each hole in a padded profile, and of each size of hole in a pocket's.
bool splitProfiles(Stages& stages);

/// Recognises the features of each added solid that has no history, in `seconds` altogether.
bool splitPlainSolids(Stages& stages, double seconds);

}  // namespace lodestone::brep
