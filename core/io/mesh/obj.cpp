#include "core/base/text.hpp"
#include "core/io/mesh/codecs.hpp"
#include "core/io/mesh/scanning.hpp"

namespace lodestone::mesh {

Polyhedron decodeObj(std::string_view bytes) {
  const std::string text = decodeText(bytes);
  Scanner scanner(text);
  Polyhedron surface;
  // Of the other statements, only free-form surfaces would add to a solid's shape.
  while (scanner.nextLine()) {
    const std::string_view keyword = scanner.word();
    const std::size_t vertices = surface.points.size();
    if (keyword == "surf") scanner.reject("free-form surfaces are not read; export polygons");
    if (keyword == "v") {
      scanner.here([&] { checkVertexCount(vertices + 1); });
      surface.points.push_back(scanner.point());
    } else if (keyword == "f") {
      std::vector<double> corners;
      while (!scanner.atLineEnd()) {
        const std::string_view corner = scanner.word();
        const double number = scanner.numberIn(corner.substr(0, corner.find('/')));
        corners.push_back(number < 0 ? static_cast<double>(vertices) + number : number - 1);
      }
      scanner.here([&] { addFace(surface, corners, vertices); });
    }
  }
  return surface;
}

std::string encodeObj(const Parts& parts, const MeshOptions& options) {
  std::string text = fmt::format("# Lodestone, units: {}\n", nameOf(options.units));
  std::size_t first = 1;
  for (const auto& [name, mesh, colour] : parts) {
    // A backslash at the end, even before blanks, would join the next line to this one.
    const std::size_t last = name.find_last_not_of(' ');
    const bool continues = last != std::string::npos && name[last] == '\\';
    text += fmt::format("o {}{}\n", name, continues ? "_" : "");
    for (const auto& [x, y, z] : mesh.vertices) text += fmt::format("v {} {} {}\n", x, y, z);
    for (const auto& [a, b, c] : mesh.triangles) {
      text += fmt::format("f {} {} {}\n", first + a, first + b, first + c);
    }
    first += mesh.vertices.size();
  }
  return text;
}

}  // namespace lodestone::mesh
