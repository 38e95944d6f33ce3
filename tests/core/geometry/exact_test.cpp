// Each filtered predicate against plain rationals, on input that is degenerate or within a few
// powers of ten of what doubles can tell from that.

#include "core/geometry/exact.hpp"

#include <gtest/gtest.h>

#include <map>
#include <random>

#include "core/geometry/contact.hpp"

namespace lodestone::test {
namespace {

class Predicates : public testing::Test {
 protected:
  static constexpr int cases = 3000;

  long anyBelow(long limit) { return static_cast<long>(random_() % limit); }

  Rational anyNumber() { return Rational(anyBelow(2'000'001) - 1'000'000) / (1 + anyBelow(9973)); }

  RationalVec3 anyVector() { return {anyNumber(), anyNumber(), anyNumber()}; }

  /// Sometimes far from the origin, where differences lose their digits.
  RationalVec3 anyPoint() { return anyVector() * (anyBelow(3) == 0 ? 100'000 : 1); }

  /// Nothing at all, or from 1e-8 down to 1e-30 either way.
  Rational anyHair() {
    Integer power;
    mpz_ui_pow_ui(power.get_mpz_t(), 10, 8 + anyBelow(23));
    return Rational(anyBelow(3) - 1) / power;
  }

  RationalVec3 nudged(const RationalVec3& point) {
    const Rational hair = anyHair();
    return point + RationalVec3{hair * (1 + anyBelow(5)), hair * anyBelow(5), hair * -anyBelow(5)};
  }

  static Plane planeThrough(const RationalVec3& point, const RationalVec3& normal) {
    const std::array<Rational, 4> row{normal.x, normal.y, normal.z, -dot(normal, point)};
    Integer common = 1;
    for (const Rational& value : row) common *= value.get_den();
    Homogeneous h;
    for (int i = 0; i < 4; ++i) h[i] = Rational(row[i] * common).get_num();
    return Plane(h);
  }

  static RationalVec3 normalOf(const Plane& plane) { return {plane.h[0], plane.h[1], plane.h[2]}; }

  void expectSign(int actual, const Rational& value) {
    ASSERT_EQ(actual, sgn(value)) << value;
    ++seen_[actual];
  }

  void TearDown() override {
    for (const int sign : {-1, 0, 1}) EXPECT_GT(seen_[sign], cases / 50) << "few cases of " << sign;
  }

 private:
  std::mt19937_64 random_{2005};
  std::map<int, int> seen_;
};

TEST_F(Predicates, SideOfAPlane) {
  for (int i = 0; i < cases; ++i) {
    const RationalVec3 base = anyPoint(), u = anyVector(), v = anyVector();
    const Plane plane = planeThrough(base, cross(u, v));
    const RationalVec3 point = nudged(base + u * anyNumber() + v);
    const int sign = side(plane, Point(point));
    expectSign(sign, dot(normalOf(plane), point - base));
    if (sign == 0) {
      EXPECT_TRUE(mayTouch(plane, {nearestDouble(point), nearestDouble(point)}));
    }
  }
}

TEST_F(Predicates, CompareAlongAnAxis) {
  for (int i = 0; i < cases; ++i) {
    const RationalVec3 a = anyPoint(), b = nudged(a);
    expectSign(compare(Point(a), Point(b), i % 3), a[i % 3] - b[i % 3]);
  }
}

TEST_F(Predicates, OrientationInAView) {
  for (int i = 0; i < cases; ++i) {
    const RationalVec3 a = anyPoint(), along = anyVector();
    const RationalVec3 b = a + along, c = nudged(a + along * anyNumber());
    expectSign(orientation(Point(a), Point(b), Point(c), i % 3), cross(b - a, c - a)[i % 3]);
  }
}

TEST_F(Predicates, LeftSideOfALineBetweenNearlyParallelPlanes) {
  for (int i = 0; i < cases; ++i) {
    const RationalVec3 normal = anyVector();
    const Plane plane = planeThrough(anyPoint(), normal);
    const Plane cutter = planeThrough(anyPoint(), nudged(normal));
    RationalVec3 forwards = cross(normalOf(plane), normalOf(cutter));
    const int way = sgn(forwards[plane.u()] != 0 ? forwards[plane.u()] : forwards[plane.v()]);
    forwards = forwards * way;
    expectSign(leftSide(plane, cutter), dot(normalOf(cutter), cross(normalOf(plane), forwards)));
  }
}

TEST_F(Predicates, ConstructedPointsAreExact) {
  for (int i = 0; i < cases; ++i) {
    const RationalVec3 point = anyPoint(), normal = anyVector(), along = anyVector();
    const Plane plane = planeThrough(point, normal);
    const Plane twin = planeThrough(point, nudged(normal));
    const Point crossed = crossing(Point(point + along), Point(point - along * 3), plane);
    EXPECT_EQ(crossed.rational(), point);
    EXPECT_EQ(crossed.rounded, nearestDouble(point));
    const std::optional<Point> met = meet(plane, twin, planeThrough(point, along));
    const Rational determinant = dot(cross(normalOf(plane), normalOf(twin)), along);
    expectSign(met ? sgn(determinant) : 0, determinant);
    EXPECT_EQ(met.value_or(crossed).rational(), point);
  }
}

TEST_F(Predicates, SideOfATriangleOfDoubles) {
  const auto exactly = [](const Vec3& p) { return RationalVec3{p.x, p.y, p.z}; };
  for (int i = 0; i < cases; ++i) {
    // Whole numbers are often in one plane exactly, and fractions all but so.
    const auto any = [&] {
      const Vec3 p = nearestDouble(anyPoint());
      return i % 4 == 0 ? Vec3{std::round(p.x), std::round(p.y), std::round(p.z)} : p;
    };
    const Corners t{any(), any(), any()};
    const Vec3 point = t[1] + (t[2] - t[0]) * 3;
    const RationalVec3 a = exactly(t[0]);
    expectSign(sideOf(t, point),
               dot(cross(exactly(t[1]) - a, exactly(t[2]) - a), exactly(point) - a));
  }
}

}  // namespace
}  // namespace lodestone::test
