#include "core/geometry/mesh.hpp"

namespace lodestone {

double Mesh::volume() const {
  const Vec3 apex = bounds().center();
  double sum = 0;
  for (const auto& [a, b, c] : triangles) {
    sum += dot(vertices[a] - apex, cross(vertices[b] - vertices[a], vertices[c] - vertices[a]));
  }
  return sum / 6;
}

double Mesh::area() const {
  double sum = 0;
  for (const auto& [a, b, c] : triangles) {
    sum += length(cross(vertices[b] - vertices[a], vertices[c] - vertices[a]));
  }
  return sum / 2;
}

Bounds Mesh::bounds() const {
  Bounds box;
  for (const Vec3& vertex : vertices) box.include(vertex);
  return box;
}

Mesh joined(const std::vector<PartMesh>& parts) {
  Mesh all;
  for (const auto& [name, mesh] : parts) {
    const auto first = static_cast<Index>(all.vertices.size());
    all.vertices.insert(all.vertices.end(), mesh.vertices.begin(), mesh.vertices.end());
    for (const auto& [a, b, c] : mesh.triangles) {
      all.triangles.push_back({first + a, first + b, first + c});
    }
  }
  return all;
}

}  // namespace lodestone
