#pragma once

#include <optional>
#include <vector>

#include "core/geometry/box_tree.hpp"
#include "core/geometry/mesh.hpp"

namespace lodestone {

/// Whether a triangle is too thin for its normal to be more than noise.
bool isSliver(const Corners& triangle);

/// Finds the nearest point of a mesh, in doubles.
class SurfaceIndex {
 public:
  struct Foot {
    Vec3 point;
    Vec3 normal;  ///< Of the triangle there, and of unit length.
    double distance = 0;
  };

  explicit SurfaceIndex(const Mesh& mesh);

  /// Nothing if the surface is further away than `reach`.
  std::optional<Foot> footOf(const Vec3& point, double reach = Bounds::infinity) const;

 private:
  std::vector<Corners> triangles_;
  BoxTree tree_;
};

}  // namespace lodestone
