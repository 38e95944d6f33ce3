#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace lodestone {

struct FileContent {
  std::filesystem::path path;
  std::string bytes;
};

/// Writes all of these files or none: after a failure the old ones are as they were. Throws an
/// Error that names the file.
void writeFileSet(const std::vector<FileContent>& files);

}  // namespace lodestone
