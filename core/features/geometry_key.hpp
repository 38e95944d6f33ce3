#pragma once

#include "core/base/fingerprint.hpp"
#include "core/model/document.hpp"

namespace lodestone {

/// Equal for documents with the same merged set. Names, the order and, unless some tool adapts to
/// its carrier, the operations play no part: an edit that keeps the key needs no new merge.
Fingerprint geometryKey(const Document& document);

/// Equal for features with the same shape, placement, pattern and open sides.
Fingerprint geometryKey(const Step& feature);

}  // namespace lodestone
