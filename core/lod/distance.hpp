#pragma once

#include <memory>
#include <optional>

#include "core/geometry/mesh.hpp"

namespace lodestone {

/// The symmetric Hausdorff distance: how far a point of either surface can be from the other one.
/// It is right to within 1%, or to 1/5000 of the diagonal if that is more. Surfaces are closed, and
/// may touch themselves. Infinite if just one of them is empty.
double largestDistance(const Mesh& a, const Mesh& b);

/// The same from one surface to many others, on any number of threads.
class DistanceMeter {
 public:
  explicit DistanceMeter(const Mesh& reference);
  double largestDistanceTo(const Mesh& mesh) const;
  /// The farthest point of either surface from the other, if that is more than `limit` away.
  std::optional<Vec3> pointBeyond(double limit, const Mesh& mesh) const;

 private:
  struct Surface;
  struct Farthest;
  /// Distances up to `floor` are of no interest, which saves most of the search.
  Farthest farthestFrom(const Mesh& mesh, double floor) const;

  std::shared_ptr<const Surface> reference_;
};

}  // namespace lodestone
