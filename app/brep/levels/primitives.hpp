#pragma once

#include "app/brep/kernel/solids.hpp"
#include "core/model/document.hpp"

namespace lodestone::brep {

/// Whether a feature's facets stand for something curved.
bool isCurved(const Step& feature);

/// The true shape of such a feature, moved by `map`. As in solidOf(), a length that was left out
/// is 1. Not for a fillet, which needs a carrier.
Solids curvedSolidsOf(const Step& feature, const Matrix& map);

}  // namespace lodestone::brep
