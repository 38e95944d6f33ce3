#pragma once

#include "core/model/document.hpp"

namespace lodestone {

/// Makes a feature of each hole that is drawn in an extruded profile. The extrusion keeps its id,
/// and the part stays exactly what it was.
void separateProfileHoles(Document& document);

}  // namespace lodestone
