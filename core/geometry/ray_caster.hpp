#pragma once

#include <optional>
#include <vector>

#include "core/geometry/box_tree.hpp"
#include "core/geometry/mesh.hpp"

namespace lodestone {

/// Finds where lines meet a closed mesh, in doubles: for estimates, not for proofs.
class RayCaster {
 public:
  struct Hit {
    double distance = 0;  ///< In lengths of the direction; negative if it is behind the start.
    bool leaves = false;  ///< Whether the direction leads out of the solid there.
    Index triangle = 0;
  };

  explicit RayCaster(const Mesh& mesh);

  /// Any hit within `nearEnough` may be taken for the nearest. The triangle `guess` is tried first.
  std::optional<Hit> nearestEitherWay(const Vec3& from, const Vec3& direction, double nearEnough,
                                      Index guess) const;

 private:
  std::vector<Corners> triangles_;
  BoxTree tree_;
};

}  // namespace lodestone
