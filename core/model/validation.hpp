#pragma once

#include "core/model/document.hpp"

namespace lodestone {

/// Checks all that needs no geometry: parameters, placements, ids, the order and the limits.
/// Throws an Error that names the feature and the parameter.
void validate(const Document& document);

}  // namespace lodestone
