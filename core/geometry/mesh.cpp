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

void Mesh::append(const Mesh& other) {
  const auto first = static_cast<Index>(vertices.size());
  vertices.insert(vertices.end(), other.vertices.begin(), other.vertices.end());
  for (const auto& [a, b, c] : other.triangles)
    triangles.push_back({first + a, first + b, first + c});
}

Mesh scaled(Mesh mesh, double factor) {
  for (Vec3& vertex : mesh.vertices) vertex = vertex * factor;
  return mesh;
}

Mesh joined(const std::vector<PartMesh>& parts) {
  Mesh all;
  for (const PartMesh& part : parts) all.append(part.mesh);
  return all;
}

}  // namespace lodestone
