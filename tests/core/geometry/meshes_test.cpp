#include <gtest/gtest.h>

#include <random>

#include "core/geometry/contact.hpp"
#include "core/geometry/overlap.hpp"
#include "core/geometry/quickhull.hpp"
#include "core/lod/surface.hpp"
#include "core/solids/polyhedra.hpp"
#include "tests/support/mesh_oracle.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/random_parts.hpp"

namespace lodestone::test {
namespace {

/// On a small grid, points in line and in one plane are the rule.
Vec3 anyGridPoint(std::mt19937& random, unsigned size) {
  const auto any = [&] { return static_cast<double>(random() % size); };
  return {any(), any(), any()};
}

TEST(Contact, AgreesWithCgal) {
  std::mt19937 random(7);
  std::array<int, 2> outcomes{};
  for (int i = 0; i < 30'000; ++i) {
    std::array<PlacedTriangle, 2> pair;
    for (PlacedTriangle& t : pair) {
      for (int k = 0; k < 3; ++k) {
        const Vec3 p = t.corners[k] = anyGridPoint(random, 3 + i % 2);
        t.vertices[k] = static_cast<Index>(p.x + 4 * p.y + 16 * p.z);
      }
    }
    if (isFlat(pair[0].corners) || isFlat(pair[1].corners)) continue;
    const bool expected = trianglesCross(pair[0].corners, pair[1].corners);
    ASSERT_EQ(areInContact(pair[0], pair[1]), expected) << i;
    ++outcomes[expected];
  }
  EXPECT_GT(std::min(outcomes[0], outcomes[1]), 3000);
}

TEST(Overlap, IsTheVolumeOfTheCellsThatTwoLevelsShare) {
  forAll(60, [] {
    const Model model = merged(anyBelow(2) == 0 ? anyGridPart(7) : anyTiltedPart(4));
    const Order order = anyOrder(model.outline.features.size());
    const CellMask level = cellsAt(model, order, Mode::Extended, anyBelow(sizeOf(order)));
    const double missing = model.volumeOf(without(model.fullPart, level));
    const OverlapMeter meter(meshesOf(model, model.fullPart).front());
    EXPECT_NEAR(meter.sharedWith(meshesOf(model, level).front()), model.fullVolume - missing, 1e-9);
  });
}

TEST(Quickhull, IsTheExactHull) {
  std::mt19937 random(7);
  for (int i = 0; i < 150; ++i) {
    std::vector<Vec3> points(12 + i);
    for (Vec3& point : points) point = anyGridPoint(random, i % 2 == 0 ? 4 : 1000);
    const Mesh hull = hullOf(points);
    EXPECT_EQ(faultOf(hull), "");
    EXPECT_NEAR(hull.volume() / nearestDouble(convexHull(points).volume()), 1, 1e-12);
  }
  EXPECT_EQ(hullOf(std::vector<Vec3>{{0, 0, 0}, {1, 0, 1}, {0, 1, 0}, {1, 1, 1}, {2, 5, 2}}),
            Mesh());
}

TEST(Quickhull, ARoughOneOfAThinDiscKeepsItsRim) {
  std::vector<Vec3> points;
  for (int i = 0; i < 64; ++i) {
    const double angle = i * std::numbers::pi / 32;
    for (const double z : {0.0, 0.5})
      points.push_back({100 * std::cos(angle), 100 * std::sin(angle), z});
  }
  const double disc = std::numbers::pi * 100 * 100 * 0.5;
  EXPECT_NEAR(hullOf(points, 0.3).volume(), disc, 0.02 * disc);
}

}  // namespace
}  // namespace lodestone::test
