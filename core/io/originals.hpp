#pragma once

// The files that a part is made from, which nothing may replace.

#include <filesystem>
#include <vector>

#include "core/io/read_options.hpp"
#include "core/model/document.hpp"

namespace lodestone {

/// `inputs`, and the files that the document names: its source, what that used, and its tools.
std::vector<std::filesystem::path> originalsOf(const Document& document,
                                               std::vector<std::filesystem::path> inputs = {});

/// Those of a reading's inputs that saving at `path` must spare. A document may be saved over
/// itself, but not in another format, nor a few of its parts over all of them.
std::vector<std::filesystem::path> sparedBySaving(const std::filesystem::path& path,
                                                  std::vector<std::filesystem::path> inputs,
                                                  const ReadOptions& options);

}  // namespace lodestone
