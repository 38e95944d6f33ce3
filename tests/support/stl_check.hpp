#pragma once

#include <filesystem>

#include "core/geometry/mesh.hpp"

namespace lodestone::test {

/// A binary STL file as another program sees it: welded by equal coordinates, and nothing more.
Mesh meshInStl(const std::filesystem::path& path);

}  // namespace lodestone::test
