#pragma once

#include "app/brep/kernel/partition.hpp"
#include "core/geometry/mesh.hpp"

namespace lodestone::brep {

/// How closely triangles follow a curved face. Both bounds hold.
struct Fineness {
  /// Within a free-form face. Each takes far fewer triangles than the one before.
  enum class Splines {
    Smooth,   ///< Triangles turn as little as a circle's segments do.
    Close,    ///< Only the tolerance counts.
    Sparing,  ///< It is met along the knots, and not checked between them.
  };

  double tolerance = 0;  ///< The greatest distance from the face.
  int segments = 0;      ///< The fewest to a full circle.
  Splines splines = Splines::Smooth;
  /// For each face of a partition, how many more times its chords are halved. May be empty.
  std::vector<int> halvings;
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
  Fineness fineness;

  Mesh meshOf(const std::vector<Partition::Wall>& walls) const;
};

/// `size` is that of the part, which a tool may far exceed.
Tessellation tessellate(const Partition& partition, const Fineness& fineness, double size);

/// The rims of a mesh's holes, each as the polygon that would close it.
std::vector<std::vector<Index>> holesIn(const Mesh& mesh);

}  // namespace lodestone::brep
