#pragma once

#include <filesystem>
#include <optional>

#include "core/model/document.hpp"

namespace lodestone {

/// Most formats have room at their start for the writer's name, and Lodestone adds the units.
/// Nothing if another program wrote the file, or it cannot be read.
std::optional<Unit> signedUnitsOf(const std::filesystem::path& file);

}  // namespace lodestone
