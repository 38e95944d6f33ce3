#pragma once

#include <vector>

#include "core/geometry/box_tree.hpp"
#include "core/geometry/mesh.hpp"

namespace lodestone {

/// Measures closed meshes against one solid, to the precision of doubles, without a Boolean.
class OverlapMeter {
 public:
  explicit OverlapMeter(const Mesh& reference);

  double volume() const { return volume_; }
  /// The volume that is inside both.
  double sharedWith(const Mesh& mesh) const;
  /// The volume that is inside just one of them.
  double differenceFrom(const Mesh& mesh) const;
  /// That difference is volume(), and this for each triangle of the mesh.
  double termOfDifference(const Corners& triangle) const;

 private:
  /// What one triangle, as seen, adds to six times the shared volume.
  double termOfShared(const Corners& upper) const;
  /// With the axis that is looked along as z.
  Corners seen(const Corners& corners) const;

  int axis_ = 2;
  Vec3 origin_;
  double volume_ = 0;
  std::vector<Corners> triangles_;  ///< As seen, and without those that are seen edge-on.
  BoxTree tree_;
};

}  // namespace lodestone
