#pragma once

#include "app/brep/recognize/candidates.hpp"

namespace lodestone::brep {

/// Glyphs: three or more shallow prisms of one depth and about one height on a flat face, which are
/// not all alike or all simple. The counter of an "o" is part of its glyph.
Candidates letteringIn(const FaceGraph& graph);

}  // namespace lodestone::brep
