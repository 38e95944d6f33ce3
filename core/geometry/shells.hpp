#pragma once

#include <vector>

#include "core/geometry/mesh.hpp"

namespace lodestone {

/// The connected surfaces of a closed mesh: the outsides of its pieces, and the walls of its voids.
class Shells {
 public:
  explicit Shells(const Mesh& mesh);

  std::size_t pieces() const;
  std::size_t voids() const { return shells_.size() - pieces(); }

  /// The outside of each piece, as triangles that share no vertex.
  std::vector<Mesh> outerMeshes() const;

  /// For shells that do not touch: whether each void is in a piece, and no piece is in another.
  bool nestProperly() const;
  /// For surfaces that do not touch: whether this solid contains the other.
  bool surround(const Shells& other) const;

 private:
  struct Shell {
    std::vector<Corners> triangles;
    Bounds box;
    double volume = 0;

    const Vec3& anyPoint() const { return triangles.front()[0]; }
  };

  /// 1 inside the solid and 0 outside, as if the shell `ignored` were not there.
  int windingAround(const Vec3& point, const Shell* ignored = nullptr) const;

  std::vector<Shell> shells_;
};

/// The share of all directions from a point in which it sees the inner side of a triangle; negative
/// if it sees the outer side. Over a closed surface these add up to 1 inside and 0 outside.
double shareOfView(const Corners& triangle, const Vec3& point);

}  // namespace lodestone
