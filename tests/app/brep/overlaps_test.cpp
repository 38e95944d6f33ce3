// Where recognised features overlap, a drop gives the part without them, or says what it could not.

#include <fmt/core.h>

#include "core/model/kinds.hpp"
#include "tests/app/brep/dropping.hpp"
#include "tests/support/machined_blocks.hpp"
#include "tests/support/results.hpp"

namespace lodestone::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr double blockVolume = 60 * 40 * 12;

Document recognizedFrom(const std::string& gmshScript) {
  const Sandbox folder;
  buildWithGmsh(gmshScript, folder / "part.step");
  return readDocument(folder / "part.step", recognizing);
}

/// A block of 60 × 40 × 12, less Gmsh's volumes from 2 to `last`.
Document blockLess(const std::string& cuts, int last) {
  return recognizedFrom(
      fmt::format("Box(1) = {{0, 0, 0, 60, 40, 12}}; {}\n"
                  "BooleanDifference{{ Volume{{1}}; Delete; }}{{ Volume{{2:{}}}; Delete; }}\n",
                  cuts, last));
}

Exported without(const char* rule, const Document& document) {
  return {document, {.ordering = {.drop = {rule}}}};
}

TEST(Overlaps, ARoundRunsOnWhereASlotAcrossItIsDropped) {
  const Document document = recognizedFrom(R"(
    Box(1) = {0, 0, 0, 60, 40, 12}; edge() = Curve In BoundingBox{-1, -1, 11, 61, 1, 13};
    rounded() = Fillet{1}{edge()}{3}; Box(9) = {20, -1, 6, 4, 42, 7};
    BooleanDifference{ Volume{rounded()}; Delete; }{ Volume{9}; Delete; }
    )");
  expectSolid(writtenWithout("slot", document), blockVolume - (1 - pi / 4) * 3 * 3 * 60, 7);
  expectSolid(writtenWithout("fillet", document), blockVolume - 4 * 40 * 6, 10);
}

TEST(Overlaps, AChamferHasItsWholeSizeWhereTheFloorOfACutMeetsIt) {
  const Document document = recognizedFrom(R"(
    Box(1) = {0, 0, 0, 60, 40, 12}; Box(2) = {-1, -10, 0, 62, 10, 20};
    Rotate{{1, 0, 0}, {0, 0, 7}, -Pi / 4}{ Volume{2}; } Box(3) = {20, -1, 10, 12, 15, 5};
    BooleanDifference{ Volume{1}; Delete; }{ Volume{2, 3}; Delete; }
    )");
  EXPECT_THAT(featureKinds(document), Contains(testing::FieldsAre("chamfer", 5)));
  expectSolid(writtenWithout("chamfer", document), blockVolume - 12 * 14 * 2, 10);
}

TEST(Overlaps, HolesInAFloorStayOpenWhereThePocketIsDropped) {
  const Document document = blockLess(R"(Box(2) = {10, 10, 7, 24, 20, 9};
    Cylinder(3) = {16, 20, -1, 0, 0, 20, 2}; Cylinder(4) = {27, 20, 3, 0, 0, 20, 1.5};)",
                                      4);
  EXPECT_THAT(without("pocket", document).warnings, IsEmpty());
  expectSolid(writtenWithout("pocket", document), blockVolume - pi * (4 * 12 + 2.25 * 9), 9);
  expectSolid(writtenWithout("hole", document), blockVolume - 24 * 20 * 5, 11);
}

TEST(Overlaps, AHoleInAWallIsToldToEndWhereThePocketWas) {
  const Document document =
      blockLess("Box(2) = {10, 10, 3, 24, 20, 12}; Cylinder(3) = {20, -1, 7, 0, 15, 0, 2};", 3);
  EXPECT_THAT(without("pocket", document).warnings, ElementsAre(HasSubstr("ends where \"pocket-")));
  expectSolid(writtenWithout("pocket", document), blockVolume - pi * 4 * 10, 8);
}

TEST(Overlaps, ACounterboreThatBreaksIntoAPocketIsToldOfWhicheverGoes) {
  const Document document = blockLess(R"(Box(2) = {10, 10, 6, 24, 20, 9};
    Cylinder(3) = {9, 20, -1, 0, 0, 20, 2}; Cylinder(4) = {9, 20, 9, 0, 0, 20, 3.5};)",
                                      4);
  const Exported undrilled = without("hole<5", document);
  ASSERT_EQ(undrilled.remaining().size(), 1);
  const Vec3& at = undrilled.remaining()[0].at;
  EXPECT_NEAR(std::hypot(at.x - 9, at.y - 20), 3.5, 0.03);
  EXPECT_THAT(without("pocket", document).warnings,
              Contains(HasSubstr("which is part of \"pocket-")));
}

TEST(Overlaps, TheCornerOfAPocketIsNoCounterboreOfAHoleAtItsCentre) {
  const Document document = blockLess(R"(Rectangle(20) = {10, 10, 7, 24, 20, 4};
    made() = Extrude{0, 0, 9}{ Surface{20}; }; Cylinder(3) = {14, 14, -1, 0, 0, 20, 2};)",
                                      3);
  EXPECT_THAT(without("hole", document).warnings, IsEmpty());
}

TEST(Overlaps, TheNickThatAHoleLeavesInAFilletIsListed) {
  const Document document = readDocument(stepFixture("nicked-fillet.step"), recognizing);
  const Exported undrilled = without("hole", document);
  EXPECT_THAT(undrilled.remaining(), Contains(testing::Field(&PlacedDetail::size, 3.2)));
  EXPECT_THAT(without("fillet", document).warnings, IsEmpty());
}

class MachinedBlocks : public testing::TestWithParam<unsigned> {};

TEST_P(MachinedBlocks, AreRightAtTheTopLevelAndWithoutEachKindOfCut) {
  for (const Trial& trial : trialsOf(MachinedBlock(GetParam()))) {
    EXPECT_EQ(trial.difference, "") << trial.request;
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, MachinedBlocks, testing::Range(1U, 17U));

TEST(MachinedBlock, TellsEachOfItsCutsFromItsAbsence) {
  const std::array kinds{"fillet", "chamfer", "pocket", "hole"};
  MachinedBlock block(1);
  for (unsigned seed = 2;
       !std::ranges::all_of(kinds, [&](auto kind) { return block.has(kind); });) {
    block = MachinedBlock(seed++);
  }
  const Sandbox folder;
  buildWithGmsh(block.script(), folder / "block.step");
  const Mesh mesh = surfaceByGmsh(folder / "block.step");
  EXPECT_EQ(block.differenceFrom(mesh), "");
  for (const char* kind : kinds) {
    EXPECT_NE(block.without(kind).differenceFrom(mesh), "") << kind;
  }
}

}  // namespace
}  // namespace lodestone::test
