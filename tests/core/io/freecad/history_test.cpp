// The documents are made by tests/data/freecad/make_fixtures.py, which has their dimensions.

#include <fstream>
#include <numbers>

#include "tests/core/io/freecad/checks.hpp"

namespace lodestone::test {
namespace {

using testing::AllOf;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class FreecadBodies : public testing::TestWithParam<std::string> {};

TEST_P(FreecadBodies, HaveOneRowForEachFeatureWithTheVolumeThatFreecadHadThere) {
  struct Expected {
    std::vector<std::string> rows;
    std::vector<testing::Matcher<double>> volumes;
  };
  std::map<std::string, Expected> bodies;
  std::ifstream table(fixture("volumes.tsv"));
  std::string file, body, feature;
  std::getline(table, file);
  for (double volume = 0; table >> file >> body >> feature >> volume;) {
    if (file != GetParam() || body == "Punch") continue;  // A Boolean consumed that one.
    bodies[body].rows.push_back(feature);
    bodies[body].volumes.push_back(isAbout(volume));
  }

  const Reading reading(fixture(GetParam() + ".FCStd"));
  EXPECT_THAT(reading.warnings, IsEmpty());
  EXPECT_EQ(reading.document.parts.size(), bodies.size());
  for (const auto& [name, expected] : bodies) {
    SCOPED_TRACE(name);
    const Model model = reading.modelOf(name);
    EXPECT_EQ(rowsOf(model), expected.rows);
    EXPECT_THAT(volumesOf(model, {}), testing::ElementsAreArray(expected.volumes));
    expectCleanLevels(model);
  }
}

INSTANTIATE_TEST_SUITE_P(Fixtures, FreecadBodies,
                         testing::Values("sketched", "dressed", "flush", "nut"),
                         [](const auto& test) { return test.param; });

TEST(Freecad, FeaturesKeepTheirKindAndSignAndTheBodyItsPlacement) {
  const Reading reading(fixture("sketched.FCStd"), {.parts = {"Plate"}});
  const History& history = reading.document.parts.at(0).history;
  EXPECT_EQ(history.at(0).op, Operation::Add);
  EXPECT_EQ(history.at(2).op, Operation::Subtract);
  EXPECT_EQ(history.at(2).properties.at("kind"), "PartDesign::Hole");
  EXPECT_EQ(extentOf(reading.modelOf("Plate")), (Bounds{{70, 0, 0}, {100, 40, 10}}));
}

TEST(Freecad, AFilletThatAddsAndRemovesIsOneRow) {
  const Model model = Reading(fixture("dressed.FCStd"), {.parts = {"Rounded"}}).modelOf("Rounded");
  const Outline::Feature& corners = model.outline.features.at(1);
  EXPECT_TRUE(corners.adds && corners.removes);
}

TEST(Freecad, ATiltedFaceStaysExactlyFlat) {
  const Model model = Reading(fixture("flush.FCStd"), {.parts = {"Wedge"}}).modelOf("Wedge");
  const auto levels = measureLevels(model, model.outline.orderOf({}), Mode::Extended);
  EXPECT_EQ(levels.at(0).triangles, 8U);   // A triangular prism.
  EXPECT_EQ(levels.at(1).triangles, 24U);  // Eight more corners, and two triangles for each.
}

TEST(Freecad, SharedSurfacesStayCleanAtAnyTolerance) {
  const double exact = std::numbers::pi * (100 * 14 - 9 * 8 - 25 * 6);
  double lastError = exact;
  for (const double tolerance : {0.5, 0.05, 0.005}) {
    const Reading reading(fixture("flush.FCStd"), {.tolerance = tolerance});
    EXPECT_THAT(reading.warnings, IsEmpty());
    expectCleanLevels(reading.modelOf("Shaft"));
    const Model bush = reading.modelOf("Bush");
    expectCleanLevels(bush);
    const double error = std::abs(bush.fullVolume - exact);
    EXPECT_LT(error, std::min(lastError, tolerance * 2 * std::numbers::pi * 10 * 14));
    lastError = error;
  }
}

TEST(Freecad, RespectsTipsBasesClonesAndSuppression) {
  const Reading reading(fixture("edited.FCStd"));
  EXPECT_THAT(reading.warnings, IsEmpty());
  EXPECT_THAT(partNames(reading.document), ElementsAre("EarlyTip", "Based", "Cloned", "Muted"));
  EXPECT_THAT(volumesOf(reading.modelOf("EarlyTip"), {}), ElementsAre(1000, 950));
  EXPECT_THAT(volumesOf(reading.modelOf("Based"), {}), ElementsAre(2000, 1750));
  EXPECT_THAT(volumesOf(reading.modelOf("Cloned"), {}), ElementsAre(1000, 950, 970));
  EXPECT_EQ(extentOf(reading.modelOf("Cloned")), (Bounds{{0, 50, 0}, {10, 60, 15}}));
  EXPECT_THAT(volumesOf(reading.modelOf("Muted"), {}), ElementsAre(1000));
}

TEST(Freecad, PartTreesBecomeGroupsAndNothingIsShownTwice) {
  const Reading reading(fixture("trees.FCStd"), {.hidden = true});
  EXPECT_THAT(partNames(reading.document),
              ElementsAre("Grooved", "Eased", "Pair", "Half", "Reflected", "Hidden", "Inner",
                          "Twin/Inner", "Row", "Row-2", "Teeth", "Teeth-2"));
  EXPECT_THAT(reading.warnings, ElementsAre(HasSubstr("\"Sheet\" is left out: it is a surface")));
  const Step& cross = *findStep(reading.document, "Cross");
  EXPECT_TRUE(cross.isGroup() && cross.op == Operation::Subtract);
  EXPECT_THAT(volumesOf(reading.modelOf("Grooved"), {}), ElementsAre(6000, 5400, 5080));
  EXPECT_THAT(volumesOf(reading.modelOf("Eased"), {}), ElementsAre(1000, 600, 588));
  EXPECT_THAT(volumesOf(reading.modelOf("Pair"), {}), ElementsAre(64, 96));

  EXPECT_EQ(extentOf(reading.modelOf("Reflected")), (Bounds{{-3, 60, 0}, {-1, 63, 4}}));
  EXPECT_EQ(extentOf(reading.modelOf("Inner")), (Bounds{{-2, 10, 100}, {0, 11, 103}}));
  EXPECT_EQ(extentOf(reading.modelOf("Twin/Inner")), (Bounds{{10, 0, 200}, {11, 2, 203}}));
  EXPECT_EQ(extentOf(reading.modelOf("Row-2")), (Bounds{{10, 0, 300}, {12, 3, 304}}));
  EXPECT_EQ(extentOf(reading.modelOf("Teeth-2")), (Bounds{{-11, -1, 0}, {-10, 0, 1}}));
}

TEST(Freecad, AConsumedBodyCanBeAskedForByName) {
  EXPECT_EQ(volumeOf(readDocument(fixture("dressed.FCStd"), {.parts = {"Punch"}})), 2000);
  EXPECT_THAT(errorOf([] { readDocument(fixture("dressed.FCStd"), {.parts = {"Pinch"}}); }),
              AllOf(HasSubstr("there is no part \"Pinch\""), HasSubstr("\"Punch\"")));
}

TEST(Freecad, WhatCannotBeRecoveredIsFoldedAndThePartStillComesOutRight) {
  const Reading reading(fixture("stale.FCStd"));
  EXPECT_THAT(reading.warnings,
              ElementsAre(HasSubstr("part \"Gap\": \"Trim\" is folded into \"Lost\""),
                          HasSubstr("comes to 1000, but the stored shape has 800")));
  const double chamfer = 4 * 10 * 0.5 - 4.0 / 3;
  EXPECT_THAT(volumesOf(reading.modelOf("Gap"), {}),
              ElementsAre(1000, DoubleNear(950 - chamfer, 1e-6), DoubleNear(970 - chamfer, 1e-6)));
  // Its stored tool misses the part, so the pocket is worked out from its result.
  EXPECT_THAT(volumesOf(reading.modelOf("Astray"), {}), ElementsAre(1000, 950));
}

TEST(Freecad, TheExampleLosesItsFilletsAndSmallHolesFirst) {
  const Reading reading(sourcePath("resources/examples/flange.FCStd"));
  EXPECT_THAT(reading.warnings, IsEmpty());
  EXPECT_EQ(findStep(reading.document, "Hub_fillet")->name, "Hub fillet");
  const Model model = reading.modelOf("Flange");
  for (const Criterion criterion : {Criterion::ByHistory, Criterion::ByError}) {
    std::vector<std::string> kept = model.outline.idsOf(orderBy(model, criterion));
    kept.resize(4);
    EXPECT_THAT(kept, testing::UnorderedElementsAre("Plate", "Hub", "Bore", "Bearing_seat"));
  }
}

}  // namespace
}  // namespace lodestone::test
