#include <gmock/gmock.h>

#include <numbers>

#include "core/base/error.hpp"
#include "core/solids/polyhedra.hpp"
#include "core/solids/shape_solids.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

using testing::HasSubstr;

Document partWith(const std::string& shape, const std::string& placement = "") {
  return partOf(R"({"id": "thing", "op": "add", "shape": {)" + shape + "}" + placement + "}");
}

double volumeOfShape(const std::string& shape) {
  return volumeOf(partWith(shape));
}

std::string errorOfShape(const std::string& shape) {
  return errorOf([&] { volumeOfShape(shape); });
}

constexpr std::string_view corners = R"("points": [[0,0,0], [6,0,0], [0,6,0], [0,0,6]])";

std::string tetrahedron(const std::string& faces) {
  return R"("type": "polyhedron", )" + std::string(corners) + R"(, "faces": )" + faces;
}

TEST(Shapes, HaveTheirVolumesOnPaper) {
  EXPECT_NEAR(volumeOfShape(R"("type": "cylinder", "radius": 2, "height": 5, "segments": 7)"),
              5 * polygonArea(2, 7), 1e-9);
  EXPECT_NEAR(volumeOfShape(R"("type": "cone", "radius": 3, "height": 4, "segments": 4)"),
              18.0 * 4 / 3, 1e-9);
  EXPECT_NEAR(
      volumeOfShape(R"("type": "cone", "radius": 0, "top_radius": 3, "height": 4, "segments": 4)"),
      24, 1e-9);
  // Four segments make two square rings, at 45° north and south.
  EXPECT_NEAR(volumeOfShape(R"("type": "sphere", "radius": 2, "segments": 4)"),
              4 * 2 * std::numbers::sqrt2, 1e-9);
  EXPECT_NEAR(volumeOfShape(R"("type": "hull", )" + std::string(corners)), 36, 1e-9);
}

TEST(Shapes, AHullHasOnlyItsCornersAndItsFacesInAFixedSequence) {
  std::vector<Vec3> grid;
  for (const double x : {0, 1, 2}) {
    for (const double y : {0, 1, 2}) {
      for (const double z : {0, 1, 2}) grid.push_back({x, y, z});
    }
  }
  const Polyhedron cube = polyhedronOf(convexHull(grid));
  EXPECT_THAT(cube.points,
              testing::ElementsAre(Vec3{0, 0, 0}, Vec3{0, 0, 2}, Vec3{0, 2, 2}, Vec3{0, 2, 0},
                                   Vec3{2, 2, 0}, Vec3{2, 0, 0}, Vec3{2, 0, 2}, Vec3{2, 2, 2}));
  EXPECT_EQ(cube.faces.size(), 6U);
}

TEST(Shapes, ExtrudeTakesConcaveProfilesWithHolesWoundEitherWay) {
  for (const char* outline : {"[[0,0], [6,0], [6,2], [2,2], [2,6], [0,6]]",
                              "[[0,6], [2,6], [2,2], [6,2], [6,0], [0,0], [0,6]]"}) {
    EXPECT_NEAR(
        volumeOfShape(std::string(R"("type": "extrude", "height": 3, "profile": )") + outline +
                      R"(, "holes": [[[0.5,0.5], [1.5,0.5], [1.5,1.5], [0.5,1.5]]])"),
        (20 - 1) * 3, 1e-9);
  }
}

TEST(Shapes, RevolveTurnsFullyOrPartlyAndMayTouchItsAxis) {
  const std::string ring = R"("type": "revolve", "profile": [[1,0], [3,0], [3,2], [1,2]], )";
  const double whole = 2 * (polygonArea(3, 12) - polygonArea(1, 12));
  EXPECT_NEAR(volumeOfShape(ring + R"("segments": 12)"), whole, 1e-9);
  EXPECT_NEAR(volumeOfShape(ring + R"("segments": 3, "angle": -90)"), whole / 4, 1e-9);
  EXPECT_NEAR(
      volumeOfShape(R"("type": "revolve", "profile": [[0,0], [3,0], [0,4]], "segments": 4)"), 24,
      1e-9);
}

TEST(Shapes, PolyhedraMayBeInsideOut) {
  EXPECT_NEAR(volumeOfShape(tetrahedron("[[0,2,1], [0,1,3], [1,2,3], [0,3,2]]")), 36, 1e-9);
  EXPECT_NEAR(volumeOfShape(tetrahedron("[[0,1,2], [0,3,1], [1,3,2], [0,2,3]]")), 36, 1e-9);
}

TEST(Shapes, AnyExactSolidSurvivesAsAPolyhedron) {
  Solid solid = solidOf(Box{{1, 1, 1}});
  for (RationalVec3& point : solid.points) point = point * Rational(1, 3);
  EXPECT_EQ(solidOf(polyhedronOf(solid)).volume(), Rational(1, 27));
}

TEST(Shapes, ThatAreWrongAreRefusedByFeatureAndCause) {
  const std::string extrude = R"("type": "extrude", "height": 1, "profile": )";
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"("type": "box", "size": [1, -2, 3])", "\"size\" must be positive, not -2"},
      {R"("type": "box", "size": [1, 1e300, 3])", "the limit is 1e+12"},
      {R"("type": "cylinder", "radius": 1, "height": 1, "segments": 2)", "at least 3 segments"},
      {R"("type": "sphere", "radius": 1, "segments": 1000000)", "the limit is 10000"},
      {R"("type": "sphere", "radius": 1, "segments": 10000)", "past the limit"},
      {extrude + "[[0,0], [2,2], [2,0], [0,2]]", "crosses itself: the edge from [0, 0] to [2, 2]"},
      {extrude + "[[0,0], [1,1], [3,3], [3,0], [1,1], [0,2]]", "crosses itself"},
      {extrude + "[[0,0], [1,0], [2,0]]", "crosses itself"},
      {extrude + R"([[0,0], [2,0], [0,2]], "holes": [[[5,5], [6,5], [5,6]]])",
       "outside its material"},
      {R"("type": "revolve", "profile": [[-1,0], [3,0], [0,4]])", "crosses the axis"},
      {tetrahedron("[[0,2,1], [0,1,3], [1,2,3]]"),
       "not closed: the edge from [0, 0, 0] to [0, 6, 0] has a face on one side"},
      {tetrahedron("[[0,1,2], [0,1,3], [1,2,3], [0,3,2]]"), "wound opposite ways"},
      {tetrahedron("[[0,2,1], [0,1,9]]"), "face 1 uses point 9"},
      {R"("type": "hull", "points": [[0,0,0], [1,0,0], [0,1,0], [1,1,0]])", "lie in one plane"}};
  for (const auto& [shape, cause] : cases) {
    EXPECT_THAT(errorOfShape(shape),
                testing::AllOf(testing::StartsWith("feature \"thing\": "), HasSubstr(cause)));
  }
}

TEST(Numbers, MeanTheDecimalThatWasTyped) {
  EXPECT_EQ(decimal(0.1) + decimal(0.7), decimal(0.8));
  EXPECT_EQ(decimal(-1.25e-7), Rational(-1, 8'000'000));
  EXPECT_EQ(nearestDouble(Rational(Integer("100000000000000000000000000001"),
                                   Integer("300000000000000000000000000000"))),
            1.0 / 3);
}

TEST(Placements, TurnAboutXThenYThenZAndKeepQuarterTurnsExact) {
  const Model model = merged(partWith(R"("type": "box", "size": [1, 2, 3])",
                                      R"(, "rotate": [90, 0, 90], "at": [10, 0, 0])"));
  EXPECT_EQ(model.boundsOf(model.fullPart), (Bounds{{10, 0, 0}, {13, 1, 2}}));
}

TEST(Placements, KeepFacesFlatAtAnyAngleScaleOrDistance) {
  for (const auto& [size, at] :
       {std::pair("0.001", "0"), {"100000", "0"}, {"0.001", "100000"}, {"1", "1e9"}}) {
    const std::string box = fmt::format(R"("type": "box", "size": [{0}, {0}, {0}])", size);
    const Model model =
        merged(partWith(box, fmt::format(R"(, "rotate": [11, 23, 37], "at": [{}, 0, 0])", at)));
    EXPECT_EQ(measureLevels(model, {0}, Mode::Extended)[0].triangles, 12);
    EXPECT_NEAR(model.fullVolume / std::pow(std::stod(size), 3), 1, 1e-6);
  }
}

}  // namespace
}  // namespace lodestone::test
