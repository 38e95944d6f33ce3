#include "tests/app/brep/dropping.hpp"

namespace lodestone::test {
namespace {

TEST(StoredShapes, BinaryOnesAreRead) {
  const Reading plate(fixture("binary-shapes.FCStd"));
  EXPECT_THAT(plate.warnings, testing::IsEmpty());
  EXPECT_THAT(rowsOf(merged(plate.document)), testing::ElementsAre("Pad", "Small", "Big"));
  expectSolid(Written(plate.document), 80 * 60 * 10 - 10 * pi * (2 * 2 + 4 * 4), 8);
}

}  // namespace
}  // namespace lodestone::test
