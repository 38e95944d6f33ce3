#include "core/jobs/likeness.hpp"

#include <gmock/gmock.h>

#include "core/lod/surface.hpp"
#include "tests/support/parts.hpp"

namespace lodestone::test {
namespace {

using testing::HasSubstr;

/// A cube of 100, less some boxes.
Mesh cubeLess(const std::vector<Bounds>& boxes) {
  Part part{.history = {{.id = "cube", .shape = Box{{100, 100, 100}}}}};
  for (const Bounds& box : boxes) {
    Step& cut = part.history.emplace_back(Step{.id = "cut" + std::to_string(part.history.size()),
                                               .op = Operation::Subtract,
                                               .shape = Box{box.size()}});
    cut.placement = Placement::of({translation(box.min)});
  }
  const Model model = merged({.parts = {part}});
  return wholeMeshOf(model, model.fullPart);
}

const Bounds shaft{{40, 40, -1}, {41, 41, 101}};
const Bounds cavity{{10, 10, 10}, {12, 12, 12}};
const Bounds sawCut{{70, -1, -1}, {70.01, 101, 101}};

TEST(Topology, CountsPiecesVoidsAndHandles) {
  EXPECT_EQ(topologyOf(cubeLess({})), (Topology{1, 0, 0}));
  EXPECT_EQ(topologyOf(cubeLess({shaft, cavity, sawCut})), (Topology{2, 1, 1}));
  // Two shafts that cross have four mouths.
  EXPECT_EQ(topologyOf(cubeLess({shaft, {{-1, 40, 50}, {101, 41, 51}}})), (Topology{1, 0, 3}));
}

TEST(Topology, SolidsThatShareOnlyAnEdgeAreTwo) {
  const Mesh mesh = cubeLess({{{-1, -1, -1}, {50, 50, 101}}, {{50, 50, -1}, {101, 101, 101}}});
  EXPECT_EQ(topologyOf(mesh), (Topology{2, 0, 0}));
}

TEST(Likeness, AFilledHoleIsFoundFromEitherSide) {
  const Mesh plain = cubeLess({}), drilled = cubeLess({{{40, 40, 90}, {41, 41, 101}}});
  for (const auto& mismatch :
       {mismatchBetween(plain, drilled, 0.2), mismatchBetween(drilled, plain, 0.2)}) {
    ASSERT_TRUE(mismatch);
    ASSERT_EQ(mismatch.value().places.size(), 1);
    EXPECT_LT(length(mismatch.value().places[0] - Vec3{40.5, 40.5, 90}), 1);
  }
  EXPECT_FALSE(mismatchBetween(plain, drilled, 10.5));
}

TEST(Likeness, FilmsAreFoundThoughNoPointIsFarOff) {
  const Mesh open = cubeLess({shaft});
  const auto what = [&](const std::vector<Bounds>& cuts) {
    return mismatchBetween(open, cubeLess(cuts), 1).value().what;
  };
  EXPECT_THAT(what({{{40, 40, -1}, {41, 41, 99.999}}}),
              HasSubstr("0 ways through it instead of 1"));
  EXPECT_THAT(what({shaft, {{5, 5, 99.9}, {6, 6, 99.91}}}),
              HasSubstr("1 sealed void instead of 0"));
  EXPECT_THAT(what({shaft, {{-1, -1, 0.1}, {101, 101, 0.11}}}), HasSubstr("2 pieces instead of 1"));
}

TEST(Crossings, AreThoseOfSurfacesThatPassThroughEachOther) {
  Mesh mesh = cubeLess({shaft});
  EXPECT_THAT(crossingsIn(mesh), testing::IsEmpty());
  const std::size_t own = mesh.triangles.size();
  mesh.append({{{20, 70, 99}, {21, 70, 101}, {20, 71, 101}}, {{0, 1, 2}}});
  ASSERT_THAT(crossingsIn(mesh), testing::Not(testing::IsEmpty()));
  for (const auto& [top, stray] : crossingsIn(mesh)) {
    EXPECT_EQ(mesh.cornersOf(mesh.triangles[top])[0].z, 100);
    EXPECT_EQ(stray, own);
  }
}

}  // namespace
}  // namespace lodestone::test
