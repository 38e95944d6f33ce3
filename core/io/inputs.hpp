#pragma once

// What a reading depended on, so that it can be told later whether it would come out the same.

#include <filesystem>
#include <vector>

#include "core/io/read_options.hpp"
#include "core/model/source.hpp"

namespace lodestone {

/// A hash of a file's bytes, or of when a folder last changed. Empty if there is no such thing.
std::string digestOf(const std::filesystem::path& input);

/// Notes how `file` was read, and what the files among `inputs` hold now.
Source sourceOf(const std::filesystem::path& file, const ReadOptions& options,
                const std::vector<std::filesystem::path>& inputs);

ReadOptions optionsOf(const Source& source);

/// Whether the file is still there, and it or one that it used holds something else.
bool hasChanged(const Source& source);

}  // namespace lodestone
