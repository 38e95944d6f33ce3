#pragma once

#include "app/brep/kernel/partition.hpp"
#include "core/geometry/mesh.hpp"

namespace lodestone::brep {

/// How closely triangles follow a curved face. Both bounds hold.
struct Fineness {
  double tolerance = 0;  ///< The greatest distance from the face.
  int segments = 0;      ///< The fewest to a full circle.
  /// Within faces, only the tolerance counts, which takes far fewer triangles on a long spline.
  bool isSparing = false;
};

/// The triangles of every face of a partition. Faces that meet share their points.
struct Tessellation {
  struct Patch {
    std::vector<Triangle> triangles;
    std::optional<Vec3> normal;  ///< If the face is flat.
  };

  std::vector<Vec3> points;
  std::vector<Patch> patches;  ///< One for each face.
  double grain = 0;            ///< A power of ten: lengths below it are noise.

  Mesh meshOf(const std::vector<Partition::Wall>& walls) const;
};

/// `size` is that of the part, which a tool may far exceed.
Tessellation tessellate(const Partition& partition, const Fineness& fineness, double size);

/// The rims of a mesh's holes, each as the polygon that would close it.
std::vector<std::vector<Index>> holesIn(const Mesh& mesh);

}  // namespace lodestone::brep
