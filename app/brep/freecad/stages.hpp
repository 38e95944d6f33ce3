#pragma once

#include "app/brep/freecad/project.hpp"
#include "app/brep/history/stage.hpp"

namespace lodestone::brep {

/// The history of an object, in its own coordinates.
Stages stagesOf(const Object& object, const Task& task);

/// A history of one stage that adds these solids.
Stages plainStages(const Object& object, const Solids& solids);

}  // namespace lodestone::brep
