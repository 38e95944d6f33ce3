// Extruded and revolved splines. Open CASCADE, and so FreeCAD and Gmsh, measure them badly, so the
// expected values are from polygons of 400,000 points on their profiles.

#include "tests/app/brep/dropping.hpp"

namespace lodestone::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(Splines, APaddedOneKeepsItsHistory) {
  constexpr double profileArea = 1861.008333, perimeter = 156.642257;
  const Reading cam(fixture("spline-cam.FCStd"));
  EXPECT_THAT(cam.warnings, IsEmpty());
  EXPECT_THAT(rowsOf(merged(cam.document)), ElementsAre("Pad", "Bore", "Pin"));

  const Written written(cam.document);
  const double endArea = profileArea - pi * (4 * 4 + 1.5 * 1.5);
  EXPECT_NEAR(written.measures.volume, 10 * endArea, 0.02);
  EXPECT_NEAR(written.measures.area, 2 * endArea + 10 * (perimeter + pi * (8 + 3)), 0.1);
  EXPECT_EQ(readWithGmsh(written.path).faces, 5);
}

TEST(Splines, APaddedOneLosesOnlyItsSmallHole) {
  constexpr double profileArea = 2350.359994;
  for (const auto& path : {fixture("spline-knob.FCStd"), stepFixture("spline-knob.step")}) {
    SCOPED_TRACE(path);
    const Reading knob(path, recognizing);
    EXPECT_THAT(knob.warnings, IsEmpty());
    const Written written = writtenWithout("hole<6", knob.document);
    EXPECT_THAT(written.measures.flattened, IsEmpty());
    EXPECT_NEAR(written.measures.volume, 10 * (profileArea - pi * 4 * 4), 0.02);
    EXPECT_EQ(readWithGmsh(written.path).faces, 4);
  }
}

TEST(Splines, ARevolvedOneKeepsItsHistory) {
  const Reading vase(fixture("splines.FCStd"), {.parts = {"Vase"}});
  EXPECT_THAT(vase.warnings, IsEmpty());
  EXPECT_THAT(rowsOf(merged(vase.document)), ElementsAre("Turned", "Mouth"));
  EXPECT_NEAR(Written(vase.document).measures.volume, 18705.1277 - pi * 4 * 4 * 30, 0.02);
}

TEST(Splines, OneOfManySpansKeepsItsHistoryThoughItIsCutAcrossItsSeam) {
  const Reading wheel(fixture("splines.FCStd"), {.parts = {"Wheel"}});
  EXPECT_THAT(wheel.warnings, IsEmpty());
  EXPECT_THAT(rowsOf(merged(wheel.document)), ElementsAre("Blank", "Bore", "Notch"));
  EXPECT_NEAR(Written(wheel.document, {"Blank", "Bore"}).measures.volume,
              29215.8503 - pi * 4 * 4 * 10, 0.03);
}

}  // namespace
}  // namespace lodestone::test
