#include "core/io/mesh/mesh_files.hpp"

#include <charconv>

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/io/mesh/codecs.hpp"
#include "core/io/mesh/manifold.hpp"
#include "core/io/mesh/rounding.hpp"

namespace lodestone {
namespace fs = std::filesystem;
namespace {

using mesh::Parts;

struct Codec {
  std::string_view extension;
  std::string_view name;
  Polyhedron (*decode)(std::string_view bytes) = nullptr;
  // A format has one of these two.
  std::string (*encode)(const Parts&, const MeshOptions&) = nullptr;
  std::string (*encodeLevels)(const std::vector<Parts>&, const MeshOptions&) = nullptr;
  bool hasTwoForms = false;
};

constexpr std::array<Codec, 6> codecs{{
    {".stl", "STL", mesh::decodeStl, mesh::encodeStl, nullptr, true},
    {".obj", "Wavefront OBJ", mesh::decodeObj, mesh::encodeObj},
    {".ply", "PLY", mesh::decodePly, mesh::encodePly, nullptr, true},
    {".off", "OFF", mesh::decodeOff, mesh::encodeOff},
    {".3mf", "3MF", nullptr, mesh::encodeThreeMf},
    {".glb", "Binary glTF", nullptr, nullptr, mesh::encodeGlb},
}};

const Codec& codecOf(const fs::path& path) {
  return codecs[&meshFormatOf(path) - meshFormats().data()];
}

bool isGltf(const Codec& codec) {
  return codec.extension == ".glb";
}

/// With the units and the up axis of the file, as the format has them unless they are given.
MeshOptions settled(MeshOptions options, const Codec& codec) {
  options.units = options.fileUnits.value_or(isGltf(codec) ? Unit::Metre : options.units);
  options.up = options.up.value_or(isGltf(codec) ? Up::Y : Up::Z);
  return options;
}

/// The parts that are not empty, each with a name, as they are to be written.
Parts prepared(const Parts& parts, const Numbering& numbers, const MeshOptions& options,
               const Task& task) {
  const std::string title = mesh::printableName(options.name, "part");
  Parts ready;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    task.stopIfCancelled();
    Mesh surface = parts[i].mesh;
    if (options.up == Up::Y) surface = mesh::inGltfSpace(std::move(surface), Unit::Metre);
    for (Vec3& vertex : surface.vertices) vertex = vertex * numbers.scale;
    surface = mesh::asManifold(mesh::inPrecision(surface, numbers.isSinglePrecision));
    if (surface.triangles.empty()) continue;
    const std::string unnamed = parts.size() == 1 ? title : fmt::format("{} {}", title, i + 1);
    ready.push_back(
        {mesh::printableName(parts[i].name, unnamed), std::move(surface), parts[i].colour});
  }
  return ready;
}

std::size_t triangleCount(const Parts& parts) {
  std::size_t count = 0;
  for (const PartMesh& part : parts) count += part.mesh.triangles.size();
  return count;
}

}  // namespace

std::string mesh::printableName(std::string_view name, std::string_view fallback) {
  std::string text(name.empty() ? fallback : name);
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' '; }, ' ');
  text = decodeText(text);
  // XML has no place for U+FFFE and U+FFFF, which become U+FFFD.
  for (std::size_t at = 0; (at = text.find("\xEF\xBF", at)) != std::string::npos; at += 2) {
    if (text[at + 2] == '\xBE' || text[at + 2] == '\xBF') text[at + 2] = '\xBD';
  }
  return text;
}

std::string mesh::escapedForXml(std::string_view text) {
  std::string result;
  for (const char c : text) {
    const bool special = c == '&' || c == '<' || c == '>' || c == '"';
    result += special ? fmt::format("&#{};", int{c}) : std::string(1, c);
  }
  return result;
}

std::optional<std::array<int, 3>> mesh::channelsOf(std::string_view colour) {
  unsigned value = 0;
  if (colour.size() != 7 || colour[0] != '#' ||
      std::from_chars(&colour[1], colour.data() + 7, value, 16).ptr != colour.data() + 7) {
    return std::nullopt;
  }
  const auto channel = [&](int shift) { return static_cast<int>(value >> shift & 255); };
  return std::array{channel(16), channel(8), channel(0)};
}

const std::vector<MeshFormat>& meshFormats() {
  static const std::vector<MeshFormat> formats = [] {
    std::vector<MeshFormat> all(codecs.size());
    std::ranges::transform(codecs, all.begin(), [](const Codec& codec) {
      return MeshFormat{std::string(codec.extension), std::string(codec.name),
                        codec.decode != nullptr, codec.encodeLevels != nullptr, codec.hasTwoForms};
    });
    return all;
  }();
  return formats;
}

const MeshFormat& meshFormatOf(const fs::path& path) {
  std::vector<std::string> known;
  for (const MeshFormat& format : meshFormats()) {
    if (format.extension == extensionOf(path)) return format;
    known.push_back(format.extension);
  }
  fail("{}: the extension names no mesh format; use one of {}", path.string(), join(known));
}

Polyhedron readMesh(const fs::path& path) {
  const Codec& codec = codecOf(path);
  if (codec.decode == nullptr) {
    fail("{}: {} is written but not read; use STL, OBJ, OFF or PLY", path.string(), codec.name);
  }
  const std::string bytes = readFile(path);
  Polyhedron surface = within(path.string(), [&] { return codec.decode(bytes); });
  if (surface.faces.empty()) fail("{}: the file has no faces", path.string());
  return surface;
}

Numbering numberingOf(const fs::path& path, const MeshOptions& options) {
  const Codec& codec = codecOf(path);
  return {millimetresPer(options.units) / millimetresPer(settled(options, codec).units),
          isGltf(codec) || (codec.extension == ".stl" && !options.text)};
}

std::size_t writeMesh(const fs::path& path, const Parts& parts, const MeshOptions& options,
                      const Task& task) {
  return writeMeshLevels(path, {parts}, options, task).front();
}

EncodedMesh encodeMeshLevels(const fs::path& path, const std::vector<Parts>& levels,
                             const MeshOptions& given, const Task& task) {
  const Codec& codec = codecOf(path);
  const MeshOptions options = settled(given, codec);
  std::vector<std::size_t> counts;
  std::string bytes = within(path.string(), [&] {
    if (levels.empty()) fail("there is no level to write");
    if (levels.size() > 1 && codec.encodeLevels == nullptr) {
      fail("{} holds only one level; use .glb for several in one file", codec.name);
    }
    std::vector<Parts> ready;
    for (const Parts& level : levels) {
      task.progress("Writing",
                    static_cast<double>(ready.size()) / static_cast<double>(levels.size()));
      ready.push_back(prepared(level, numberingOf(path, given), options, task));
      counts.push_back(triangleCount(ready.back()));
    }
    return codec.encodeLevels != nullptr ? codec.encodeLevels(ready, options)
                                         : codec.encode(ready.front(), options);
  });
  return {std::move(bytes), std::move(counts)};
}

std::vector<std::size_t> writeMeshLevels(const fs::path& path, const std::vector<Parts>& levels,
                                         const MeshOptions& options, const Task& task) {
  const EncodedMesh encoded = encodeMeshLevels(path, levels, options, task);
  task.stopIfCancelled();
  writeFile(path, encoded.bytes);
  return encoded.triangles;
}

}  // namespace lodestone
