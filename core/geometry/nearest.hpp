#pragma once

// The shortest ways between points, segments and triangles, in doubles.

#include <optional>

#include "core/geometry/mesh.hpp"

namespace lodestone {

/// From the nearest point of a triangle, which must have area, to `point`.
inline Vec3 offsetFrom(const Corners& t, const Vec3& point) {
  const Vec3 normal = areaVector(t);
  std::optional<Vec3> fromBorder;
  for (int i = 0; i < 3; ++i) {
    const Vec3 edge = t[(i + 1) % 3] - t[i], offset = point - t[i];
    if (dot(cross(edge, offset), normal) > 0) continue;
    const Vec3 way = offset - edge * std::clamp(dot(offset, edge) / dot(edge, edge), 0.0, 1.0);
    if (!fromBorder || dot(way, way) < dot(*fromBorder, *fromBorder)) fromBorder = way;
  }
  return fromBorder ? *fromBorder : normal * (dot(point - t[0], normal) / dot(normal, normal));
}

/// From the segment a-b to the segment c-d, if the shortest way ends inside both.
inline std::optional<Vec3> offsetBetween(const Vec3& a, const Vec3& b, const Vec3& c,
                                         const Vec3& d) {
  const Vec3 normal = cross(b - a, d - c);
  const double size = dot(normal, normal);
  const double first = dot(cross(c - a, d - c), normal), second = dot(cross(c - a, b - a), normal);
  if (std::min(first, second) <= 0 || std::max(first, second) >= size) return std::nullopt;
  return normal * (dot(c - a, normal) / size);
}

}  // namespace lodestone
