// AP242's tessellated bodies. tessellated.step is a cube of 10 about the origin: the points #12,
// whose numbers from 0 are the bits of x, y and z, and the face #13 of the solid #14 in #15.

#include "tests/app/brep/step_text.hpp"

namespace lodestone::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr const char* sides = "((1,2,3,4,7,8,5,6,1,2))";
constexpr const char* ends = "((1,3,7,5),(2,6,8,4))";

StepText cube() {
  return StepText("tessellated.step");
}

void expectRead(const StepText& text, double volume, int faces) {
  const Reading reading = text.read();
  EXPECT_THAT(reading.warnings, IsEmpty());
  expectSolid(Written(reading.document), volume, faces);
}

/// The corners of a box, in the cube's order.
std::string cornersOf(const Vec3& min, const Vec3& max) {
  std::string points;
  for (int i = 0; i < 8; ++i) {
    points += fmt::format("{}({:.3f},{:.3f},{:.3f})", i == 0 ? "" : ",", (i & 4 ? max : min).x,
                          (i & 2 ? max : min).y, (i & 1 ? max : min).z);
  }
  return fmt::format("COORDINATES_LIST('',8,({}))", points);
}

std::string boxOver(int coordinates) {
  return fmt::format("COMPLEX_TRIANGULATED_SURFACE_SET('',#{},8,(),(),{},{})", coordinates, sides,
                     ends);
}

TEST(Tessellated, ASolidAloneHasAFaceForEachSide) {
  expectSolid(Written(Reading(stepFixture("tessellated.step")).document), 1000, 6);
  expectRead(cube(), 1000, 6);
}

TEST(Tessellated, OneStandsInAnAssemblyBesideAnExactSolid) {
  constexpr double volume = 2 * 10 * 20 * 30 - pi * 2 * 2 * 30;
  expectSolid(Written(Reading(stepFixture("tess-mixed.step")).document), volume, 13);
  const Reading reading(stepFixture("tess-mixed.step"), recognizing);
  EXPECT_THAT(reading.warnings, IsEmpty());
  EXPECT_THAT(partNames(reading.document), ElementsAre("Exact", "Mesh"));
  expectExtent(reading.document, {0, 0, 0}, {60, 20, 30});
  expectSolid(Written(reading.document), volume, 13);
}

TEST(Tessellated, StripsAndFansAreReadWithOrWithoutAnIndex) {
  expectRead(
      cube().set(13, fmt::format("COMPLEX_TRIANGULATED_FACE('',#12,8,(),$,(),{},{})", sides, ends)),
      1000, 6);
  // Two strips that are joined by repeating corners, through an index that reverses the points.
  expectRead(cube().set(13,
                        "COMPLEX_TRIANGULATED_FACE('',#12,8,(),$,(8,7,6,5,4,3,2,1),"
                        "((8,7,6,5,2,1,1,2,2,1,4,3,8,7)),((8,6,2,4),(7,3,1,5)))"),
             1000, 6);
}

TEST(Tessellated, SurfaceSetsAndShellsThatCloseTogetherAreOneBody) {
  expectRead(cube().set(14, boxOver(12)), 1000, 6);
  expectRead(
      cube()
          .set(13, fmt::format("COMPLEX_TRIANGULATED_FACE('',#12,8,(),$,(),{},())", sides))
          .set(14, "TESSELLATED_SHELL('',(#13,#21),$)")
          .set(20, "TRIANGULATED_SURFACE_SET('',#12,8,(),(),((1,3,7),(1,7,5),(2,6,8),(2,8,4)))")
          .set(21, "TESSELLATED_EDGE('',#12,$,(1,2))")
          .set(15,
               "TESSELLATED_SHAPE_REPRESENTATION_WITH_ACCURACY_PARAMETERS('',(#14,#20),#11,())"),
      1000, 6);
}

TEST(Tessellated, AVoidOfASolidStaysEmptyWhicheverWayItIsWound) {
  for (const double x : {1, -1}) {
    expectRead(cube()
                   .set(20, cornersOf({x, -1, -1}, {-x, 1, 1}))
                   .set(21, boxOver(20))
                   .set(14, "TESSELLATED_SOLID('',(#13,#21),$)"),
               1000 - 8, 12);
  }
}

TEST(Tessellated, UnitsAndRepositioningApply) {
  const Reading reading =
      cube()
          .set(20, "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.))")
          .set(21, "LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.54E-2),#20)")
          .set(22, "DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)")
          .set(8, "(CONVERSION_BASED_UNIT('INCH',#21)LENGTH_UNIT()NAMED_UNIT(#22))")
          .set(23, "CARTESIAN_POINT('',(5.,5.,15.))")
          .set(24, "AXIS2_PLACEMENT_3D('',#23,$,$)")
          .set(14,
               "(GEOMETRIC_REPRESENTATION_ITEM()REPOSITIONED_TESSELLATED_ITEM(#24)"
               "REPRESENTATION_ITEM('')TESSELLATED_GEOMETRIC_SET((#13))TESSELLATED_ITEM())")
          .read();
  expectExtent(reading.document, {0, 0, 254}, {254, 254, 508});
}

TEST(Tessellated, AProductInBothFormsIsReadOnceButAnotherBodyOfItIsKept) {
  for (const char* link : {"SHAPE_DEFINITION_REPRESENTATION(#199,#802)",
                           "SHAPE_REPRESENTATION_RELATIONSHIP('','',#205,#802)"}) {
    SCOPED_TRACE(link);
    StepText text = twoBoxes()
                        .set(801, boxOver(800))
                        .set(802, "TESSELLATED_SHAPE_REPRESENTATION('',(#801),#356)")
                        .set(803, link);
    expectRead(text.set(800, cornersOf({20, 0, 0}, {30, 10, 20})), 3000, 12);
    expectRead(text.set(800, cornersOf({40, 0, 0}, {50, 10, 20})), 5000, 18);
  }
}

TEST(Tessellated, OneHasItsColourAndMayBeHidden) {
  StepText text =
      twoBoxes()
          .set(800, cornersOf({20, 0, 0}, {30, 10, 20}))
          .set(206, boxOver(800))
          .set(810, "COLOUR_RGB('',1.,0.,0.)")
          .set(811, "FILL_AREA_STYLE_COLOUR('',#810)")
          .set(812, "FILL_AREA_STYLE('',(#811))")
          .set(813, "SURFACE_STYLE_FILL_AREA(#812)")
          .set(814, "SURFACE_SIDE_STYLE('',(#813))")
          .set(815, "SURFACE_STYLE_USAGE(.BOTH.,#814)")
          .set(816, "PRESENTATION_STYLE_ASSIGNMENT((#815))")
          .set(817, "STYLED_ITEM('',(#816),#206)")
          .set(818, "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(#817),#356)");
  EXPECT_EQ(text.read().document.parts.at(1).colour, "#ff0000");
  expectSolid(Written(text.set(819, "INVISIBILITY((#817))").read().document), 1000, 6);
}

TEST(Tessellated, ALargeOneStaysAMeshUntilItIsWrittenAsASolid) {
  // Two pyramids of height 5 on a polygon of radius 5, as fans from points 1 and 2.
  constexpr int corners = 510;
  std::string points = "(0.,0.,5.),(0.,0.,-5.)", upper = "1", lower = "2";
  for (int i = 0; i < corners; ++i) {
    const double angle = 2 * pi * i / corners;
    points += fmt::format(",({:.9f},{:.9f},0.)", 5 * std::cos(angle), 5 * std::sin(angle));
    upper += fmt::format(",{}", 3 + i);
    lower += fmt::format(",{}", 2 + corners - i);
  }
  const Sandbox folder;
  const auto path = folder.write(
      "part.step",
      twoBoxes()
          .set(800, fmt::format("COORDINATES_LIST('',{},({}))", corners + 2, points))
          .set(206,
               fmt::format(
                   "COMPLEX_TRIANGULATED_SURFACE_SET('',#800,{0},(),(),(),(({1},3),({2},{0})))",
                   corners + 2, upper, lower))
          .set(801, "CARTESIAN_POINT('',(100.,0.,0.))")
          .set(802, "DIRECTION('',(0.,-1.,0.))")
          .set(803, "CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,#802,#801,2.,$)")
          .set(363, "ITEM_DEFINED_TRANSFORMATION('','',#11,#803)")
          .text());
  const double volume = 1000 + 2 * (corners * 10 * 10 * std::sin(2 * pi / corners) / 2) * 10 / 3;
  for (const ReadOptions& options : {ReadOptions(), recognizing}) {
    const Reading reading(path, options);
    EXPECT_THAT(reading.warnings, IsEmpty());
    expectSolid(Written(reading.document), volume, 6 + 2 * corners);
  }
}

TEST(Tessellated, ABodyThatCannotBeReadIsNamedWithTheCause) {
  for (const auto& [face, cause] : std::vector<std::pair<std::string, std::string>>{
           {"TRIANGULATED_FACE('',#800,8,(),$,(),((1,2,9)))", "#801: it uses point 9 of 8"},
           {"TRIANGULATED_FACE('',#800,2,(),$,(1,2),((1,2,3)))", "#801: it uses point 3 of 2"},
           {"TRIANGULATED_FACE('',#999,8,(),$,(),((1,2,3)))", "#999 is no list of points"},
           {"TRIANGULATED_FACE('',#800,8,(),$,(),((1,2)))", "a triangle with 2 corners"},
           {"TRIANGULATED_FACE('',#800,8,(),$,(),((1,2,3)))", "the surface is not closed"},
           {"CUBIC_BEZIER_TRIANGULATED_FACE('',#800,8,(),$,())", "not a kind of tessellation"},
           {"", "#801 is not in the file"}}) {
    const Reading reading = twoBoxes()
                                .set(800, cornersOf({20, 0, 0}, {30, 10, 20}))
                                .set(801, face)
                                .set(206, "TESSELLATED_SOLID('',(#801),$)")
                                .read();
    EXPECT_THAT(reading.warnings,
                ElementsAre(AllOf(HasSubstr("#206 of \"B\" is left out"), HasSubstr(cause))));
  }
}

}  // namespace
}  // namespace lodestone::test
