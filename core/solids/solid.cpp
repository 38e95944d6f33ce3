#include "core/solids/solid.hpp"

namespace lodestone {

RationalVec3 Solid::normalOf(const Face& face) const {
  RationalVec3 sum;
  for (const Loop& loop : face.loops) {
    const RationalVec3& first = points[loop.front()];
    for (std::size_t i = 2; i < loop.size(); ++i) {
      sum = sum + cross(points[loop[i - 1]] - first, points[loop[i]] - first);
    }
  }
  return sum;
}

Rational Solid::volume() const {
  Rational sum;
  for (const Face& face : faces) sum += dot(points[face.loops.front().front()], normalOf(face));
  return sum / 6;
}

Bounds Solid::bounds() const {
  Bounds box;
  for (const RationalVec3& point : points) box.include(nearestDouble(point));
  return box;
}

void Solid::append(const Solid& other) {
  const auto first = static_cast<Index>(points.size());
  points.insert(points.end(), other.points.begin(), other.points.end());
  for (const Face& face : other.faces) {
    for (Loop& loop : faces.emplace_back(face).loops) {
      for (Index& point : loop) point += first;
    }
  }
}

void Solid::turnInsideOut() {
  for (Face& face : faces) {
    for (Loop& loop : face.loops) std::reverse(loop.begin(), loop.end());
  }
}

Solid Solid::transformed(const Transform& map) const {
  Solid image{{}, faces};
  image.points.reserve(points.size());
  for (const RationalVec3& point : points) image.points.push_back(map(point));
  if (map.determinant() < 0) image.turnInsideOut();
  return image;
}

}  // namespace lodestone
