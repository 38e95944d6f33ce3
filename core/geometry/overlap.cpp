// Along a vertical line, a solid is a sum of half-lines: each triangle that faces up adds what is
// below it, and each that faces down takes that away. Multiplying out two such sums leaves one term
// for each pair of triangles: the volume between them where the first is the higher, with a sign.
// Every term varies smoothly with the corners, so faces that coincide are no special case.

#include "core/geometry/overlap.hpp"

#include <numeric>
#include <utility>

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

/// A search takes a whole column, so the tree should divide the triangles by x and y, not by z.
Bounds squashedBoxAround(const Corners& t) {
  Bounds box = boxAround(t);
  box.min.z *= 0x1p-6;
  box.max.z *= 0x1p-6;
  return box;
}

/// What is to the left (+1) or the right (-1) of the line from a to b.
class HalfPlane {
 public:
  HalfPlane(const Vec3& a, const Vec3& b, double side)
      : through_(a), x_(side * (a.y - b.y)), y_(side * (b.x - a.x)) {}

  bool misses(const Corners& t) const {
    const auto depth = [&](const Vec3& p) {
      return x_ * (p.x - through_.x) + y_ * (p.y - through_.y);
    };
    return std::max({depth(t[0]), depth(t[1]), depth(t[2])}) <= 0;
  }

  /// Positive if some of a box is in it.
  double depthOf(const Bounds& box) const {
    return std::max(x_ * (box.min.x - through_.x), x_ * (box.max.x - through_.x)) +
           std::max(y_ * (box.min.y - through_.y), y_ * (box.max.y - through_.y));
  }

 private:
  Vec3 through_;
  double x_;
  double y_;
};

/// A convex part of a triangle. Points are the weights of its second and third corners.
class Polygon {
 public:
  Polygon() { lists_[0] = {{{0, 0}, {1, 0}, {0, 1}}}; }

  /// Keeps where the linear function with these values at the corners is positive.
  void clip(const Vec3& values) {
    if (std::min({values.x, values.y, values.z}) >= 0 || size_ == 0) return;
    const List& old = lists_[current_];
    List& kept = lists_[current_ ^= 1];
    const std::size_t count = std::exchange(size_, 0);
    Point a = old[count - 1];
    double atA = a.valueOf(values);
    for (std::size_t i = 0; i < count && size_ + 2 <= kept.size(); ++i) {
      const Point b = old[i];
      const double atB = b.valueOf(values);
      if ((atA > 0) != (atB > 0)) {
        const double along = atA / (atA - atB);
        kept[size_++] = {a.u + (b.u - a.u) * along, a.v + (b.v - a.v) * along};
      }
      if (atB > 0) kept[size_++] = b;
      a = b;
      atA = atB;
    }
  }

  /// Three times the integral of such a function, over the whole triangle's area.
  double integralOf(const Vec3& values) const {
    const List& points = lists_[current_];
    double sum = 0;
    for (std::size_t i = 2; i < size_; ++i) {
      const Point &a = points[0], &b = points[i - 1], &c = points[i];
      sum += ((b.u - a.u) * (c.v - a.v) - (b.v - a.v) * (c.u - a.u)) *
             (a.valueOf(values) + b.valueOf(values) + c.valueOf(values));
    }
    return sum;
  }

 private:
  struct Point {
    double u;
    double v;
    double valueOf(const Vec3& at) const { return at.x + u * (at.y - at.x) + v * (at.z - at.x); }
  };
  using List = std::array<Point, 9>;

  std::array<List, 2> lists_;  ///< Each clip reads one and writes the other.
  std::size_t current_ = 0;
  std::size_t size_ = 3;
};

/// Six times the volume below `upper` and above `lower`; negative if they face the same way.
double volumeBetween(const Corners& upper, const Corners& lower) {
  const double lowerArea = twiceArea(lower[0], lower[1], lower[2]), perArea = 1 / lowerArea;
  std::array<Vec3, 3> weights;  // Of each corner of `lower`, at the corners of `upper`.
  for (int i = 0; i < 3; ++i) {
    const Vec3 &a = lower[(i + 1) % 3], &b = lower[(i + 2) % 3];
    weights[i] =
        Vec3{twiceArea(a, b, upper[0]), twiceArea(a, b, upper[1]), twiceArea(a, b, upper[2])} *
        perArea;
    if (std::max({weights[i].x, weights[i].y, weights[i].z}) <= 0) return 0;
  }
  const Vec3 gap = Vec3{upper[0].z - lower[0].z, upper[1].z - lower[0].z, upper[2].z - lower[0].z} -
                   weights[1] * (lower[1].z - lower[0].z) - weights[2] * (lower[2].z - lower[0].z);
  if (std::max({gap.x, gap.y, gap.z}) <= 0) return 0;

  Polygon common;
  for (const Vec3& values : {weights[0], weights[1], weights[2], gap}) common.clip(values);
  return common.integralOf(gap) * twiceArea(upper[0], upper[1], upper[2]) *
         (lowerArea > 0 ? -1 : 1);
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
    boxes.push_back(squashedBoxAround(corners));
  }
  tree_ = BoxTree(boxes);
}

Corners OverlapMeter::seen(const Corners& corners) const {
  const auto turned = [&](const Vec3& p) {
    return Vec3{p[(axis_ + 1) % 3], p[(axis_ + 2) % 3], p[axis_]};
  };
  return {turned(corners[0] - origin_), turned(corners[1] - origin_), turned(corners[2] - origin_)};
}

double OverlapMeter::termOfShared(const Corners& upper) const {
  if (isEdgeOn(upper)) return 0;
  Bounds below = squashedBoxAround(upper);
  below.min.z = -Bounds::infinity;
  // A long, slanting triangle fills little of its box, so its edges are tested too.
  const double turn = twiceArea(upper[0], upper[1], upper[2]) > 0 ? 1 : -1;
  const std::array sides{HalfPlane(upper[0], upper[1], turn), HalfPlane(upper[1], upper[2], turn),
                         HalfPlane(upper[2], upper[0], turn)};
  const auto isNear = [&](const Bounds& box) {
    return below.touches(box) &&
           std::min({sides[0].depthOf(box), sides[1].depthOf(box), sides[2].depthOf(box)}) > 0;
  };
  double sum = 0;
  tree_.search(isNear, [&](Index t) {
    const Corners& lower = triangles_[t];
    if (sides[0].misses(lower) || sides[1].misses(lower) || sides[2].misses(lower)) return;
    sum += volumeBetween(upper, lower);
  });
  return sum;
}

double OverlapMeter::termOfDifference(const Corners& triangle) const {
  const Corners t = seen(triangle);
  return (twiceArea(t[0], t[1], t[2]) * (t[0].z + t[1].z + t[2].z) - 2 * termOfShared(t)) / 6;
}

double OverlapMeter::sharedWith(const Mesh& mesh) const {
  constexpr std::size_t batch = 256;
  std::vector<double> sums(mesh.triangles.size() / batch + 1);
  parallelFor(sums.size(), [&](std::size_t k) {
    for (std::size_t i = k * batch; i < std::min((k + 1) * batch, mesh.triangles.size()); ++i) {
      sums[k] += termOfShared(seen(mesh.cornersOf(mesh.triangles[i])));
    }
  });
  return std::accumulate(sums.begin(), sums.end(), 0.0) / 6;
}

double OverlapMeter::differenceFrom(const Mesh& mesh) const {
  const double difference = volume_ + mesh.volume() - 2 * sharedWith(mesh);
  return std::abs(difference) > 1e-11 * volume_ ? std::abs(difference) : 0;
}

}  // namespace lodestone
