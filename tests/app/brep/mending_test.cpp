// A body that lacks a flat face is closed again, and is then the solid that it was.

#include <regex>

#include "tests/app/brep/dropping.hpp"

namespace lodestone::test {
namespace {

/// A STEP text without the face at `place` in its first shell.
std::string withoutFace(const std::string& text, int place) {
  const std::regex entry("(CLOSED_SHELL\\('',\\((#\\d+,\\s*){" + std::to_string(place) +
                         "})#\\d+,");
  return std::regex_replace(text, entry, "$1", std::regex_constants::format_first_only);
}

TEST(Mending, KeepsABlindHoleAndAVoidWhicheverFaceIsMissing) {
  const Sandbox folder;
  buildWithGmsh(R"(
    Box(1) = {0, 0, 0, 40, 30, 20}; Cylinder(2) = {10, 15, 12, 0, 0, 9, 3};
    Box(3) = {25, 10, 5, 5, 5, 5};
    BooleanDifference{ Volume{1}; Delete; }{ Volume{2, 3}; Delete; }
    )",
                folder / "whole.step");
  for (int place = 0; place < 6; ++place) {
    SCOPED_TRACE(place);
    const Reading open(
        folder.write("open.step", withoutFace(readFile(folder / "whole.step"), place)),
        {.useCache = false});
    EXPECT_THAT(open.warnings, testing::ElementsAre(testing::HasSubstr("has been closed")));
    expectSolid(Written(open.document), 40 * 30 * 20 - pi * 9 * 8 - 125, 14);
  }
}

}  // namespace
}  // namespace lodestone::test
