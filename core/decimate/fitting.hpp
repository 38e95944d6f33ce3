#pragma once

#include "core/decimate/error_meter.hpp"
#include "core/decimate/thinner.hpp"

namespace lodestone::decimation {

/// Moves vertices and flips edges wherever that brings a mesh nearer to the original, within the
/// rules. The mesh must track its contacts, and `meter` must be its own.
void fit(EditableMesh& mesh, const Original& original, ErrorMeter& meter,
         const ThinningRules& rules, const Task& task);

}  // namespace lodestone::decimation
