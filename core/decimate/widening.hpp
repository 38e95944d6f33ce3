#pragma once

#include "core/decimate/error_meter.hpp"
#include "core/decimate/thinner.hpp"

namespace lodestone::decimation {

/// Opens the narrowest of the gaps and walls that are under `width`, while the error stays within
/// `limit`. The mesh must track its contacts, and `meter` must be its own.
void widen(EditableMesh& mesh, double width, double limit, ErrorMeter& meter,
           const ThinningRules& rules, const Task& task);

}  // namespace lodestone::decimation
