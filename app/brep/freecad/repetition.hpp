#pragma once

// What a Part Design pattern or mirror repeats. Its material is always the difference between two
// stored shapes, so this decides only what it is called, what it needs, and how it can be split.

#include "app/brep/freecad/project.hpp"
#include "app/brep/history/stage.hpp"

namespace lodestone::brep {

/// Gives a pattern's stage its repetition and its needs, or warns of what is not understood.
/// `before` is the body so far, and `frame` maps from its coordinates.
void describePattern(Stage& stage, const Object& pattern, const Stages& before, const Matrix& frame,
                     const Task& task);

/// Once all tools are known: a pattern that changed material where no copy of its originals is was
/// misunderstood, and becomes a plain feature, with a warning.
void checkPatterns(Stages& stages, const Task& task);

}  // namespace lodestone::brep
