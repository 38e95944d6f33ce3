#pragma once

#include "app/brep/recognize/candidates.hpp"

namespace lodestone::brep {

/// One extended face for each surface around a candidate, cut up by the others. None if that fails.
Shapes surroundingsOf(const FaceGraph& graph, const Candidate& candidate, double fuzziness);

/// One face for each surface of `faces`, extended right across `box`.
Shapes extensionsOf(const FaceGraph& graph, const FaceSet& faces, const Bounds& box);

}  // namespace lodestone::brep
