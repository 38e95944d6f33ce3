#include "core/lod/distance.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "core/lod/surface.hpp"
#include "tests/support/parts.hpp"

namespace lodestone::test {
namespace {

/// A cube of side 10, and then `steps`.
Mesh cubeWith(History steps) {
  steps.insert(steps.begin(), box("cube", Operation::Add, {0, 0, 0}, {10, 10, 10}));
  const Model model = merged(partOf(std::move(steps)));
  return meshesOf(model, model.fullPart).front();
}

TEST(LargestDistance, IsZeroFromASurfaceToItself) {
  EXPECT_EQ(largestDistance(cubeWith({}), cubeWith({})), 0);
}

TEST(LargestDistance, IsTheHeightOfABossInEitherDirection) {
  const Mesh bossed = cubeWith({box("boss", Operation::Add, {4, 4, 10}, {6, 6, 13})});
  EXPECT_NEAR(largestDistance(cubeWith({}), bossed), 3, 0.03);
  EXPECT_NEAR(largestDistance(bossed, cubeWith({})), 3, 0.03);
}

// The middle of the hole's wall is 5 from the top and the bottom, and 4 from the nearest side. No
// vertex of either mesh is off the other's surface.
TEST(LargestDistance, MayLieInsideAFace) {
  const Mesh holed = cubeWith({box("hole", Operation::Subtract, {4, 4, -1}, {6, 6, 11})});
  EXPECT_NEAR(largestDistance(cubeWith({}), holed), 4, 0.04);
}

TEST(LargestDistance, TakesSolidsThatTouchAlongAnEdge) {
  const Mesh pair = cubeWith({box("second", Operation::Add, {10, 10, 0}, {12, 12, 10})});
  EXPECT_NEAR(largestDistance(cubeWith({}), pair), std::sqrt(8), 0.03);
}

TEST(LargestDistance, IsInfiniteFromNothing) {
  EXPECT_TRUE(std::isinf(largestDistance({}, cubeWith({}))));
}

}  // namespace
}  // namespace lodestone::test
