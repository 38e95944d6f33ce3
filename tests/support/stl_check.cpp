#include "tests/support/stl_check.hpp"

#include <cstring>
#include <map>

#include "core/base/files.hpp"

namespace lodestone::test {

Mesh meshInStl(const std::filesystem::path& path) {
  constexpr std::size_t header = 84, record = 50;
  const std::string bytes = readFile(path);
  Mesh mesh;
  std::map<Vec3, Index> indexOf;
  for (std::size_t at = header; at + record <= bytes.size(); at += record) {
    std::array<std::array<float, 3>, 4> normalAndCorners{};
    std::memcpy(&normalAndCorners, &bytes[at], sizeof normalAndCorners);
    Triangle& triangle = mesh.triangles.emplace_back();
    for (int i = 0; i < 3; ++i) {
      const auto [x, y, z] = normalAndCorners[i + 1];
      const auto [entry, isNew] = indexOf.emplace(Vec3{x, y, z}, mesh.vertices.size());
      if (isNew) mesh.vertices.push_back(entry->first);
      triangle[i] = entry->second;
    }
  }
  return mesh;
}

}  // namespace lodestone::test
