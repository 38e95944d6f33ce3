#include "core/lod/probing.hpp"

#include <gtest/gtest.h>

#include "core/lod/surface.hpp"
#include "tests/support/parts.hpp"

namespace lodestone::test {
namespace {

/// A cube of side 10, with a cavity from 3 to 7 along each axis.
Mesh hollowCube() {
  const Model model =
      merged(partOf(History{box("cube", Operation::Add, {0, 0, 0}, {10, 10, 10}),
                            box("cavity", Operation::Subtract, {3, 3, 3}, {7, 7, 7})}));
  return meshesOf(model, model.fullPart).front();
}

TEST(Probing, ALineMeetsTheNearestFaceWhereverItStarts) {
  const Mesh cube = hollowCube();
  const Hit hit =
      firstHit(cube.vertices, cube.triangles, {{4, 5, -50}, {0, 0, -1}}).value_or(Hit{});
  EXPECT_EQ(hit.point, (Vec3{4, 5, 10}));
  EXPECT_EQ(hit.normal, (Vec3{0, 0, 1}));
  EXPECT_FALSE(firstHit(cube.vertices, cube.triangles, {{11, 5, 50}, {0, 0, -1}}));
}

TEST(Probing, ALineSeesIntoACavityThatIsCutOpenButNotThroughTheCap) {
  const Mesh cube = hollowCube();
  const auto lookDownAt = [&](double x) {
    return firstHit(cube.vertices, cube.triangles, {{x, 5, 50}, {0, 0, -1}}, HalfSpace{2, 5});
  };
  EXPECT_EQ(lookDownAt(4).value_or(Hit{}).point, (Vec3{4, 5, 3}));
  EXPECT_FALSE(lookDownAt(1));
}

TEST(Probing, ACapCoversTheCutMaterialAndFacesAwayFromWhatIsKept) {
  const Mesh cube = hollowCube();
  for (const HalfSpace kept : {HalfSpace{0, 5, false}, {1, 4, true}, {2, 6, false}}) {
    const Mesh cap = capOf(cube.vertices, cube.triangles, kept).face;
    EXPECT_NEAR(cap.area(), 100 - 16, 1e-9);
    for (const auto& [a, b, c] : cap.triangles) {
      const Vec3 normal =
          cross(cap.vertices[b] - cap.vertices[a], cap.vertices[c] - cap.vertices[a]);
      EXPECT_GE(kept.isAbove ? -normal[kept.axis] : normal[kept.axis], 0);
      EXPECT_EQ(cap.vertices[a][kept.axis], kept.offset);
    }
  }
  EXPECT_TRUE(capOf(cube.vertices, cube.triangles, {2, 11}).face.triangles.empty());
}

}  // namespace
}  // namespace lodestone::test
