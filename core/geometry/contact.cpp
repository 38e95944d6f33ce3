// Each sign is tried in doubles, with Shewchuk's error bounds, and left to CGAL when in doubt.

#include "core/geometry/contact.hpp"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

namespace lodestone {
namespace {

constexpr double epsilon = std::numeric_limits<double>::epsilon();

/// Two axes to see space along the third.
struct View {
  double Vec3::*u;
  double Vec3::*v;

  explicit View(int axis) : u(members[(axis + 1) % 3]), v(members[(axis + 2) % 3]) {}

  /// +1 if a, b, c turn anticlockwise, 0 if they are in line.
  int turn(const Vec3& a, const Vec3& b, const Vec3& c) const {
    const double left = (b.*u - a.*u) * (c.*v - a.*v), right = (b.*v - a.*v) * (c.*u - a.*u);
    const double error = 2 * epsilon * (std::abs(left) + std::abs(right));
    if (left - right > error) return 1;
    if (right - left > error) return -1;
    if (error == 0) return 0;
    using Point = CGAL::Epick::Point_2;
    return CGAL::orientation(Point(a.*u, a.*v), Point(b.*u, b.*v), Point(c.*u, c.*v));
  }

  static constexpr std::array members{&Vec3::x, &Vec3::y, &Vec3::z};
};

/// A view in which a triangle has area, and the way that it turns there.
std::pair<View, int> viewOf(const Corners& t) {
  for (int axis = dominantAxis(areaVector(t)), tries = 0;; ++axis) {
    const View view(axis % 3);
    if (const int turn = view.turn(t[0], t[1], t[2]); turn != 0 || ++tries == 3)
      return {view, turn};
  }
}

bool segmentMeets(const Vec3& p, const Vec3& q, const Corners& t) {
  const int pSide = sideOf(t, p), qSide = sideOf(t, q);
  if (pSide * qSide > 0) return false;
  if (pSide != 0 || qSide != 0) {
    const auto [least, most] = std::minmax(
        {sideOf({p, t[0], t[1]}, q), sideOf({p, t[1], t[2]}, q), sideOf({p, t[2], t[0]}, q)});
    return least >= 0 || most <= 0;
  }
  // In one plane, they are apart only if the line of some edge lies between them.
  const auto [view, turn] = viewOf(t);
  int sides = 0;
  for (int i = 0; i < 3; ++i) {
    const Vec3 &a = t[i], &b = t[(i + 1) % 3];
    if (view.turn(a, b, p) == -turn && view.turn(a, b, q) == -turn) return false;
    sides += view.turn(p, q, a);
  }
  return std::abs(sides) < 3;
}

/// The corners of a triangle that are not another's.
struct Unshared {
  std::array<const Vec3*, 3> corners{};
  int count = 0;

  Unshared(const PlacedTriangle& own, const Triangle& other) {
    for (int i = 0; i < 3; ++i) {
      const Index v = own.vertices[i];
      if (v != other[0] && v != other[1] && v != other[2]) corners[count++] = &own.corners[i];
    }
  }

  template <class Test>
  bool all(const Test& test) const {
    return test(*corners[0]) && (count < 2 || test(*corners[1])) &&
           (count < 3 || test(*corners[2]));
  }
};

/// Whether the corners are all beyond the triangle's plane or, seen flat, beyond one of its edges.
bool fencesOff(const Corners& t, const Unshared& others) {
  const auto view = viewOf(t);
  for (int i = 0; i < 3; ++i) {
    const Vec3 &a = t[i], &b = t[(i + 1) % 3];
    const auto isBeyond = [&](const Vec3& p) { return view.first.turn(a, b, p) == -view.second; };
    if (others.count == 3 && others.all(isBeyond)) return true;
  }
  const int first = sideOf(t, *others.corners[0]);
  return first != 0 && (others.count < 2 || sideOf(t, *others.corners[1]) == first) &&
         (others.count < 3 || sideOf(t, *others.corners[2]) == first);
}

}  // namespace

int sideOf(const Corners& triangle, const Vec3& point) {
  const Vec3 a = triangle[1] - triangle[0], b = triangle[2] - triangle[0], c = point - triangle[0];
  const Vec3 plus{a.y * b.z, a.z * b.x, a.x * b.y}, minus{a.z * b.y, a.x * b.z, a.y * b.x};
  const auto sizes = [](const Vec3& v) {
    return Vec3{std::abs(v.x), std::abs(v.y), std::abs(v.z)};
  };
  const double value = dot(plus - minus, c);
  const double error = 4 * epsilon * dot(sizes(plus) + sizes(minus), sizes(c));
  if (value > error) return 1;
  if (value < -error) return -1;
  if (error == 0) return 0;
  const auto exact = [](const Vec3& v) { return CGAL::Epick::Point_3(v.x, v.y, v.z); };
  return CGAL::orientation(exact(triangle[0]), exact(triangle[1]), exact(triangle[2]),
                           exact(point));
}

bool isFlat(const Corners& triangle) {
  return viewOf(triangle).second == 0;
}

bool areInContact(const PlacedTriangle& first, const PlacedTriangle& second) {
  const Corners &s = first.corners, &t = second.corners;
  const Unshared ofFirst(first, second.vertices), ofSecond(second, first.vertices);
  if (ofFirst.count == 0) return true;
  if (ofFirst.count == 1) {
    // With an edge in common, they must be folded flat onto each other.
    const auto tip = ofFirst.corners[0] - s.data();
    const auto [view, turn] = viewOf(s);
    return view.turn(s[(tip + 1) % 3], s[(tip + 2) % 3], *ofSecond.corners[0]) == turn &&
           sideOf(s, *ofSecond.corners[0]) == 0;
  }
  if (fencesOff(s, ofSecond) || fencesOff(t, ofFirst)) return false;
  if (ofFirst.count == 2) {
    return segmentMeets(*ofFirst.corners[0], *ofFirst.corners[1], t) ||
           segmentMeets(*ofSecond.corners[0], *ofSecond.corners[1], s);
  }
  for (int i = 0; i < 3; ++i) {
    if (segmentMeets(s[i], s[(i + 1) % 3], t) || segmentMeets(t[i], t[(i + 1) % 3], s)) return true;
  }
  return false;
}

}  // namespace lodestone
