#include <cstring>
#include <map>
#include <unordered_map>

#include "core/base/text.hpp"
#include "core/io/mesh/codecs.hpp"
#include "core/io/mesh/scanning.hpp"

namespace lodestone::mesh {
namespace {

constexpr std::size_t titleBytes = 80;
constexpr std::size_t headerBytes = titleBytes + sizeof(std::uint32_t);
constexpr std::size_t triangleBytes = 50;
constexpr std::string_view padding{"\0 \r\n\x1a\xff", 6};

/// STL repeats a point for every face that has it.
class Welder {
 public:
  void addCorner(const Vec3& point) {
    const auto [entry, isNew] = known_.emplace(point, surface.points.size());
    if (isNew) surface.points.push_back(point);
    corners_.push_back(entry->second);
  }

  void endFace() {
    addFace(surface, corners_, surface.points.size());
    corners_.clear();
  }

  Polyhedron surface;

 private:
  std::map<Vec3, Index> known_;
  std::vector<double> corners_;
};

template <class Number>
Number numberAt(std::string_view bytes, std::size_t offset) {
  Number value;
  std::memcpy(&value, bytes.data() + offset, sizeof value);
  return value;
}

/// A binary file may start with "solid" too, so its size and its control characters decide.
bool isBinary(std::string_view bytes) {
  if (bytes.size() < headerBytes) return false;
  const std::size_t count = numberAt<std::uint32_t>(bytes, titleBytes);
  if (bytes.size() == headerBytes + count * triangleBytes) return true;
  // In UTF-16, text is full of zeros too.
  std::string start = lowerCase(bytes.substr(0, 4096));
  const bool hasControls = std::ranges::any_of(start, [](unsigned char c) { return c < '\t'; });
  std::erase(start, '\0');
  return hasControls && start.find("vertex") == std::string::npos;
}

Polyhedron decodeBinary(std::string_view bytes) {
  const std::size_t count = numberAt<std::uint32_t>(bytes, titleBytes);
  const std::size_t held = (bytes.size() - headerBytes) / triangleBytes;
  // Some programs fill up the last block. Anything else after the end may be triangles.
  const std::string_view rest =
      bytes.substr(std::min(headerBytes + count * triangleBytes, bytes.size()));
  if (count > held || (count < held && rest.find_first_not_of(padding) != std::string_view::npos)) {
    fail("the header promises {} triangles, but the file holds {}; it is cut short or not STL",
         count, held);
  }
  checkFaceCount(count);
  // Equal floats widen to equal doubles, so each point is widened only when it is first seen.
  using Floats = std::array<float, 3>;
  const auto hash = [](const Floats& p) {
    const auto [x, y, z] = std::bit_cast<std::array<std::uint32_t, 3>>(p);
    return (x * 0x9e3779b97f4a7c15 + y) * 0x9e3779b97f4a7c15 + z;
  };
  std::unordered_map<Floats, Index, decltype(hash)> known(count, hash);
  Polyhedron surface;
  surface.faces.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    std::vector<Index>& face = surface.faces.emplace_back(3);
    for (std::size_t corner = 0; corner < 3; ++corner) {
      const auto [x, y, z] =
          numberAt<Floats>(bytes, headerBytes + i * triangleBytes + (corner + 1) * sizeof(Floats));
      // Adding zero turns -0 into 0, which it equals but does not hash like.
      const auto [entry, isNew] =
          known.try_emplace({x + 0.0F, y + 0.0F, z + 0.0F}, surface.points.size());
      face[corner] = entry->second;
      if (!isNew) continue;
      try {
        surface.points.push_back(
            {checkedNumber(widened(x)), checkedNumber(widened(y)), checkedNumber(widened(z))});
      } catch (const Error& error) {
        fail("triangle {}: {}", i + 1, error.what());
      }
    }
  }
  return surface;
}

Polyhedron decodeWords(const std::string& text) {
  Scanner scanner(text);
  Welder welder;
  bool inFacet = false;
  while (scanner.nextLine()) {
    for (std::string word; !(word = lowerCase(scanner.word())).empty();) {
      if (word == "end") word += lowerCase(scanner.word());
      if (word == "solid" || word == "endsolid" || word == "color") break;
      if (word == "vertex") {
        welder.addCorner(scanner.point());
      } else if (word == "normal") {
        // Corners alone say which way a face points; some programs write NaN here.
        for (int axis = 0; axis < 3; ++axis) scanner.word();
      } else if (word == "facet" || word == "endfacet") {
        if (inFacet == (word == "facet")) scanner.reject("\"{}\" is out of place", word);
        inFacet = !inFacet;
        if (!inFacet) scanner.here([&] { welder.endFace(); });
      } else if (word != "outer" && word != "loop" && word != "endloop") {
        scanner.reject("\"{}\" is not a word of STL", decodeText(word.substr(0, 40)));
      }
    }
  }
  if (inFacet) scanner.reject("the file ends inside a facet");
  return std::move(welder.surface);
}

std::string encodeWords(const Mesh& mesh, const std::string& name) {
  std::string text = "solid " + name + '\n';
  for (const Triangle& triangle : mesh.triangles) {
    const Vec3 normal = normalOf(mesh, triangle) + Vec3{};  // The sum turns -0 into 0.
    text += fmt::format("facet normal {:.7g} {:.7g} {:.7g}\n outer loop\n", normal.x, normal.y,
                        normal.z);
    for (const Index corner : triangle) {
      const auto& [x, y, z] = mesh.vertices[corner];
      text += fmt::format("  vertex {} {} {}\n", x, y, z);
    }
    text += " endloop\nendfacet\n";
  }
  return text + "endsolid " + name + '\n';
}

std::string encodeBinary(const Mesh& mesh, Unit units) {
  std::string bytes = fmt::format("Lodestone, units: {}", nameOf(units));
  bytes.resize(titleBytes);
  appendLittleEndian(bytes, static_cast<std::uint32_t>(mesh.triangles.size()));
  for (const Triangle& triangle : mesh.triangles) {
    appendFloats(bytes, normalOf(mesh, triangle));
    for (const Index corner : triangle) appendFloats(bytes, mesh.vertices[corner]);
    appendLittleEndian(bytes, std::uint16_t{0});
  }
  return bytes;
}

}  // namespace

Polyhedron decodeStl(std::string_view bytes) {
  return isBinary(bytes) ? decodeBinary(bytes) : decodeWords(decodeText(bytes));
}

std::string encodeStl(const Parts& parts, const MeshOptions& options) {
  return options.text ? encodeWords(joined(parts), printableName(options.name, "part"))
                      : encodeBinary(joined(parts), options.units);
}

}  // namespace lodestone::mesh
