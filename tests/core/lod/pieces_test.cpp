#include <gmock/gmock.h>

#include "core/geometry/shells.hpp"
#include "core/lod/surface.hpp"
#include "tests/core/lod/voxel_oracle.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/random_parts.hpp"

namespace lodestone::test {
namespace {

using enum Operation;
using Counts = std::pair<std::size_t, std::size_t>;

Counts countsOf(const Document& document) {
  const Model model = merged(document);
  const Level top = measureLevels(model, model.outline.orderOf({}), Mode::Extended).back();
  return {top.pieces, top.voids};
}

/// Joins unit cubes that share a face, in a grid with a margin of air.
Counts countVoxels(const Oracle& oracle) {
  constexpr Index side = gridSize + 2;
  std::vector<bool> isSolid;
  DisjointSets joined(side * side * side);
  for (Index i = 0; i < side * side * side; ++i) {
    const std::array<Index, 3> at{i % side, i / side % side, i / side / side};
    isSolid.push_back(oracle.isSolid({at[0] - 0.5, at[1] - 0.5, at[2] - 0.5}, Mode::Extended));
    for (Index axis = 0, step = 1; axis < 3; ++axis, step *= side) {
      if (at[axis] > 0 && isSolid[i] == isSolid[i - step]) joined.unite(i, i - step);
    }
  }
  Counts counts;
  for (Index i = 1; i < isSolid.size(); ++i) {
    if (joined.find(i) == i) ++(isSolid[i] ? counts.first : counts.second);
  }
  return counts;
}

TEST(Pieces, AreThoseOfTheVoxelsAtEveryLevel) {
  forAll(150, [] {
    // Small cuts in a block make the voids and the contacts that large random boxes seldom do.
    Document document = anyGridPart(6);
    History& history = document.parts[0].history;
    if (anyBelow(2) == 1) history.push_back(box("block", Add, {0, 0, 0}, {4, 4, 4}));
    for (int i = anyBelow(6); i > 0; --i) {
      const Vec3 at{1.0 + anyBelow(3), 1.0 + anyBelow(2), 1.0 + anyBelow(2)};
      history.push_back(box("cut" + std::to_string(i), Subtract, at, at + Vec3{1, 1, 1}));
    }
    const Model model = merged(document);
    const Order order = anyOrder(model.outline.features.size());
    const std::vector<Level> levels = measureLevels(model, order, Mode::Extended);
    for (std::size_t i = 0; i < levels.size(); ++i) {
      EXPECT_EQ(Counts(levels[i].pieces, levels[i].voids),
                countVoxels(Oracle(document, model.outline.idsOf(order), i + 1)));
    }
  });
}

TEST(Pieces, OfTiltedPartsAreTheShellsOfTheirMeshes) {
  forAll(40, [] {
    Document document = anyTiltedPart(5);
    // Off the grid nothing touches, so a mesh's vertices tell its shells.
    double shift = 0;
    forEachStep(document, [&](Step& step) {
      shift += 0.0137;
      step.placement.at = step.placement.at + Vec3{shift, shift * shift, 0.61 * shift};
    });
    const Model model = merged(document);
    const Shells shells(meshesOf(model, model.fullPart).front());
    EXPECT_EQ(countsOf(document), Counts(shells.pieces(), shells.voids()));
  });
}

TEST(Pieces, OfOneToolAreApartIfTheyOnlyTouch) {
  const Extrude squares{{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}, {}, {{{1, 1}, {2, 1}, {2, 2}, {1, 2}}}},
                        1};
  EXPECT_EQ(countsOf(partOf({{.id = "squares", .shape = squares}})), Counts(2, 0));
}

TEST(Pieces, MayLieInsideEachOthersVoids) {
  EXPECT_EQ(countsOf(partOf(
                {box("a", Add, {0, 0, 0}, {9, 9, 9}), box("b", Subtract, {1, 1, 1}, {8, 8, 8}),
                 box("c", Add, {2, 2, 2}, {7, 7, 7}), box("d", Subtract, {3, 3, 3}, {6, 6, 6})})),
            Counts(2, 2));
}

TEST(Pieces, NoBudgetPicksABrokenLevel) {
  const Model model = merged(
      partOf({box("block", Add, {0, 0, 0}, {10, 10, 10}), box("knob", Add, {3, 3, 11}, {7, 7, 15}),
              box("stem", Add, {4, 4, 10}, {6, 6, 11})}));
  const std::vector<Level> levels = measureLevels(model, {0, 1, 2}, Mode::Extended);
  EXPECT_TRUE(levels[1].isBroken);
  EXPECT_EQ(simplestWithin(levels, 0.01), 2);
  EXPECT_EQ(mostAccurateWithin(levels, 24), 0);
}

}  // namespace
}  // namespace lodestone::test
