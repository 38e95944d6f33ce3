#include "core/lod/distance.hpp"

#include <gtest/gtest.h>

#include "tests/core/io/mesh/boxes.hpp"

namespace lodestone::test {
namespace {

TEST(LargestDistance, IsZeroBetweenEqualSurfaces) {
  const Mesh touching = cubesMesh({{0, 0, 0}, {1, 1, 0}});
  EXPECT_EQ(largestDistance(touching, touching), 0);
}

TEST(LargestDistance, IgnoresHowFacesAreSplit) {
  const Mesh bar = boxMesh({0, 0, 0}, {3, 1, 1});
  EXPECT_NEAR(largestDistance(bar, cubesMesh({{0, 0, 0}, {1, 0, 0}, {2, 0, 0}})), 0, 1e-3);
}

TEST(LargestDistance, IsTheLargerOfBothDirections) {
  const Mesh one = cubesMesh({{0, 0, 0}});
  const Mesh touching = cubesMesh({{0, 0, 0}, {1, 1, 0}});
  EXPECT_NEAR(largestDistance(one, touching), std::sqrt(2), 0.015);
  EXPECT_NEAR(largestDistance(touching, one), std::sqrt(2), 0.015);
}

TEST(LargestDistance, FindsAMaximumInsideAFace) {
  // Every vertex of the bar is a vertex of the two end cubes; its middle is 2 from both.
  const Mesh bar = boxMesh({0, 0, 0}, {6, 1, 1});
  EXPECT_NEAR(largestDistance(bar, cubesMesh({{0, 0, 0}, {5, 0, 0}})), 2, 0.02);
}

TEST(LargestDistance, IsInfiniteFromNothing) {
  EXPECT_EQ(largestDistance({}, cubesMesh({{0, 0, 0}})), Bounds::infinity);
  EXPECT_EQ(largestDistance({}, {}), 0);
}

}  // namespace
}  // namespace lodestone::test
