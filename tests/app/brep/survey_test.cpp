// Holes and blends are seen on the true faces, whether or not they have become features.

#include "core/io/lode/lode_file.hpp"
#include "core/jobs/audit/remaining.hpp"
#include "tests/app/brep/solids.hpp"
#include "tests/support/results.hpp"

namespace lodestone::test {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

auto isDetail(const char* kind, double size) {
  return FieldsAre(kind, size, testing::_, testing::_);
}

/// A block of 40 × 30 × 10 with a round of 5 along z at the origin, a chamfer of 2, a countersunk
/// hole of 6 at (20, 15), and a long nut trap.
class Survey : public testing::Test {
 protected:
  const Written block{partOf(R"(
    {"id": "block", "op": "add", "shape": {"type": "box", "size": [40, 30, 10]}},
    {"id": "round", "op": "subtract", "shape": {"type": "fillet", "radius": 5, "edge": [0, 0, 5]}},
    {"id": "bevel", "op": "subtract", "shape": {"type": "chamfer", "distance": 2, "edge": [40, 30, 5]}},
    {"id": "hole", "op": "subtract", "shape": {"type": "countersunk_hole", "diameter": 6, "head_diameter": 9}, "at": [20, 15, 10]},
    {"id": "trap", "op": "subtract", "at": [32, 8, 6], "shape": {"type": "extrude", "height": 4, "profile":
      [[0, 0], [1.7320508, 1], [1.7320508, 11], [0, 12], [-1.7320508, 11], [-1.7320508, 1]]}})")};
  const Document unrecognized = readDocument(block.path, {.useCache = false});

  static std::vector<PlacedDetail> remainingIn(const Document& document, const std::string& rule,
                                               const char* file = "part.stl") {
    return Exported(document, {.output = file, .ordering = {.drop = {rule}}}).remaining();
  }
};

TEST_F(Survey, ASolidWithoutFeaturesHasEachDetailWithItsSizeAndPlace) {
  const std::vector<PlacedDetail> all = unrecognizedDetails(unrecognized, merged(unrecognized));
  ASSERT_THAT(all, ElementsAre(isDetail("hole", 6), isDetail("fillet", 5), isDetail("chamfer", 2)));
  EXPECT_NEAR(std::hypot(all[0].at.x - 20, all[0].at.y - 15), 3, 0.03);
  EXPECT_NEAR(std::hypot(all[1].at.x - 5, all[1].at.y - 5), 5, 0.03);
  EXPECT_NEAR(all[2].at.x + all[2].at.y, 68, 1e-6);
}

TEST_F(Survey, ARuleListsWhatItDescribesInMeshesAndSolidsAlike) {
  for (const char* file : {"part.stl", "part.step"}) {
    EXPECT_THAT(remainingIn(unrecognized, "fillet<=5", file), ElementsAre(isDetail("fillet", 5)));
  }
  EXPECT_THAT(remainingIn(unrecognized, "fillet<5"), IsEmpty());
  EXPECT_THAT(remainingIn(unrecognized, "hole<0.25in"), ElementsAre(isDetail("hole", 6)));
  const Exported spared(unrecognized, {.ordering = {.keep = {"hole=6"}, .drop = {"hole"}}});
  EXPECT_THAT(spared.remaining(), IsEmpty());
}

TEST_F(Survey, WhatIsRecognisedAndDroppedIsNoAlarm) {
  const Document document = readDocument(block.path, {.recognize = true, .useCache = false});
  const Exported part(document, {.ordering = {.drop = {"fillet", "hole"}}});
  EXPECT_THAT(part.warnings, IsEmpty());
  EXPECT_THAT(unrecognizedDetails(document, merged(document)), IsEmpty());
}

TEST_F(Survey, ADetailCountsOnlyWhereTheResultHasItsFace) {
  Document document = unrecognized;
  document.parts[0].history.push_back(box("corner", Operation::Subtract, {-1, -1, -1}, {6, 6, 11}));
  EXPECT_THAT(remainingIn(document, "fillet"), IsEmpty());
  const Exported uncovered(document, {.ordering = {.drop = {"fillet", "id:corner"}}});
  EXPECT_THAT(uncovered.remaining(), ElementsAre(isDetail("fillet", 5)));
}

TEST_F(Survey, AHoleThatTheFullPartHidesIsListedOnceALevelUncoversIt) {
  Document document = unrecognized;
  embedMeshFiles(document);
  History& history = document.parts[0].history;
  history[0].details = {{"hole", 6, {{23, 15, 2}, {17, 15, 4}}, true}};
  history.push_back(box("plug", Operation::Add, {15, 10, 0}, {25, 20, 10}));
  EXPECT_THAT(unrecognizedDetails(document, merged(document)), IsEmpty());
  EXPECT_THAT(remainingIn(document, "hole"), IsEmpty());
  const Exported uncovered(document, {.ordering = {.drop = {"hole", "id:plug"}}});
  EXPECT_THAT(uncovered.remaining(), ElementsAre(isDetail("hole", 6)));
}

TEST_F(Survey, DetailsFollowAStepThatIsScaledAndRepeated) {
  Document document = unrecognized;
  Step& body = document.parts[0].history[0];
  body.placement.matrices = {scaling({2, 2, 2})};
  body.pattern = LinearPattern{2, {100, 0, 0}};
  const std::vector<PlacedDetail> holes = remainingIn(document, "hole");
  ASSERT_THAT(holes, ElementsAre(isDetail("hole", 12), isDetail("hole", 12)));
  EXPECT_NEAR(std::hypot(holes[1].at.x - 140, holes[1].at.y - 30), 6, 0.06);
}

TEST_F(Survey, AMissingHelperIsAWarningAndNoEmptyList) {
  setenv("LODESTONE_BREP", "/nonexistent", 1);
  const Exported part(unrecognized, {.ordering = {.drop = {"hole"}}, .convex = 1});
  unsetenv("LODESTONE_BREP");
  EXPECT_THAT(part.warnings, testing::IsSupersetOf({testing::HasSubstr("could not be searched"),
                                                    testing::HasSubstr("could not be measured")}));
}

TEST(OpenBores, ATeardropIsAHoleAndTheEndOfASlotIsNot) {
  const Written plate(partOf(R"(
    {"id": "plate", "op": "add", "shape": {"type": "box", "size": [40, 30, 5]}},
    {"id": "bore", "op": "subtract", "shape": {"type": "hole", "diameter": 6}, "at": [10, 10, 5]},
    {"id": "tip", "op": "subtract", "shape": {"type": "box", "size": [3, 3, 5]}, "at": [10, 10, 0]},
    {"id": "end", "op": "subtract", "shape": {"type": "hole", "diameter": 8, "depth": 5}, "at": [30, 15, 5]},
    {"id": "slot", "op": "subtract", "shape": {"type": "box", "size": [10, 8, 5]}, "at": [30, 11, 0]})"));
  const Document document = readDocument(plate.path, {.useCache = false});
  EXPECT_THAT(unrecognizedDetails(document, merged(document)), ElementsAre(isDetail("hole", 6)));
}

TEST(SavedDetails, LeaveAPartThatHasNoneInTheVersionBefore) {
  const Sandbox folder;
  const Written plate(partOf(drilledPlate));
  writeDocument(folder / "plate.lode", readDocument(plate.path, {.recognize = true}));
  EXPECT_THAT(readFile(folder / "plate.lode"), testing::HasSubstr("\"lodestone\": 2,"));
}

TEST(SavedDetails, MakeADocumentVersion3AndOutliveNewFacets) {
  const Document document =
      readDocument(sourcePath("tests/data/step/variable-fillet.step"), {.recognize = true});
  EXPECT_THAT(encodeLode(document), testing::HasSubstr("\"lodestone\": 3,"));
  EXPECT_EQ(decodeLode(encodeLode(document)), document);
  for (const Document& reopened :
       {savedAndRead(document), savedAndRead(document, {.tolerance = 0.3})}) {
    const Exported part(reopened, {.ordering = {.drop = {"fillet"}}});
    ASSERT_EQ(part.remaining().size(), 1);
    EXPECT_NEAR(part.remaining()[0].size.value_or(0), 4, 0.05) << "midway between 2 and 6";
  }
}

TEST(SavedDetails, AreFoundInAFreecadPartToo) {
  // The bore of this revolution is no feature.
  const Document document =
      readDocument(sourcePath("tests/data/freecad/sketched.FCStd"), {.recognize = true});
  const Exported part(savedAndRead(document), {.ordering = {.drop = {"hole"}}});
  ASSERT_THAT(part.remaining(), UnorderedElementsAre(isDetail("hole", 8)));
  EXPECT_NEAR(std::hypot(part.remaining()[0].at.x, part.remaining()[0].at.y), 4, 0.03);
}

TEST(TrueSolids, AreInsideTheirConvexPiecesAndEnclosingMeshes) {
  constexpr double radius = 50, height = 100;
  for (const ReadOptions& options :
       {ReadOptions{}, ReadOptions{.tolerance = 1, .recognize = true}}) {
    const Document rod = readDocument(sourcePath("tests/data/step/cyl.step"), options);
    for (const ExportPlan& plan :
         {ExportPlan{.convex = 1}, ExportPlan{.budgets = {{1000, {}, true}}, .decimate = true}}) {
      const Exported part(rod, plan);
      EXPECT_THAT(part.warnings, IsEmpty());
      EXPECT_LT(part.mesh.volume(), 1.02 * pi * radius * radius * height);
      for (int i = 0; i < 499; ++i) {
        const double angle = 2 * pi * i / 499;
        ASSERT_TRUE(part.contains(
            {radius * std::cos(angle), radius * std::sin(angle), i % 3 * height / 2}));
      }
    }
  }
}

TEST(TrueSolids, TheTipOfASplinesLobeIsInsideItsHull) {
  const Exported knob(readDocument(sourcePath("tests/data/step/spline-knob.step")), {.convex = 1});
  // A uniform cubic spline, of ten control points at radii 20 and 40 in turn.
  const auto control = [](int i) {
    return Vec3{std::cos(i * pi / 5), std::sin(i * pi / 5), 0} * (i % 2 == 0 ? 20 : 40);
  };
  for (int step = 0; step < 400; ++step) {
    const int span = step / 40;
    const double t = step % 40 / 40.0, s = 1 - t;
    const Vec3 point = (control(span) * (s * s * s) + control(span + 3) * (t * t * t) +
                        control(span + 1) * (3 * t * t * t - 6 * t * t + 4) +
                        control(span + 2) * (3 * s * s * s - 6 * s * s + 4)) *
                       (1.0 / 6);
    ASSERT_TRUE(knob.contains(point + Vec3{0, 0, 5})) << point.x << " " << point.y;
  }
}

}  // namespace
}  // namespace lodestone::test
