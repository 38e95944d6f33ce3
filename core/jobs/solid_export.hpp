#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "core/base/task.hpp"
#include "core/lod/selection.hpp"

namespace lodestone {

/// Of the solid that was written, in the document's units.
struct SolidMeasures {
  double volume = 0;
  double area = 0;
  std::size_t faces = 0;
  /// The ids of the features that Open CASCADE failed on, and that have flat faces instead.
  std::vector<std::string> flattened;
};

/// Writes the level with the features of `active` on, with its true curved faces, as STEP or BREP
/// by the extension. The solid is checked against the exact level first. After a failure an old
/// file is intact.
SolidMeasures writeSolid(const std::filesystem::path& path, const Document& document,
                         const Model& model, const Order& active, Mode mode,
                         std::optional<Unit> units = {}, std::optional<Up> up = {},
                         const Task& task = {});

}  // namespace lodestone
