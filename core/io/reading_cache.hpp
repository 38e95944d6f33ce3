#pragma once

#include <filesystem>
#include <functional>

#include "core/base/task.hpp"
#include "core/io/read_options.hpp"
#include "core/model/document.hpp"

namespace lodestone {

/// What `read` gives for a file, from the user's cache if the options, the programs that read it
/// and every file that the reading used are as they were. Its warnings and inputs are reported
/// again. A reading is not stored if it had a setback, was cancelled, or used a file that changed
/// meanwhile. A cache that cannot be read or written is only a slow one.
Document cachedReading(const std::filesystem::path& file, const ReadOptions& options,
                       const Task& task, const std::function<Document(const Task&)>& read);

}  // namespace lodestone
