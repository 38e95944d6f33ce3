#pragma once

// The user names one file, and may replace it. Nothing else of theirs is ever replaced.

#include <filesystem>
#include <vector>

#include "core/jobs/export.hpp"

namespace lodestone {

/// Throws an Error if `output` is one of `inputs`, under any name.
void checkIsNoInput(const std::filesystem::path& output,
                    const std::vector<std::filesystem::path>& inputs);

/// Throws an Error if the request would replace an input, or a file beside the one that it names,
/// unless Lodestone wrote that.
void checkOverwriting(const ExportRequest& request);

}  // namespace lodestone
