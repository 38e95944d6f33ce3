#pragma once

// Where a vertex should go, given the planes of the triangles around it.

#include <optional>
#include <span>

#include "core/geometry/vector.hpp"

namespace lodestone::decimation {

/// dot(normal, x) = offset. For a triangle, the normal is its area vector, so that the height of a
/// point is six times the volume that the triangle sweeps if a corner moves there.
struct Support {
  Vec3 normal;
  double offset = 0;

  double heightOf(const Vec3& point) const { return dot(normal, point) - offset; }
};

/// After Lindstrom and Turk: the point that keeps the volume, and sweeps the least sum of squares.
/// It lies in the planes `pinned`, and is near the origin wherever it has a choice.
Vec3 volumeKeepingPoint(std::span<const Support> supports, std::span<const Support> pinned);

/// The point in the planes `pinned` with about the least sum of absolute heights.
Vec3 leastSweepingPoint(std::span<const Support> supports, std::span<const Support> pinned);

/// The point nearest to `wanted` that is on or outside every plane, give or take a distance.
std::optional<Vec3> nearestOutside(std::span<const Support> supports, const Vec3& wanted,
                                   double tolerance);

}  // namespace lodestone::decimation
