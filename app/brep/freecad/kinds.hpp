#pragma once

// What an engineer would call a FreeCAD feature, and how large it is.

#include "app/brep/freecad/project.hpp"
#include "app/brep/history/stage.hpp"

namespace lodestone::brep {

/// A stage with the object's names, and the kind and size that its parameters give.
Stage stageNamedAfter(const Object& object);

/// Gives the other features theirs: a pattern its originals', and the rest by the form of the tool
/// and what it does to the part.
void completeKinds(Stages& stages);

}  // namespace lodestone::brep
