// What a .csg tree becomes. No test here runs OpenSCAD.

#include <gmock/gmock.h>

#include "core/base/text.hpp"
#include "core/io/openscad/openscad_reader.hpp"
#include "core/solids/shape_solids.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Such as "+cube -(+sphere &cube-2)".
std::string sketchOf(const History& history) {
  std::vector<std::string> words;
  for (const Step& step : history) {
    const char sign = "+-&"[static_cast<int>(step.op)];
    words.push_back(sign + (step.isGroup() ? '(' + sketchOf(step.steps) + ')' : step.id));
  }
  return join(words, " ");
}

std::string repeated(std::string_view text, int times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

class Csg : public testing::Test {
 protected:
  History read(std::string_view text) {
    const Task task{.onWarning = [&](const std::string& message) { warnings.push_back(message); }};
    return readCsg(sandbox.write("model.csg", text), {}, task).parts.at(0).history;
  }
  std::string sketch(std::string_view text) { return sketchOf(read(text)); }
  Shape shape(std::string_view text) { return read(text).at(0).shape.value_or(Shape{}); }
  Rational volume(std::string_view text) { return solidOf(shape(text)).volume(); }

  Sandbox sandbox;
  std::vector<std::string> warnings;
};

TEST_F(Csg, GroupsThatChangeNothingAreFlattened) {
  EXPECT_EQ(sketch("group() { render() { union() { cube(); sphere(); } } }"), "+cube +sphere");
  EXPECT_EQ(sketch("difference() { union() { cube(); cube(); } union() { sphere(); sphere(); } }"),
            "+cube +cube-2 -sphere -sphere-2");
  EXPECT_EQ(sketch("difference() { cube(); sphere(); } cylinder();"), "+cube -sphere +cylinder");
}

TEST_F(Csg, GroupsThatScopeACutAreKept) {
  EXPECT_EQ(sketch("cylinder(); difference() { cube(); sphere(); }"), "+cylinder +(+cube -sphere)");
  EXPECT_EQ(sketch("intersection() { cube(); union() { sphere(); cylinder(); } }"),
            "+cube &(+sphere +cylinder)");
}

TEST_F(Csg, MarksChooseWhatIsRendered) {
  EXPECT_EQ(sketch("difference() { %cube(); #sphere(); *cube(); cylinder(); }"),
            "+sphere -cylinder");
  const History only = read("cube(); multmatrix([[1,0,0,5],[0,1,0,0],[0,0,1,0]]) !sphere();");
  EXPECT_EQ(sketchOf(only), "+sphere");
  EXPECT_EQ(only[0].placement, Placement{});
}

TEST_F(Csg, WhatIsLeftOutIsReported) {
  EXPECT_EQ(sketch("sphere();\ncube([0, 1, 1]);\nsquare();\nintersection() { cube();\ngroup(); }"),
            "+sphere");
  EXPECT_THAT(warnings, ElementsAre("line 3: square: left out, as it is 2D where 3D is needed",
                                    "line 2: cube: left out, as it has no volume",
                                    "line 4: intersection: left out, as a child of it is empty"));
}

TEST_F(Csg, WhatOpenscadSkipsIsSkippedWithAWarning) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"cube(size = [1, -nan, inf]);", "line 1: cube: left out, as a number in it is not finite"},
      {"polyhedron([[0,0,0]], [[0,1,2]]);", "uses point 2, but there are 1 points"},
      {"linear_extrude(1) polygon([[0,0],[1,0],[undef,1]]);", "not a list of numbers"},
      {"rotate_extrude() square(2, true);", "one side of the y axis"},
      {"import(file = \"gone.stl\");",
       "line 1: import: left out, as there is no file \"gone.stl\""},
      {"hull() polyhedron([[0,0,0],[1,0,0],[0,1,0]], [[0,1,2]]);", "no volume"},
  };
  for (const auto& entry : cases) {
    warnings.clear();
    EXPECT_EQ(sketch(entry.first + "sphere();"), "+sphere");
    EXPECT_THAT(warnings, testing::Contains(HasSubstr(entry.second)));
  }
}

TEST_F(Csg, WarningsThatDifferOnlyInTheirPlaceAreSummedUp) {
  read(repeated("cube(0);\n", 280) + "sphere();");
  EXPECT_THAT(warnings, ElementsAre("line 1: cube: left out, as it has no volume (280 times, also "
                                    "at line 2, line 3, line 4, ...)"));
}

TEST_F(Csg, ACircleIsRoundUnlessFewSegmentsWereAskedFor) {
  const History steps =
      read("cylinder(r = 1); cylinder(r = 1, $fn = 6); cylinder(r = 1, $fn = 12);");
  EXPECT_TRUE(steps[0].isRoundWith(5));
  EXPECT_FALSE(steps[1].isRoundWith(6));
  EXPECT_TRUE(steps[2].isRoundWith(12));
}

TEST_F(Csg, ANewerRevolutionStartsWhereItSays) {
  const Step step = read("rotate_extrude(angle = 90, start = 90, $fn = 4) square(2);")[0];
  const Solid solid =
      solidOf(step.shape.value_or(Shape{})).transformed(Transform(step.placement.chain()));
  EXPECT_EQ(solid.bounds(), (Bounds{{-2, 0, 0}, {0, 2, 2}}));
}

TEST_F(Csg, ANewerTwistHasTheSegmentsThatItAsksFor) {
  const Shape twist =
      shape("linear_extrude(height = 4, twist = 10, slices = 1, segments = 12) square([2, 1]);");
  EXPECT_EQ(std::get<Polyhedron>(twist).points.size(), 2 * 12);
}

TEST_F(Csg, ShiftsAddUpAsDecimals) {
  const History history = read(
      "multmatrix([[1,0,0,0.1],[0,1,0,0],[0,0,1,0],[0,0,0,1]])"
      "multmatrix([[1,0,0,0.8],[0,1,0,0],[0,0,1,0],[0,0,0,1]]) cube(0.2, center = true);");
  EXPECT_EQ(history[0].placement, (Placement{.at = {0.8, -0.1, -0.1}}));
}

TEST_F(Csg, RoundShapesHaveOpenscadsSegments) {
  EXPECT_EQ(shape("cylinder(h = 2, r = 1);"), Shape(Cylinder{1, 2, 5}));
  EXPECT_EQ(shape("cylinder(h = 2, r1 = 0, r2 = 5);"), Shape(Cone{0, 5, 2, 16}));
  EXPECT_EQ(shape("sphere(r = 50);"), Shape(Sphere{50, 30}));
  EXPECT_EQ(shape("sphere(r = 1, $fn = 7.9);"), Shape(Sphere{1, 7}));
  EXPECT_EQ(shape("linear_extrude(2) group() circle(r = 1, $fn = 2);"), Shape(Cylinder{1, 2, 3}));
}

TEST_F(Csg, FlatBooleansKeepTypedNumbersExact) {
  EXPECT_EQ(volume("linear_extrude(1) difference() { square(0.3, true); square(0.1, true); }"),
            Rational(2, 25));
  // A bow tie of two triangles that touch at (1, 1).
  EXPECT_EQ(volume("linear_extrude(1) polygon([[0,0],[2,2],[2,0],[0,2]]);"), 2);
}

TEST_F(Csg, ATaperIsClosedWhereACornerTouchesAnEdge) {
  // A pyramid of height 3 on a square of area 4 and a triangle of area 1.
  EXPECT_EQ(volume("linear_extrude(3, scale = 0) { square(2); polygon([[2,1],[3,0],[3,2]]); }"), 5);
}

TEST_F(Csg, HullsAndConvexSumsAreExact) {
  EXPECT_EQ(volume("minkowski() { cube(0.1); cube([0.7, 0.9, 0.9]); }"), Rational(4, 5));
  EXPECT_EQ(volume("hull() { cube(); multmatrix([[1,0,0,3],[0,1,0,0],[0,0,1,0]]) cube(); }"), 4);
}

TEST_F(Csg, NamesDescribeAndTellApart) {
  std::vector<std::string> names;
  for (const Step& step : read("cylinder(h = 10, r = 1.6); cube([1, 2, 3]); cube([1, 2, 3]);")) {
    names.push_back(step.name);
  }
  EXPECT_THAT(names, ElementsAre("Cylinder ⌀3.2 × 10", "Box 1 × 2 × 3 #1", "Box 1 × 2 × 3 #2"));
}

TEST_F(Csg, ColoursAreKept) {
  EXPECT_EQ(read("color([1, 0.2, 0, 1]) cube();")[0].properties.at("color"), "#ff3300");
}

TEST_F(Csg, ByteOrderMarksCommentsAndWindowsLineEndsChangeNothing) {
  EXPECT_EQ(read("\xEF\xBB\xBF// a\r\ncube(/* b */ size = [1, 2, 3,],);\r\n"),
            read("cube([1,2,3]);"));
}

TEST_F(Csg, ErrorsNameTheLineAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"\ncueb();", "line 2: unknown node \"cueb\"; did you mean \"cube\"?"},
      {"translate([1, 0, 0]) cube();", "name the file .scad"},
      {"cube(siez = 1);", "line 1: cube: unknown argument \"siez\"; did you mean \"size\"?"},
      {"cube(size = \"a\");", "line 1: cube: \"size\" must be a number"},
      {"cube(size = [1, 1x, 1]);", "line 1: \"1x\" is not a finite number"},
      {"cube(size = 1e300);", "limit on numbers"},
      {"cube()\nsphere();", "line 2: expected \";\""},
      {"group() {\ncube();", "line 1: group: the file ends before its closing"},
      {"text(text = \"a);", "line 1: a string is never closed"},
      {"sphere($fn = 1e9);", "limit on segments"},
      {"linear_extrude(1, twist = 1e9, $fn = 9) square();", "limit on segments"},
      {repeated("group() {", 100'000), "limit on nesting"},
      {"cube(" + repeated("[", 100'000), "limit on nesting"},
      {"multmatrix([[1,0]]) cube();", "item 1 of \"m\" needs 3 numbers"},
      {"circle();", "two-dimensional"},
      {"", "the model is empty"},
  };
  for (const auto& entry : cases) {
    EXPECT_THAT(errorOf([&] { read(entry.first); }), HasSubstr(entry.second));
  }
}

TEST_F(Csg, AHullTakesThePointsOfAPolyhedronThatIsNotClosed) {
  EXPECT_EQ(volume("hull() polyhedron(points = [[0, 0, 0], [3, 0, 0], [0, 4, 0], [0, 0, 5],"
                   " [9, 9, 9]], faces = [[0, 1, 2, 3]]);"),
            3 * 4 * 5 / 6);
}

}  // namespace
}  // namespace lodestone::test
