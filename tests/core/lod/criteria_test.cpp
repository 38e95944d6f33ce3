#include "core/lod/criteria.hpp"

#include <gmock/gmock.h>

#include "core/model/edits.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/random_parts.hpp"

namespace lodestone::test {
namespace {

using enum Operation;
using testing::ElementsAre;

std::vector<std::string> idsBy(const Model& model, Criterion criterion) {
  return model.outline.idsOf(orderBy(model, criterion));
}

double errorSum(const Model& model, Criterion criterion) {
  double sum = 0;
  for (const Level& level : measureVolumes(model, orderBy(model, criterion), Mode::Extended))
    sum += level.error;
  return sum;
}

Model bracket() {
  return merged(partOf({box("block", Add, {0, 0, 0}, {10, 10, 10}),
                        box("shave", Subtract, {-500, -500, 9.9}, {500, 500, 500}),
                        box("pocket", Subtract, {1, 1, 1}, {6, 6, 6}),
                        box("pin", Add, {10, 0, 0}, {12, 1, 1})}));
}

TEST(Criteria, VolumeRanksByWhatAFeatureChangesNotByItsTool) {
  const Model model = bracket();
  EXPECT_THAT(usefulVolumes(model),
              testing::Pointwise(testing::DoubleNear(1e-9), {1000, 10, 125, 2}));
  EXPECT_THAT(idsBy(model, Criterion::ByVolume), ElementsAre("block", "pocket", "shave", "pin"));
}

TEST(Criteria, EnclosingPutsAdditionsFirst) {
  EXPECT_THAT(idsBy(bracket(), Criterion::ByEnclosure),
              ElementsAre("block", "pin", "pocket", "shave"));
}

TEST(Criteria, ACutInsideACutAddsMaterial) {
  const Model model = merged(partOf({box("block", Add, {0, 0, 0}, {9, 9, 9}),
                                     group("moat", Subtract,
                                           {box("pit", Add, {1, 1, 5}, {8, 8, 9}),
                                            box("island", Subtract, {4, 4, 0}, {5, 5, 9})})}));
  EXPECT_THAT(idsBy(model, Criterion::ByEnclosure), ElementsAre("block", "island", "pit"));
}

TEST(Criteria, EnclosingLevelsContainThePartFromTheLastAdditionOn) {
  forAll(400, [] {
    const Model model = merged(anyGridPart(9));
    const std::vector<Level> levels =
        measureVolumes(model, orderBy(model, Criterion::ByEnclosure), Mode::Extended);
    for (auto level = levels.rbegin(); level != levels.rend(); ++level) {
      EXPECT_TRUE(level->encloses);
      if (model.outline.features[level->feature].adds) break;
    }
  });
}

TEST(Criteria, ErrorIsNeverWorseThanHistoryOrVolumeAndNoneStartsEmpty) {
  forAll(200, [] {
    const Model model = merged(anyGridPart(9));
    EXPECT_LE(errorSum(model, Criterion::ByError), errorSum(model, Criterion::ByHistory));
    EXPECT_LE(errorSum(model, Criterion::ByError), errorSum(model, Criterion::ByVolume));
    if (isEmpty(model.fullPart)) return;
    for (std::size_t c = 0; c < criterionNames.size(); ++c) {
      EXPECT_GT(volumesOf(model, idsBy(model, static_cast<Criterion>(c))).front(), 0)
          << criterionNames[c];
    }
  });
}

TEST(Criteria, ErrorPutsFeaturesThatCancelLast) {
  // By volume the lump and its removal come before the hole, and the lump's level is far off.
  const Model model = merged(partOf({box("block", Add, {0, 0, 0}, {10, 10, 10}),
                                     box("lump", Add, {10, 0, 0}, {19, 10, 10}),
                                     box("trim", Subtract, {10, 0, 0}, {19, 10, 10}),
                                     box("hole", Subtract, {1, 1, 1}, {2, 2, 2})}));
  EXPECT_THAT(idsBy(model, Criterion::ByError), ElementsAre("block", "hole", "trim", "lump"));
}

TEST(Criteria, PickTheLevelThatMeetsALimit) {
  // The part is 867. The levels' errors are 137, 12, 2 and 0 of that, with 12, 24, 24 and 36
  // triangles.
  const Model model = bracket();
  const std::vector<Level> levels =
      measureLevels(model, orderBy(model, Criterion::ByVolume), Mode::Extended);
  EXPECT_EQ(simplestWithin(levels, 0.2), 0);
  EXPECT_EQ(simplestWithin(levels, 12.0 / 867), 1);
  EXPECT_EQ(simplestWithin(levels, 0.01), 2);
  EXPECT_EQ(simplestWithin(levels, 0.2, true), 3);
  EXPECT_EQ(mostAccurateWithin(levels, 24), 2);
  EXPECT_EQ(mostAccurateWithin(levels, 24, true), std::nullopt);
  EXPECT_EQ(mostAccurateWithin(levels, 11), std::nullopt);
}

TEST(Redundancy, OfTwoIdenticalCutsOnlyOneCanGo) {
  const Model model = merged(partOf(
      {box("block", Add, {0, 0, 0}, {4, 4, 4}), box("cut", Subtract, {0, 0, 0}, {1, 1, 1}),
       box("again", Subtract, {0, 0, 0}, {1, 1, 1}), box("miss", Subtract, {4, 0, 0}, {5, 1, 1})}));
  EXPECT_THAT(model.outline.idsOf(redundantFeatures(model)), ElementsAre("again", "miss"));
}

TEST(Redundancy, KeepsWhatAnAdaptingToolRestsOn) {
  // The lid vanishes in the end, but without it the post would have nothing to stop at.
  const Model model = merged(partOf(R"(
      {"id": "lid", "op": "add", "shape": {"type": "box", "size": [9, 9, 1]}},
      {"id": "post", "op": "add", "shape": {"type": "tenon", "width": 1, "length": 1, "height": 1}, "open": ["-z"], "at": [4, 4, 5]},
      {"id": "cut", "op": "subtract", "shape": {"type": "box", "size": [9, 9, 1]}})"));
  EXPECT_THAT(redundantFeatures(model), testing::IsEmpty());
}

TEST(Redundancy, PruningLeavesThePartAndNothingMoreToPrune) {
  forAll(200, [] {
    Document document = anyGridPart(9);
    const Model model = merged(document);
    removeSteps(document, model.outline.idsOf(redundantFeatures(model)));
    const Model pruned = merged(document);
    EXPECT_NEAR(pruned.fullVolume, model.fullVolume, 1e-9);
    EXPECT_EQ(pruned.boundsOf(pruned.fullPart), model.boundsOf(model.fullPart));
    EXPECT_THAT(redundantFeatures(pruned), testing::IsEmpty());
  });
}

}  // namespace
}  // namespace lodestone::test
