#include "core/features/placing.hpp"

#include <gtest/gtest.h>

#include "tests/support/parts.hpp"

namespace lodestone::test {
namespace {

TEST(Placing, SizesFollowThePartButAnglesDoNot) {
  const Step small = newFeature(kindOf(Shape(CountersunkHole{})), 9);
  EXPECT_EQ(small.op, Operation::Subtract);
  EXPECT_EQ(small.shape, Shape(CountersunkHole{{0.5}, 0.9, 90}));
  EXPECT_EQ(newFeature(kindOf(Shape(Box{})), 2100).shape, Shape(Box{{200, 200, 200}}));
}

TEST(Placing, OnASquareFaceOnlyTheCoordinatesAlongItAreRounded) {
  Step boss = newFeature(kindOf(Shape(Boss{})), 100);
  standOnFace(boss, {3.14159, 10.26, -0.1}, {1, 0, 0}, 100);
  EXPECT_EQ(boss.placement.at, (Vec3{3.14159, 10.5, 0}));
}

TEST(Placing, TheFeaturePointsAlongTheNormal) {
  for (const Vec3& normal :
       {Vec3{0, 0, 1}, {0, 0, -1}, {-1, 0, 0}, {0, 1, 0}, {0.48, -0.6, 0.64}}) {
    Step boss = newFeature(kindOf(Shape(Boss{})), 100);
    standOnFace(boss, {}, normal, 100);
    Vec3 tip{0, 0, 10};
    for (const Matrix& matrix : boss.placement.chain()) tip = transformed(matrix, tip);
    EXPECT_LT(length(tip - normal * 10), 0.01);
    EXPECT_LE(dot(boss.placement.at, normal), 0) << "an addition must not float above its face";
  }
}

TEST(Placing, ANewPatternRunsAlongTheFaceThatTheFeatureStandsOn) {
  Step hole{.shape = Hole{4}, .placement = {.rotate = {90, 0, 0}}};
  const Kind<Pattern>& grid = kindOf(Pattern(GridPattern{}));
  EXPECT_EQ(newPattern(grid, hole), Pattern(GridPattern{{1, {6, 0, 0}}, {1, {0, 0, 6}}}));
  hole.shape = Hole{4, 20};
  EXPECT_EQ(newPattern(grid, hole), Pattern(GridPattern{{2, {6, 0, 0}}, {2, {0, 0, 6}}}));
}

}  // namespace
}  // namespace lodestone::test
