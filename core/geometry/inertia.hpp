#pragma once

#include "core/geometry/mesh.hpp"

namespace lodestone {

/// Of a solid of even density.
struct Inertia {
  double mass = 0;
  Vec3 centre;
  /// The tensor about the centre. Its products are negated, as URDF and MuJoCo have them.
  std::array<Vec3, 3> tensor;
};

/// The mesh must be closed, and have a volume.
Inertia inertiaOf(const Mesh& mesh, double density);

}  // namespace lodestone
