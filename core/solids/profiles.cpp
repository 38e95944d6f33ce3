#include "core/solids/profiles.hpp"

#include "core/base/error.hpp"
#include "core/geometry/box_tree.hpp"
#include "core/geometry/lists.hpp"
#include "core/geometry/triangulation.hpp"

namespace lodestone {
namespace {

constexpr int zAxis = 2;

/// Rings as exact points in the plane z = 0, and the segments between them.
struct Drawing {
  std::vector<Point> points;
  std::vector<Segment> segments;

  explicit Drawing(const std::vector<Ring>& rings) {
    for (const Ring& ring : rings) {
      const Index first = sizeOf(points);
      for (Index i = 0; i < ring.size(); ++i) {
        points.emplace_back(decimal(Vec3{ring[i].x, ring[i].y, 0}));
        segments.push_back({first + i, first + (i + 1) % sizeOf(ring)});
      }
    }
  }

  std::vector<Triangle> triangles() const {
    return triangulate(
        segments, {[&](Index i) { return points[i].rounded; }, [&](Index i) { return points[i]; }},
        zAxis);
  }

  bool crossOrOverlap(const Segment& s, const Segment& t) const {
    const Point &a = points[s[0]], &b = points[s[1]], &c = points[t[0]], &d = points[t[1]];
    const auto turn = [](const Point& p, const Point& q, const Point& r) {
      return &r == &p || &r == &q ? 0 : orientation(p, q, r, zAxis);
    };
    const int cSide = turn(a, b, c);
    const int dSide = turn(a, b, d);
    if (cSide != 0 || dSide != 0) return cSide * dSide < 0 && turn(c, d, a) * turn(c, d, b) < 0;
    return std::max(std::min(a.rounded, b.rounded), std::min(c.rounded, d.rounded)) <
           std::min(std::max(a.rounded, b.rounded), std::max(c.rounded, d.rounded));
  }

  void requireNoCrossing() const {
    std::vector<Bounds> boxes(segments.size());
    for (Index i = 0; i < segments.size(); ++i) {
      for (const Index end : segments[i]) boxes[i].include(points[end].rounded);
    }
    const auto describe = [&](Index i) {
      const Vec3 &a = points[segments[i][0]].rounded, &b = points[segments[i][1]].rounded;
      return fmt::format("[{}, {}] to [{}, {}]", a.x, a.y, b.x, b.y);
    };
    const BoxTree tree(boxes);
    for (Index i = 0; i < segments.size(); ++i) {
      tree.forEachTouching(boxes[i], [&](Index j) {
        if (j > i && crossOrOverlap(segments[i], segments[j])) {
          fail("the profile crosses itself: the edge from {} meets the edge from {}", describe(i),
               describe(j));
        }
      });
    }
  }
};

Rational twiceTheArea(const Ring& ring) {
  Rational sum;
  Rational x = decimal(ring.back().x);
  Rational y = decimal(ring.back().y);
  for (const Vec2& point : ring) {
    Rational nextX = decimal(point.x);
    Rational nextY = decimal(point.y);
    sum += x * nextY - nextX * y;
    x.swap(nextX);
    y.swap(nextY);
  }
  return sum;
}

Ring withoutRepeats(Ring ring) {
  ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
  if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
  if (ring.size() < 3) fail("a ring of the profile has fewer than three different points");
  return ring;
}

}  // namespace

std::vector<Ring> orientedRings(const Profile& profile) {
  std::vector<Ring> rings{withoutRepeats(profile.outline)};
  for (const Ring& ring : profile.islands) rings.push_back(withoutRepeats(ring));
  const std::size_t outlines = rings.size();
  for (const Ring& ring : profile.holes) rings.push_back(withoutRepeats(ring));

  const Drawing drawing(rings);
  drawing.requireNoCrossing();

  Rational declared;
  for (std::size_t i = 0; i < rings.size(); ++i) {
    const Rational area = twiceTheArea(rings[i]);
    const int wanted = i < outlines ? 1 : -1;
    if (sgn(area) != wanted) std::reverse(rings[i].begin(), rings[i].end());
    declared += wanted * abs(area);
  }

  // The areas agree only if every ring has material on the side that its role says.
  Rational filled;
  for (const Triangle& triangle : drawing.triangles()) {
    Ring corners;
    for (const Index i : triangle) {
      corners.push_back({drawing.points[i].rounded.x, drawing.points[i].rounded.y});
    }
    filled += twiceTheArea(corners);
  }
  if (filled != declared) {
    if (rings.size() == 1) fail("the profile crosses itself at one of its points");
    fail("a hole of the profile lies outside its material, or an island inside it");
  }
  return rings;
}

std::vector<Triangle> triangulate(const std::vector<Ring>& rings) {
  return Drawing(rings).triangles();
}

}  // namespace lodestone
