#pragma once

#include <string>
#include <vector>

#include "core/geometry/vector.hpp"

namespace lodestone {

/// Corners run anticlockwise seen from outside.
using Triangle = std::array<Index, 3>;

using Corners = std::array<Vec3, 3>;

/// Points outwards, and is twice as long as the triangle is large.
inline Vec3 areaVector(const Corners& t) {
  return cross(t[1] - t[0], t[2] - t[0]);
}

inline Bounds boxAround(const Corners& t) {
  Bounds box{t[0], t[0]};
  box.include(t[1]);
  box.include(t[2]);
  return box;
}

struct Mesh {
  std::vector<Vec3> vertices;
  std::vector<Triangle> triangles;

  double volume() const;
  double area() const;
  Bounds bounds() const;
  /// Adds the triangles of another mesh, with vertices of their own.
  void append(const Mesh& other);
  Corners cornersOf(const Triangle& t) const {
    return {vertices[t[0]], vertices[t[1]], vertices[t[2]]};
  }

  friend bool operator==(const Mesh&, const Mesh&) = default;
};

/// The same mesh, stretched from the origin.
Mesh scaled(Mesh mesh, double factor);

/// The surface of one part of a document.
struct PartMesh {
  std::string name;
  Mesh mesh;
  std::string colour;  ///< "#rrggbb", or empty.
};

/// All the parts in one mesh, sharing no vertex.
Mesh joined(const std::vector<PartMesh>& parts);

}  // namespace lodestone
