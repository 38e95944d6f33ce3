// For builds with LODESTONE_FREECAD off.

#include <gmock/gmock.h>

#include "core/io/formats.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

TEST(WithoutOpenCascade, ItsFormatsAreRefusedWithTheCure) {
  for (const char* name : {"trees.FCStd", "tube.step", "tube.brep"}) {
    EXPECT_THAT(errorOf([&] { readDocument(sourcePath("tests/data/freecad") / name); }),
                testing::HasSubstr("-DLODESTONE_FREECAD=ON"));
  }
}

}  // namespace
}  // namespace lodestone::test
