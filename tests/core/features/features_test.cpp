#include <gmock/gmock.h>

#include <numbers>

#include "core/features/edge_picking.hpp"
#include "core/jobs/verify.hpp"
#include "core/lod/criteria.hpp"
#include "core/model/edits.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

using enum Operation;
using std::numbers::pi;
using testing::ElementsAre;
using testing::HasSubstr;

Step at(const Vec3& place, Operation op, Shape shape, std::vector<Side> open = {}) {
  return {.id = "it",
          .op = op,
          .shape = std::move(shape),
          .placement = {.at = place},
          .open = std::move(open)};
}

/// 40 × 30 × 10, with its top at z = 0.
Step slab() {
  return box("slab", Add, {-20, -15, -10}, {20, 15, 0});
}

/// The volume that the last step adds, or minus what it removes.
double changeBy(const History& history) {
  const std::vector<double> volumes = volumesOf(merged(partOf(history)), {});
  return volumes.back() - volumes[volumes.size() - 2];
}

std::string errorIn(const History& history) {
  return errorOf([&] { merged(partOf(history)); });
}

/// The corner that a quarter circle of so many segments leaves of its square.
double filletArea(double radius, int segments) {
  return radius * radius - polygonArea(radius, 4 * segments) / 4;
}

TEST(Library, VolumesMatchTheirFormulas) {
  const double shaft = polygonArea(2, 32), head = polygonArea(4, 32);
  const std::vector<std::pair<Shape, double>> cuts{
      {Hole{4}, 10 * shaft},
      {Hole{4, 6}, 6 * shaft},
      {CounterboredHole{{4}, 8, 3}, 3 * head + 7 * shaft},
      {CountersunkHole{{4}, 8, 90}, 2 * (head + std::sqrt(head * shaft) + shaft) / 3 + 8 * shaft},
      {Slot{5, 3}, 5 * 3 * 30},
      {Slot{5, 3, 8}, 5 * 3 * 8},
      {LSlot{{4, 6}, 9, 2}, (4 * 4 + 9 * 2) * 30},
      {Ledge{3}, 20 * 3 * 30},
      {Pocket{10, 8, 3}, 10 * 8 * 3},
      {Pocket{10, 8, 3, 4, 32}, (2 * 8 + head) * 3}};
  for (const auto& [shape, volume] : cuts) {
    EXPECT_NEAR(changeBy({slab(), at({}, Subtract, shape)}), -volume, 1e-5) << shape.index();
  }
  EXPECT_NEAR(changeBy({slab(), at({}, Add, Boss{8, 5})}), 5 * head, 1e-5);
  EXPECT_NEAR(changeBy({slab(), at({}, Add, Tenon{2, 3, 4})}), 24, 1e-5);
  EXPECT_NEAR(changeBy({slab(), at({}, Add, Rib{10, 6, 2, 2})}), (10 + 2) * 3 * 2, 1e-5);
}

TEST(Library, ChecksItsConstraints) {
  EXPECT_THAT(errorIn({slab(), at({}, Subtract, CounterboredHole{{4}, 3, 3})}),
              HasSubstr("\"head_diameter\" must be more"));
  EXPECT_THAT(errorIn({slab(), at({}, Subtract, CountersunkHole{{4, 1}, 8})}),
              HasSubstr("\"depth\" must be more"));
  EXPECT_THAT(errorIn({slab(), at({}, Subtract, LSlot{{4, 2}, 9, 2})}),
              HasSubstr("\"foot_height\" must be less"));
  EXPECT_THAT(errorIn({slab(), at({}, Subtract, Pocket{10, 8, 3, 5})}),
              HasSubstr("\"corner_radius\" must be at most"));
}

/// Gardan's figure 1: a block with an arm that overhangs. The arm is in the way of the L-slot's
/// neck but not of its floor, and is what the tenon's surface passes through.
History figureOne(double blockLength) {
  return {box("block", Add, {0, 0, 0}, {30, blockLength, 20}),
          box("post", Add, {25, 0, 16}, {30, 40, 20}), box("arm", Add, {0, 30, 16}, {30, 40, 20})};
}

TEST(Generative, AnLSlotLeavesTheSecondCandidateAlone) {
  History history = figureOne(10);
  history.push_back(at({10, 5, 20}, Subtract, LSlot{{4, 8}, 9, 2}, {Side::PlusZ}));
  EXPECT_EQ(changeBy(history), -(4 * 6 + 9 * 2) * 10);
}

TEST(Generative, ATenonStopsAtItsCarrier) {
  History history = figureOne(10);
  history.push_back(at({10, 35, 25}, Add, Tenon{4, 4, 1}, {Side::MinusZ}));
  const Model model = merged(partOf(history));
  EXPECT_NEAR(model.volumeOf(model.cellsIn(3)), 4 * 4 * 6, 1e-9);
  EXPECT_EQ(model.boundsOf(model.cellsIn(3)), (Bounds{{8, 33, 20}, {12, 37, 26}}));
  EXPECT_THAT(verify(partOf(history), {.randomOrders = 1}).differences, testing::IsEmpty());
}

TEST(Generative, AToolAdjustsWhenAnEarlierFeatureIsEdited) {
  Merger merger;
  for (const double length : {10, 17}) {
    History history = figureOne(length);
    history.push_back(at({10, 5, 20}, Subtract, Slot{4, 8}));
    const Document document = partOf(history);
    const Model model(Outline(document), std::make_shared<MergedSet>(
                                             merger.merge(document, {Engine::Sections, false})));
    EXPECT_NEAR(usefulVolumes(model).back(), 4 * 8 * length, 1e-9);
  }
}

TEST(Generative, AThroughHoleTakesEveryWallAndKeepsACavityInsideIt) {
  EXPECT_NEAR(
      changeBy({slab(), box("gap", Subtract, {-20, -15, -7}, {20, 15, -3}),
                box("bubble", Subtract, {0, 0, -2}, {1, 1, -1}), at({}, Subtract, Hole{8, {}, 4})}),
      -(32 * 6 - 1), 1e-9);
}

TEST(Generative, ACarrierIsTheStepsOfItsOwnGroupWhereverThatIsPlaced) {
  Step placed = group("inner", Add, {slab(), at({}, Subtract, Hole{8, {}, 4})});
  placed.placement = {{scaling({2, 2, 2})}, {30, 0, 0}, {500, 0, 0}};
  EXPECT_NEAR(volumeOf(partOf(History{placed})), 8 * (12000 - 320), 1e-6);
}

TEST(Generative, NoCandidateIsAnErrorThatNamesTheFeature) {
  EXPECT_EQ(errorIn({slab(), at({50, 0, 0}, Subtract, Hole{4})}),
            "feature \"it\": it lies wholly outside the part");
  EXPECT_THAT(
      errorIn({slab(), at({20, 0, 5}, Add, Tenon{}, {Side::MinusZ})}),
      HasSubstr("feature \"it\": no candidate volume is left: the part does not close it off"));
  EXPECT_THAT(errorIn({slab(), at({}, Subtract, Slot{4, 12})}),
              HasSubstr("does not reach all of its faces"));
  EXPECT_THAT(errorIn({at({}, Subtract, Slot{})}), HasSubstr("there are none"));
}

TEST(Transitions, CutAConvexEdgeAndFillAConcaveOne) {
  const Step wall = box("wall", Add, {0, -15, 0}, {20, 15, 10});
  EXPECT_NEAR(changeBy({slab(), at({}, Subtract, Fillet{{{-20, 0, 0}}, 3, 8})}),
              -30 * filletArea(3, 8), 1e-5);
  EXPECT_NEAR(changeBy({slab(), at({}, Subtract, Chamfer{{{-20, 0, 0}}, 3})}), -30 * 4.5, 1e-9);
  EXPECT_NEAR(changeBy({slab(), wall, at({}, Add, Fillet{{{0, 0, 0}}, 3, 8})}),
              30 * filletArea(3, 8), 1e-5);
  EXPECT_NEAR(changeBy({slab(), wall, at({}, Add, Chamfer{{{0, 0, 0}}, 3})}), 30 * 4.5, 1e-9);
}

TEST(Transitions, FollowARimAsPappusSays) {
  // A ring's volume is its section times the path of its centroid; 256 segments are nearly a
  // circle.
  const Step boss = {.id = "boss", .shape = Boss{20, 8, 256}};
  const double centroid = 2 * (10 - 3 * pi) / (12 - 3 * pi);
  const double corner = 4 * (1 - pi / 4);
  EXPECT_NEAR(changeBy({slab(), boss, at({}, Subtract, Chamfer{{{10, 0, 8}, true}, 3})}),
              -4.5 * 2 * pi * 9, 0.05);
  EXPECT_NEAR(changeBy({slab(), boss, at({}, Add, Fillet{{{10, 0, 0}, true}, 2, 64})}),
              corner * 2 * pi * (10 + centroid), 0.05);
  EXPECT_NEAR(changeBy({slab(),
                        {.id = "hole", .op = Subtract, .shape = Hole{10, {}, 256}},
                        at({}, Subtract, Chamfer{{{5, 0, 0}, true}, 3})}),
              -4.5 * 2 * pi * 6, 0.05);
}

TEST(Transitions, LeaveNoSkinOnTiltedFacesOrSlantedEnds) {
  // A tilted prism on a triangle has 5 faces, and a chamfer makes that 6: 12 triangles.
  const Step prism{.id = "prism",
                   .shape = Extrude{{{{0, 0}, {30, 0}, {8, 20}}}, 10},
                   .placement = {.rotate = {13, 0, 29}}};
  const Model model = merged(partOf({prism, at({}, Subtract, Chamfer{{{13, 7, 0}}, 2})}));
  EXPECT_EQ(measureLevels(model, {0, 1}, Mode::Extended).back().triangles, 12);
}

TEST(Transitions, ThatCannotBeMadeSayWhy) {
  EXPECT_THAT(errorIn({slab(), at({}, Add, Fillet{{{-20, 0, 0}}})}),
              HasSubstr("convex, so its \"op\" must be \"subtract\""));
  EXPECT_THAT(errorIn({slab(), at({}, Subtract, Fillet{{{-20, 0, 0}}, 11})}),
              HasSubstr("\"radius\" is too large"));
  EXPECT_THAT(errorIn({{.id = "pin", .shape = Boss{4, 9}},
                       at({}, Subtract, Chamfer{{{2, 0, 9}, true}, 3})}),
              HasSubstr("\"distance\" is too large"));
}

TEST(Transitions, APickFindsTheEdgeItsKindAndItsSign) {
  const Model model = merged(partOf({slab(), at({}, Add, Boss{10, 5})}));
  const PickedEdge straight = pickEdge(model, {19, 3, 0.5});
  EXPECT_EQ(straight.edge, (EdgeChoice{{20, 0, 0}, false}));
  EXPECT_EQ(straight.op, Subtract);
  const PickedEdge root = pickEdge(model, {5, 1, 1});
  EXPECT_TRUE(root.edge.rim);
  EXPECT_EQ(root.op, Add);
}

TEST(Patterns, AreOneFeatureUntilExplodedIntoTheSameSolid) {
  const std::vector<std::pair<Pattern, int>> patterns{
      {LinearPattern{3, {-4, 0, 0}}, 3},
      {GridPattern{{2, {3, 0, 0}}, {3, {0, -3, 0}}}, 6},
      {CircularPattern{5}, 5},
      {CircularPattern{3, 90}, 3},
      {MirrorPattern{{1, -1, 0}}, 2}};
  for (const auto& [pattern, count] : patterns) {
    Document document = partOf({slab(), at({10, 2, 0}, Subtract, Hole{2, {}, 4})});
    document.parts[0].history[1].pattern = pattern;
    EXPECT_THAT(volumesOf(merged(document), {}), ElementsAre(12000, 12000 - 20 * count));
    EXPECT_EQ(explodePattern(document, "it").size(), count);
    const std::vector<double> exploded = volumesOf(merged(document), {});
    EXPECT_EQ(exploded.size(), count + 1);
    EXPECT_EQ(exploded.back(), 12000 - 20 * count);
  }
}

TEST(Patterns, InstancesMayOverlap) {
  Step row = box("row", Add, {0, 0, 0}, {2, 1, 1});
  row.pattern = LinearPattern{4, {1, 0, 0}};
  const Model model = merged(partOf(History{row}));
  EXPECT_EQ(measureLevels(model, {0}, Mode::Extended)[0].triangles, 12);
  EXPECT_THAT(verify(partOf(History{row})).differences, testing::IsEmpty());
}

TEST(Chamfers, ARimIsFoundFromACornerWhereAConcaveEdgeEndsToo) {
  const Model model = merged(partOf(R"(
    {"id": "plate", "op": "add", "shape": {"type": "box", "size": [40, 30, 10]}},
    {"id": "hole", "op": "subtract", "shape": {"type": "hole", "diameter": 4, "segments": 4}, "at": [20, 15, 10]},
    {"id": "bevel", "op": "subtract", "shape": {"type": "chamfer", "edge": [22, 15, 10], "rim": true, "distance": 1}})"));
  // A square frustum whose side grows from s to s + 2, less the hole that was there.
  const double s = 2 * std::sqrt(2.0);
  EXPECT_NEAR(model.fullVolume, 12000 - 80 - (2 * s + 4.0 / 3), 1e-6);
}

}  // namespace
}  // namespace lodestone::test
