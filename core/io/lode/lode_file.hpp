#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "core/model/document.hpp"

namespace lodestone {

/// The newest version. A document is written in the oldest one that has all its keys.
inline constexpr int lodeVersion = 3;

/// Parses the text of a .lode file. It neither validates values nor loads mesh files.
Document decodeLode(std::string_view text);

/// Mesh files are named relative to `destination`'s folder, or as they are if it is empty.
std::string encodeLode(const Document& document, const std::filesystem::path& destination = {});

/// The JSON Schema of the format.
std::string lodeSchema();

}  // namespace lodestone
