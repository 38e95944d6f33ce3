#pragma once

#include <filesystem>
#include <vector>

#include "core/base/task.hpp"
#include "core/lod/levels.hpp"

namespace lodestone {

struct ExportRequest {
  /// Its extension chooses the format.
  std::filesystem::path path;
  Order order;
  Mode mode = Mode::Extended;
  std::vector<Index> levels;
  /// Numbered files and a JSON index, or one file if the format holds levels. Empty levels are
  /// skipped with a warning. Without this, there must be exactly one level.
  bool asSeries = false;
  bool text = false;
};

struct ExportedLevel {
  Index level = 0;
  Level measures;       ///< With the number of triangles in the file.
  double distance = 0;  ///< The largest, between this surface and the full part's.
  std::filesystem::path file;
};

/// Every file that the request may write.
std::vector<std::filesystem::path> filesOf(const ExportRequest& request);

/// Writes levels of `model`, which is `document`'s. Each file is written whole or not at all.
std::vector<ExportedLevel> exportLevels(const Document& document, const Model& model,
                                        const ExportRequest& request, const Task& task = {});

}  // namespace lodestone
