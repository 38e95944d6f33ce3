#include "tests/support/parts.hpp"

#include <map>
#include <numbers>

#include "core/io/lode/lode_file.hpp"

namespace lodestone::test {

Document partOf(const std::string& features) {
  return decodeLode(R"({"lodestone": 1, "features": [)" + features + "]}");
}

Step box(const std::string& id, Operation op, const Vec3& from, const Vec3& to) {
  return {.id = id, .op = op, .shape = Box{to - from}, .placement = {.at = from}};
}

Step group(const std::string& id, Operation op, History steps) {
  return {.id = id, .op = op, .steps = std::move(steps)};
}

Document partOf(History history) {
  return {.parts = {Part{.history = std::move(history)}}};
}

Model merged(const Document& document) {
  return modelOf(document, {Engine::Sections, false});
}

double volumeOf(const Document& document) {
  return merged(document).fullVolume;
}

std::vector<double> volumesOf(const Model& model, const std::vector<std::string>& order,
                              Mode mode) {
  std::vector<double> volumes;
  for (const Level& level : measureVolumes(model, model.outline.orderOf(order), mode)) {
    volumes.push_back(std::round(level.volume * 1e6) / 1e6);
  }
  return volumes;
}

bool isClosed(const Mesh& mesh) {
  std::map<Segment, int> surplus;
  for (const Triangle& triangle : mesh.triangles) {
    const auto corner = [&](int i) { return mesh.vertices[triangle[i]]; };
    if (cross(corner(1) - corner(0), corner(2) - corner(0)) == Vec3{}) return false;
    for (int i = 0; i < 3; ++i) {
      ++surplus[{triangle[i], triangle[(i + 1) % 3]}];
      --surplus[{triangle[(i + 1) % 3], triangle[i]}];
    }
  }
  return std::all_of(surplus.begin(), surplus.end(), [](auto& edge) { return edge.second == 0; });
}

double polygonArea(double radius, int sides) {
  return sides * radius * radius * std::sin(2 * std::numbers::pi / sides) / 2;
}

}  // namespace lodestone::test
