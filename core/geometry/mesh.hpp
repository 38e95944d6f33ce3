#pragma once

#include <string>
#include <vector>

#include "core/geometry/vector.hpp"

namespace lodestone {

/// Corners run anticlockwise seen from outside.
using Triangle = std::array<Index, 3>;

struct Mesh {
  std::vector<Vec3> vertices;
  std::vector<Triangle> triangles;

  double volume() const;
  double area() const;
  Bounds bounds() const;

  friend bool operator==(const Mesh&, const Mesh&) = default;
};

/// The surface of one part of a document.
struct PartMesh {
  std::string name;
  Mesh mesh;
};

/// All the parts in one mesh, sharing no vertex.
Mesh joined(const std::vector<PartMesh>& parts);

}  // namespace lodestone
