#pragma once

#include "core/lod/selection.hpp"

namespace lodestone {

/// Takes from the full part, again and again, the feature that is missed least. Growing a part from
/// nothing instead fails whenever the stock is more than twice the part.
Order leastHarmfulLast(const Model& model, Mode mode);

}  // namespace lodestone
