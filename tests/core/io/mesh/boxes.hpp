#pragma once

#include "core/geometry/mesh.hpp"

namespace lodestone::test {

/// Bit 0, 1 and 2 of a vertex's number say whether it is on the far side in x, y and z.
inline Mesh boxMesh(const Vec3& low, const Vec3& high) {
  Mesh mesh;
  for (int i = 0; i < 8; ++i) {
    mesh.vertices.push_back(
        {i & 1 ? high.x : low.x, i & 2 ? high.y : low.y, i & 4 ? high.z : low.z});
  }
  using Quad = std::array<Index, 4>;
  for (const auto& [a, b, c, d] : {Quad{0, 2, 3, 1}, Quad{4, 5, 7, 6}, Quad{0, 1, 5, 4},
                                   Quad{2, 6, 7, 3}, Quad{0, 4, 6, 2}, Quad{1, 3, 7, 5}}) {
    mesh.triangles.insert(mesh.triangles.end(), {{a, b, c}, {a, c, d}});
  }
  return mesh;
}

/// The surface of a union of unit cubes, with one vertex at each point, as a level's mesh has.
inline Mesh cubesMesh(const std::vector<Vec3>& cubes) {
  Mesh mesh;
  for (const Vec3& low : cubes) {
    const Mesh cube = boxMesh(low, low + Vec3{1, 1, 1});
    for (Triangle triangle : cube.triangles) {
      const auto& at = cube.vertices;
      const Vec3 normal =
          cross(at[triangle[1]] - at[triangle[0]], at[triangle[2]] - at[triangle[0]]);
      if (std::ranges::count(cubes, low + normal) > 0) continue;
      for (Index& corner : triangle) {
        const Vec3& point = at[corner];
        corner =
            static_cast<Index>(std::ranges::find(mesh.vertices, point) - mesh.vertices.begin());
        if (corner == mesh.vertices.size()) mesh.vertices.push_back(point);
      }
      mesh.triangles.push_back(triangle);
    }
  }
  return mesh;
}

}  // namespace lodestone::test
