// Along a vertical line, a solid is a sum of half-lines: each triangle that faces up adds what is
// below it, and each that faces down takes that away. Multiplying out two such sums leaves one term
// for each pair of triangles: the volume between them where the first is the higher, with a sign.
// Every term varies smoothly with the corners, so faces that coincide are no special case.

#include "core/geometry/overlap.hpp"

#include <numeric>

#include "core/base/parallel.hpp"

namespace lodestone {
namespace {

double twiceArea(const Vec3& a, const Vec3& b, const Vec3& c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

bool isEdgeOn(const Corners& t) {
  const Vec3 normal = areaVector(t);
  return normal.z * normal.z <= 1e-24 * dot(normal, normal);
}

/// Whether all of a box is to the right (+1) or the left (-1) of the line from a to b.
bool isBeyond(const Bounds& box, const Vec3& a, const Vec3& b, double side) {
  const double x = side * (a.y - b.y), y = side * (b.x - a.x);
  return x * ((x > 0 ? box.max.x : box.min.x) - a.x) +
             y * ((y > 0 ? box.max.y : box.min.y) - a.y) <=
         0;
}

/// A convex part of a triangle. Points are the weights of its three corners.
struct Polygon {
  std::array<Vec3, 10> points{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  std::size_t size = 3;

  /// Keeps where the linear function with these values at the corners is positive.
  void clip(const Vec3& values) {
    if (std::min({values.x, values.y, values.z}) >= 0 || size == 0) return;
    const Polygon old = *this;
    size = 0;
    Vec3 a = old.points[old.size - 1];
    for (std::size_t i = 0; i < old.size && size + 2 <= points.size(); a = old.points[i++]) {
      const Vec3& b = old.points[i];
      const double atA = dot(a, values), atB = dot(b, values);
      if ((atA > 0) != (atB > 0)) points[size++] = a + (b - a) * (atA / (atA - atB));
      if (atB > 0) points[size++] = b;
    }
  }
};

/// Six times the volume below `upper` and above `lower`; negative if they face the same way.
double volumeBetween(const Corners& upper, const Corners& lower) {
  const double lowerArea = twiceArea(lower[0], lower[1], lower[2]);
  std::array<Vec3, 3> weights;  // Of each corner of `lower`, at the corners of `upper`.
  for (int i = 0; i < 3; ++i) {
    const Vec3 &a = lower[(i + 1) % 3], &b = lower[(i + 2) % 3];
    weights[i] =
        Vec3{twiceArea(a, b, upper[0]), twiceArea(a, b, upper[1]), twiceArea(a, b, upper[2])} *
        (1 / lowerArea);
    if (std::max({weights[i].x, weights[i].y, weights[i].z}) <= 0) return 0;
  }
  const Vec3 gap = Vec3{upper[0].z - lower[0].z, upper[1].z - lower[0].z, upper[2].z - lower[0].z} -
                   weights[1] * (lower[1].z - lower[0].z) - weights[2] * (lower[2].z - lower[0].z);
  if (std::max({gap.x, gap.y, gap.z}) <= 0) return 0;

  Polygon common;
  for (const Vec3& values : {weights[0], weights[1], weights[2], gap}) common.clip(values);
  double sum = 0;
  for (std::size_t i = 2; i < common.size; ++i) {
    const Vec3 &a = common.points[0], &b = common.points[i - 1], &c = common.points[i];
    sum += twiceArea(a, b, c) * dot(a + b + c, gap);
  }
  return sum * twiceArea(upper[0], upper[1], upper[2]) * (lowerArea > 0 ? -1 : 1);
}

}  // namespace

OverlapMeter::OverlapMeter(const Mesh& reference)
    : origin_(reference.bounds().center()), volume_(reference.volume()) {
  // Most of a machined part's triangles are walls along one axis, and cost nothing seen from there.
  Vec3 edgeOn;
  for (const Triangle& triangle : reference.triangles) {
    const Vec3 normal = areaVector(reference.cornersOf(triangle));
    for (int axis = 0; axis < 3; ++axis) edgeOn[axis] += normal[axis] == 0 ? 1 : 0;
  }
  axis_ = dominantAxis(edgeOn);

  std::vector<Bounds> boxes;
  for (const Triangle& triangle : reference.triangles) {
    const Corners corners = seen(reference.cornersOf(triangle));
    if (isEdgeOn(corners)) continue;
    triangles_.push_back(corners);
    boxes.push_back(boxAround(corners));
  }
  tree_ = BoxTree(boxes);
}

Corners OverlapMeter::seen(const Corners& corners) const {
  const auto turned = [&](const Vec3& p) {
    return Vec3{p[(axis_ + 1) % 3], p[(axis_ + 2) % 3], p[axis_]};
  };
  return {turned(corners[0] - origin_), turned(corners[1] - origin_), turned(corners[2] - origin_)};
}

double OverlapMeter::sharedWith(const Mesh& mesh) const {
  constexpr std::size_t batch = 256;
  std::vector<double> sums(mesh.triangles.size() / batch + 1);
  parallelFor(sums.size(), [&](std::size_t k) {
    double sum = 0;
    for (std::size_t i = k * batch; i < std::min((k + 1) * batch, mesh.triangles.size()); ++i) {
      const Corners upper = seen(mesh.cornersOf(mesh.triangles[i]));
      if (isEdgeOn(upper)) continue;
      Bounds below = boxAround(upper);
      below.min.z = -Bounds::infinity;
      // A long, slanting triangle fills little of its box, so its edges are tested too.
      const double turn = twiceArea(upper[0], upper[1], upper[2]) > 0 ? 1 : -1;
      const auto isNear = [&](const Bounds& box) {
        return below.touches(box) && !isBeyond(box, upper[0], upper[1], turn) &&
               !isBeyond(box, upper[1], upper[2], turn) && !isBeyond(box, upper[2], upper[0], turn);
      };
      tree_.search(isNear, [&](Index t) { sum += volumeBetween(upper, triangles_[t]); });
    }
    sums[k] = sum;
  });
  return std::accumulate(sums.begin(), sums.end(), 0.0) / 6;
}

double OverlapMeter::differenceFrom(const Mesh& mesh) const {
  const double difference = volume_ + mesh.volume() - 2 * sharedWith(mesh);
  return std::abs(difference) > 1e-11 * volume_ ? std::abs(difference) : 0;
}

}  // namespace lodestone
