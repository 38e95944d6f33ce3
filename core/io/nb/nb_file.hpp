#pragma once

// The .nb format: property sets whose equations join shapes. docs/equations.md has the vocabulary.

#include <filesystem>
#include <string>

#include "core/base/task.hpp"
#include "core/io/read_options.hpp"
#include "core/model/document.hpp"

namespace lodestone {

/// Errors in the text start with the line and column. Mesh files are named as written, not loaded.
Document readNb(const std::filesystem::path& path, const ReadOptions& options = {},
                const Task& task = {});

/// The text of a file that reads back as the same solid. Mesh files are named relative to
/// `destination`, the path that the text will be saved at.
std::string encodeNb(const Document& document, const std::filesystem::path& destination);

}  // namespace lodestone
