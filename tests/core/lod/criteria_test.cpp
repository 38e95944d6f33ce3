#include "core/lod/criteria.hpp"

#include <gmock/gmock.h>

#include <set>

#include "core/lod/error_order.hpp"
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

double errorSum(const Model& model, const Order& order) {
  double sum = 0;
  for (const Level& level : measureVolumes(model, order, Mode::Extended)) sum += level.error;
  return sum;
}

bool isUsable(const Model& model, const Order& order) {
  return std::ranges::none_of(measurePieces(model, order, Mode::Extended),
                              [](const Level& level) { return level.isEmpty || level.isBroken; });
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

// The search is greedy, so it need not find the best order every time.
TEST(Criteria, TheErrorSearchIsCloseToBruteForce) {
  int parts = 0, best = 0, whole = 0;
  double found = 0, least = 0, ofHistory = 0;
  forAll(300, [&] {
    const Model model = merged(anyGridPart(5));
    Order order = model.outline.orderOf({});
    if (order.size() < 3) return;
    const double history = errorSum(model, order);
    double minimum = Bounds::infinity;
    do {
      if (isUsable(model, order)) minimum = std::min(minimum, errorSum(model, order));
    } while (std::next_permutation(order.begin(), order.end()));
    if (minimum == Bounds::infinity) return;

    order = leastHarmfulLast(model, Mode::Extended);
    ++parts;
    whole += isUsable(model, order) ? 1 : 0;
    best += errorSum(model, order) <= minimum + 1e-9 ? 1 : 0;
    found += errorSum(model, order);
    least += minimum;
    ofHistory += history;
  });
  EXPECT_GT(parts, 50);
  EXPECT_GE(whole, 0.97 * parts);
  EXPECT_GE(best, 0.9 * parts);
  EXPECT_LT(found - least, 0.05 * (ofHistory - least));
}

TEST(Criteria, TrianglesPutsOffWhatCostsManyForLittle) {
  // The hole takes 12.5 for 132 triangles, and the notch 8 for 8.
  const Model model = merged(partOf({box("plate", Add, {0, 0, 0}, {20, 20, 4}),
                                     box("notch", Subtract, {0, 0, 0}, {2, 1, 4}),
                                     {.id = "hole",
                                      .op = Subtract,
                                      .shape = Cylinder{1, 4, 32},
                                      .placement = {.at = {9, 9, 0}}}}));
  EXPECT_THAT(idsBy(model, Criterion::ByError), ElementsAre("plate", "hole", "notch"));
  EXPECT_THAT(idsBy(model, Criterion::ByTriangles), ElementsAre("plate", "notch", "hole"));
}

TEST(Criteria, ErrorLeavesNoChipInTheAirAndSealsNoVoid) {
  // By harm alone the stem would go before the knob, and the vent before the chamber.
  const Model model = merged(partOf(
      {box("block", Add, {0, 0, 0}, {10, 10, 10}), box("knob", Add, {3, 3, 11}, {7, 7, 15}),
       box("chamber", Subtract, {2, 2, 2}, {5, 5, 5}), box("stem", Add, {4, 4, 10}, {6, 6, 11}),
       box("vent", Subtract, {3, 3, 0}, {4, 4, 2})}));
  EXPECT_FALSE(isUsable(model, orderBy(model, Criterion::ByVolume)));
  EXPECT_TRUE(isUsable(model, orderBy(model, Criterion::ByError)));
  EXPECT_TRUE(isUsable(model, orderBy(model, Criterion::ByTriangles)));
}

TEST(Criteria, NoFeatureComesBeforeOneThatItNeeds) {
  forAll(150, [] {
    Document document = anyGridPart(8);
    std::vector<std::string> earlier;
    forEachStep(document, [&](Step& step) {
      if (step.isGroup()) return;
      if (!earlier.empty() && anyBelow(2) == 1) step.needs = {earlier[anyBelow(sizeOf(earlier))]};
      earlier.push_back(step.id);
    });
    const Model model = merged(document);
    for (std::size_t c = 0; c < criterionNames.size(); ++c) {
      std::set<Index> active;
      for (const Index feature : orderBy(model, static_cast<Criterion>(c))) {
        EXPECT_THAT(model.outline.features[feature].needs, testing::IsSubsetOf(active));
        active.insert(feature);
      }
      EXPECT_EQ(active.size(), earlier.size());
    }
  });
}

TEST(Criteria, NoneStartsEmpty) {
  forAll(200, [] {
    const Model model = merged(anyGridPart(9));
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

TEST(Redundancy, AThroughHoleDoesNotHideWhatCancelsBeforeIt) {
  // The small cut removes material in its turn, but the hole finds the same plate without it.
  const Model model = merged(partOf(R"(
      {"id": "plate", "op": "add", "shape": {"type": "box", "size": [9, 9, 2]}},
      {"id": "small", "op": "subtract", "shape": {"type": "box", "size": [1, 1, 2]}},
      {"id": "large", "op": "subtract", "shape": {"type": "box", "size": [2, 2, 2]}},
      {"id": "hole", "op": "subtract", "shape": {"type": "cylinder", "radius": 1, "height": 1}, "open": ["-z", "+z"], "at": [5, 5, 0.5]})"));
  EXPECT_THAT(model.outline.idsOf(redundantFeatures(model)), ElementsAre("small"));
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
