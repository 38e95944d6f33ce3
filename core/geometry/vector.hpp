#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <compare>
#include <cstdint>
#include <limits>

namespace lodestone {

using Index = std::uint32_t;
inline constexpr Index noIndex = std::numeric_limits<Index>::max();

/// The indices of two points.
using Segment = std::array<Index, 2>;

struct Vec2 {
  double x = 0;
  double y = 0;

  friend auto operator<=>(const Vec2&, const Vec2&) = default;
};

struct Vec3 {
  double x = 0;
  double y = 0;
  double z = 0;

  double& operator[](int axis) { return axis == 0 ? x : axis == 1 ? y : z; }
  double operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }

  friend auto operator<=>(const Vec3&, const Vec3&) = default;
  friend Vec3 operator+(const Vec3& a, const Vec3& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
  friend Vec3 operator-(const Vec3& a, const Vec3& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
  friend Vec3 operator*(const Vec3& a, double k) { return {a.x * k, a.y * k, a.z * k}; }
};

inline double dot(const Vec3& a, const Vec3& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

inline Vec3 cross(const Vec3& a, const Vec3& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

inline double length(const Vec3& a) {
  return std::sqrt(dot(a, a));
}

/// The unit vector along `a`, or zero.
inline Vec3 normalized(const Vec3& a) {
  const double size = length(a);
  return size > 0 ? Vec3{a.x / size, a.y / size, a.z / size} : Vec3{};
}

/// The axis along which `a` is longest.
inline int dominantAxis(const Vec3& a) {
  const int axis = std::abs(a.y) > std::abs(a.x) ? 1 : 0;
  return std::abs(a.z) > std::abs(a[axis]) ? 2 : axis;
}

/// A closed axis-aligned box, empty at first.
struct Bounds {
  static constexpr double infinity = std::numeric_limits<double>::infinity();
  Vec3 min{infinity, infinity, infinity};
  Vec3 max{-infinity, -infinity, -infinity};

  bool empty() const { return min.x > max.x; }
  Vec3 size() const { return empty() ? Vec3{} : max - min; }
  Vec3 center() const { return empty() ? Vec3{} : (min + max) * 0.5; }

  void include(const Vec3& point) { include(Bounds{point, point}); }
  void include(const Bounds& b) {
    min = {std::min(min.x, b.min.x), std::min(min.y, b.min.y), std::min(min.z, b.min.z)};
    max = {std::max(max.x, b.max.x), std::max(max.y, b.max.y), std::max(max.z, b.max.z)};
  }

  bool touches(const Bounds& b) const {
    return min.x <= b.max.x && b.min.x <= max.x && min.y <= b.max.y && b.min.y <= max.y &&
           min.z <= b.max.z && b.min.z <= max.z;
  }

  friend bool operator==(const Bounds&, const Bounds&) = default;
};

/// The top three rows of an affine matrix that acts on column vectors.
using Matrix = std::array<std::array<double, 4>, 3>;
inline constexpr Matrix identityMatrix{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}};

inline Matrix translation(const Vec3& shift) {
  return {{{1, 0, 0, shift.x}, {0, 1, 0, shift.y}, {0, 0, 1, shift.z}}};
}

inline Matrix scaling(const Vec3& factor) {
  return {{{factor.x, 0, 0, 0}, {0, factor.y, 0, 0}, {0, 0, factor.z, 0}}};
}

inline Vec3 transformed(const Matrix& matrix, const Vec3& point) {
  const auto row = [&](int i) {
    return matrix[i][0] * point.x + matrix[i][1] * point.y + matrix[i][2] * point.z + matrix[i][3];
  };
  return {row(0), row(1), row(2)};
}

}  // namespace lodestone
