#pragma once

// The user names one file, and may replace it. Nothing else of theirs is ever replaced.

#include "core/jobs/export.hpp"

namespace lodestone {

/// Throws an Error if the request would replace an input, or a file beside the one that it names,
/// unless Lodestone wrote that. This way a refusal does not wait for the work.
void checkOverwriting(const ExportRequest& request);

}  // namespace lodestone
