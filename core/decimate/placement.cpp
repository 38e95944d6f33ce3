#include "core/decimate/placement.hpp"

namespace lodestone::decimation {
namespace {

/// Space, or a plane, a line or a point in it, with the point of it that is nearest to a first one.
struct Locus {
  Vec3 point;
  std::array<Vec3, 3> barred;  ///< Directions that lead out of it, square to each other.
  int barredCount = 0;

  Vec3 freePartOf(Vec3 direction) const {
    for (int i = 0; i < barredCount; ++i) {
      direction = direction - barred[i] * dot(direction, barred[i]);
    }
    return direction;
  }

  /// Narrows it to a plane, unless they meet at less than an angle with this sine.
  bool confineTo(const Support& plane, double leastSine) {
    const Vec3 free = freePartOf(plane.normal);
    const double size = dot(free, free);
    if (barredCount == 3 || size <= leastSine * leastSine * dot(plane.normal, plane.normal)) {
      return false;
    }
    point = point - free * (plane.heightOf(point) / size);
    barred[barredCount++] = free * (1 / std::sqrt(size));
    return true;
  }
};

/// Seidel's way: if the best point so far is inside the next plane, the new best is on that plane.
std::optional<Vec3> nearestOutside(std::span<const Support> supports, const Locus& locus,
                                   double tolerance) {
  std::optional<Vec3> best = locus.point;
  for (std::size_t i = 0; i < supports.size() && best; ++i) {
    const Support& plane = supports[i];
    const double height = plane.heightOf(*best);
    if (height >= 0 || height * height <= tolerance * tolerance * dot(plane.normal, plane.normal)) {
      continue;
    }
    Locus narrower = locus;
    if (!narrower.confineTo(plane, 1e-7)) return std::nullopt;
    best = nearestOutside(supports.first(i), narrower, tolerance);
  }
  return best;
}

Locus locusIn(std::span<const Support> planes) {
  constexpr double leastSine = 0.02;
  Locus locus;
  for (const Support& plane : planes) locus.confineTo(plane, leastSine);
  return locus;
}

/// The point of a locus with the least weighted sum of squared heights. The normal equations are
/// damped, so that a flat or straight stretch has an answer.
template <class Weight>
Vec3 leastSquaresIn(const Locus& locus, std::span<const Support> supports, double stiffness,
                    const Weight& weightOf) {
  double xx = 0, xy = 0, xz = 0, yy = 0, yz = 0, zz = 0, scale = 0;
  Vec3 right;
  for (const Support& plane : supports) {
    const double weight = weightOf(plane);
    const Vec3 n = locus.freePartOf(plane.normal), w = n * weight;
    xx += w.x * n.x, xy += w.x * n.y, xz += w.x * n.z;
    yy += w.y * n.y, yz += w.y * n.z, zz += w.z * n.z;
    right = right - w * plane.heightOf(locus.point);
    scale += weight * dot(plane.normal, plane.normal);
  }
  const double damping = stiffness * (xx + yy + zz) + 1e-10 * scale;
  if (damping == 0) return locus.point;
  const Vec3 a{xx + damping, xy, xz}, b{xy, yy + damping, yz}, c{xz, yz, zz + damping};
  const Vec3 step = cross(b, c) * right.x + cross(c, a) * right.y + cross(a, b) * right.z;
  return locus.point + locus.freePartOf(step * (1 / dot(a, cross(b, c))));
}

}  // namespace

Vec3 volumeKeepingPoint(std::span<const Support> supports, std::span<const Support> pinned) {
  Locus locus = locusIn(pinned);
  Support volume;
  for (const Support& plane : supports) {
    volume = {volume.normal + plane.normal, volume.offset + plane.offset};
  }
  // Flat faces outweigh the rest, so what they leave free may be a small share of the sum.
  locus.confineTo(volume, pinned.empty() ? 0 : 1e-4);
  return leastSquaresIn(locus, supports, 1e-5, [](const Support&) { return 1.0; });
}

/// A square divided by its own root is the absolute value, so least squares are weighted thus again
/// and again. Small heights count as larger at first, or they would hold the point where it is.
Vec3 leastSweepingPoint(std::span<const Support> supports, std::span<const Support> pinned) {
  Locus locus = locusIn(pinned);
  if (locus.barredCount == 3) return locus.point;
  double sizes = 0, heights = 0;
  for (const Support& plane : supports) {
    sizes += length(plane.normal);
    heights += std::abs(plane.offset);
  }
  const double typical = heights / sizes;
  for (const double floor : {0.3, 0.1, 0.03, 0.01, 0.003}) {
    locus.point = leastSquaresIn(locus, supports, 1e-3, [&](const Support& plane) {
      return 1 / std::max(std::abs(plane.heightOf(locus.point)),
                          floor * typical * length(plane.normal));
    });
  }
  return locus.point;
}

std::optional<Vec3> nearestOutside(std::span<const Support> supports, const Vec3& wanted,
                                   double tolerance) {
  return nearestOutside(supports, Locus{wanted}, tolerance);
}

}  // namespace lodestone::decimation
