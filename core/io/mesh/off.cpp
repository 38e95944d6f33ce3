#include "core/base/text.hpp"
#include "core/io/mesh/codecs.hpp"
#include "core/io/mesh/scanning.hpp"

namespace lodestone::mesh {

Polyhedron decodeOff(std::string_view bytes) {
  const std::string text = decodeText(bytes);
  Scanner scanner(text);
  scanner.needLine("its header");
  // The prefixes announce texture coordinates, colours and normals, which follow each point.
  const std::string keyword = lowerCase(scanner.word());
  if (!keyword.ends_with("off") || keyword.find_first_not_of("stcn") != keyword.size() - 3) {
    scanner.reject("the file must start with \"OFF\"");
  }
  if (scanner.atLineEnd()) scanner.needLine("the counts of vertices and faces");
  const std::size_t vertices = scanner.count();
  const std::size_t faces = scanner.count();
  scanner.here([&] {
    checkVertexCount(vertices);
    checkFaceCount(faces);
  });

  Polyhedron surface;
  while (surface.points.size() < vertices) {
    scanner.needLine("its last vertex");
    surface.points.push_back(scanner.point());
  }
  while (surface.faces.size() < faces) {
    scanner.needLine("its last face");
    std::vector<double> corners;
    for (std::size_t left = scanner.count(); left > 0; --left) corners.push_back(scanner.number());
    scanner.here([&] { addFace(surface, corners, vertices); });
  }
  if (scanner.nextLine()) scanner.reject("more follows the {} faces of the header", faces);
  return surface;
}

std::string encodeOff(const Parts& parts, const MeshOptions& /*options*/) {
  const Mesh mesh = joined(parts);
  std::string text = fmt::format("OFF\n{} {} 0\n", mesh.vertices.size(), mesh.triangles.size());
  for (const auto& [x, y, z] : mesh.vertices) text += fmt::format("{} {} {}\n", x, y, z);
  for (const auto& [a, b, c] : mesh.triangles) text += fmt::format("3 {} {} {}\n", a, b, c);
  return text;
}

}  // namespace lodestone::mesh
