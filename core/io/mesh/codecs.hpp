#pragma once

// Each mesh format, between bytes and geometry. Decoders' errors start with the line, if there is
// one. Encoders write what they are given: rounding.hpp and manifold.hpp prepare it.

#include <bit>
#include <string>
#include <string_view>

#include "core/io/mesh/mesh_files.hpp"

namespace lodestone::mesh {

using Parts = std::vector<PartMesh>;

Polyhedron decodeObj(std::string_view bytes);
Polyhedron decodeOff(std::string_view bytes);
Polyhedron decodePly(std::string_view bytes);
Polyhedron decodeStl(std::string_view bytes);

std::string encodeObj(const Parts& parts, const MeshOptions& options);
std::string encodeOff(const Parts& parts, const MeshOptions& options);
std::string encodePly(const Parts& parts, const MeshOptions& options);
std::string encodeStl(const Parts& parts, const MeshOptions& options);
std::string encodeThreeMf(const Parts& parts, const MeshOptions& options);

/// In metres with y up, as glTF has it.
Mesh inGltfSpace(Mesh mesh, Unit units);
/// Takes meshes in glTF's space, the coarsest level first.
std::string encodeGlb(const std::vector<Parts>& levels, const MeshOptions& options);

inline Vec3 normalOf(const Mesh& mesh, const Triangle& triangle) {
  const Vec3& first = mesh.vertices[triangle[0]];
  return normalized(cross(mesh.vertices[triangle[1]] - first, mesh.vertices[triangle[2]] - first));
}

/// A name as valid UTF-8 without control characters, or `fallback` if it is empty.
std::string printableName(std::string_view name, std::string_view fallback);

/// For an element, or an attribute in double quotes.
std::string escapedForXml(std::string_view text);

/// The red, green and blue of "#rrggbb". Nothing for any other text.
std::optional<std::array<int, 3>> channelsOf(std::string_view colour);

template <class Number>
void appendLittleEndian(std::string& bytes, Number value) {
  static_assert(std::endian::native == std::endian::little);
  bytes.append(std::bit_cast<std::array<char, sizeof value>>(value).data(), sizeof value);
}

inline void appendFloats(std::string& bytes, const Vec3& vector) {
  for (int axis = 0; axis < 3; ++axis) appendLittleEndian(bytes, static_cast<float>(vector[axis]));
}

}  // namespace lodestone::mesh
