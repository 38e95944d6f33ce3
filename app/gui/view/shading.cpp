#include "app/gui/view/shading.hpp"

#include <map>

#include "core/geometry/angles.hpp"

namespace lodestone::gui {
namespace {

/// Triangles whose normals are nearer than this are of one face.
constexpr double flatCosine = 1 - 1e-9;

std::vector<Vec3> normalsOf(const std::vector<Vec3>& vertices,
                            const std::vector<Triangle>& triangles) {
  std::vector<Vec3> normals;
  normals.reserve(triangles.size());
  for (const auto& [a, b, c] : triangles) {
    normals.push_back(normalized(cross(vertices[b] - vertices[a], vertices[c] - vertices[a])));
  }
  return normals;
}

}  // namespace

std::vector<Vec3> cornerNormals(const std::vector<Vec3>& vertices,
                                const std::vector<Triangle>& triangles,
                                const std::vector<double>& weights) {
  const std::vector<Vec3> normals = normalsOf(vertices, triangles);
  const Lists cornersAt(vertices.size(), [&](const auto& add) {
    for (Index corner = 0; corner < 3 * triangles.size(); ++corner)
      add(triangles[corner / 3][corner % 3], corner);
  });

  std::vector<Vec3> smooth(3 * triangles.size());
  std::vector<Index> faces;
  for (Index vertex = 0; vertex < vertices.size(); ++vertex) {
    // A face counts once, however many of its triangles end here.
    faces.clear();
    for (const Index corner : cornersAt[vertex]) {
      const Index triangle = corner / 3;
      const auto same = std::ranges::find_if(
          faces, [&](Index face) { return dot(normals[face], normals[triangle]) > flatCosine; });
      if (same == faces.end()) {
        faces.push_back(triangle);
      } else if (weights[triangle] > weights[*same]) {
        *same = triangle;
      }
    }
    for (const Index corner : cornersAt[vertex]) {
      Vec3 sum;
      for (const Index face : faces) {
        if (dot(normals[face], normals[corner / 3]) > smoothCosine)
          sum = sum + normals[face] * weights[face];
      }
      smooth[corner] = normalized(sum);
    }
  }
  return smooth;
}

Frame frameOfMesh(const Mesh& mesh) {
  Frame frame{mesh.triangles};
  const std::vector<Vec3> normals = normalsOf(mesh.vertices, mesh.triangles);
  std::map<Segment, Index> firstTriangleAt;
  for (Index triangle = 0; triangle < mesh.triangles.size(); ++triangle) {
    for (int i = 0; i < 3; ++i) {
      const auto [low, high] =
          std::minmax(mesh.triangles[triangle][i], mesh.triangles[triangle][(i + 1) % 3]);
      const auto [entry, isNew] = firstTriangleAt.emplace(Segment{low, high}, triangle);
      if (isNew) continue;
      const bool isSoft = dot(normals[entry->second], normals[triangle]) > smoothCosine;
      (isSoft ? frame.softEdges : frame.creases).push_back(entry->first);
    }
  }
  return frame;
}

}  // namespace lodestone::gui
