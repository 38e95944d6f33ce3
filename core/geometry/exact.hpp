#pragma once

// Exact points and planes in homogeneous integers. Each carries its nearest doubles, and every
// predicate tries those first, so integers are multiplied only for the close calls.

#include <optional>

#include "core/geometry/rational.hpp"

namespace lodestone {

using Homogeneous = std::array<Integer, 4>;

/// (x, y, z) / w, with w > 0.
struct Point {
  Homogeneous h;
  Vec3 rounded;

  Point() = default;
  explicit Point(Homogeneous coordinates);
  explicit Point(const RationalVec3& point);

  RationalVec3 rational() const;
};

/// ax + by + cz + d = 0, in lowest terms, so that equal planes have equal coefficients.
/// "Above" is the side that `axis` points to. Seen from there, the other two axes, u and v, are
/// anticlockwise.
struct Plane {
  Homogeneous h;
  std::array<double, 4> rounded{};  ///< Scaled to be 1 at `axis`.
  int axis = 0;                     ///< The one nearest to the normal.

  Plane() = default;
  explicit Plane(Homogeneous coefficients);

  int u() const { return (axis + 1) % 3; }
  int v() const { return (axis + 2) % 3; }
  Vec3 unitNormal() const { return normalized({rounded[0], rounded[1], rounded[2]}); }

  friend bool operator==(const Plane& a, const Plane& b) { return a.h == b.h; }
};

struct PlaneHash {
  std::size_t operator()(const Plane& plane) const;
};

/// +1 above the plane, 0 on it, -1 below.
int side(const Plane& plane, const Point& point);

/// False only if all of `box` is on one side of the plane.
bool mayTouch(const Plane& plane, const Bounds& box);

/// The sign of a - b along one axis.
int compare(const Point& a, const Point& b, int axis);

/// The order of points within a plane: by u, then by v. It runs one way along any line.
inline int compareIn(const Plane& plane, const Point& a, const Point& b) {
  const int byU = compare(a, b, plane.u());
  return byU != 0 ? byU : compare(a, b, plane.v());
}

inline bool operator==(const Point& a, const Point& b) {
  return compare(a, b, 0) == 0 && compare(a, b, 1) == 0 && compare(a, b, 2) == 0;
}

/// +1 if a, b, c turn anticlockwise seen from the positive end of `axis`, 0 if they are in line.
int orientation(const Point& a, const Point& b, const Point& c, int axis);

/// The same from the nearest doubles alone, if they settle it.
std::optional<int> orientation(const Vec3& a, const Vec3& b, const Vec3& c, int axis);

/// Within `plane`, walking forwards along its line with `cutter`: +1 if the left is above `cutter`.
int leftSide(const Plane& plane, const Plane& cutter);

/// The one point on three planes, if there is one.
std::optional<Point> meet(const Plane& p, const Plane& q, const Plane& r);

/// Where the segment between two points on opposite sides of a plane crosses it.
Point crossing(const Point& a, const Point& b, const Plane& plane);

/// Some point strictly between two others.
Point between(const Point& a, const Point& b);

}  // namespace lodestone
