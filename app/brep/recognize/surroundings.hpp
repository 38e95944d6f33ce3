#pragma once

#include "app/brep/recognize/candidates.hpp"

namespace lodestone::brep {

/// One extended face for each surface around a candidate, cut up by the others. None if that fails.
Shapes surroundingsOf(const FaceGraph& graph, const Candidate& candidate, double fuzziness);

}  // namespace lodestone::brep
