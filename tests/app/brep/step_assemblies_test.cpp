// Which solids of a STEP file are read, and where they stand.

#include "tests/app/brep/step_text.hpp"

namespace lodestone::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// A second instance of A, 50 along y, placed by #902 as #905.
StepText withSecondA() {
  return twoBoxes()
      .set(899, "CARTESIAN_POINT('',(0.,50.,0.))")
      .set(900, "AXIS2_PLACEMENT_3D('',#899,$,$)")
      .set(901, "ITEM_DEFINED_TRANSFORMATION('','',#11,#900)")
      .set(902,
           "(REPRESENTATION_RELATIONSHIP('','',#36,#10)"
           "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#901)"
           "SHAPE_REPRESENTATION_RELATIONSHIP())")
      .set(903, "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#902,#904)")
      .set(904, "PRODUCT_DEFINITION_SHAPE('','',#905)")
      .set(905, "NEXT_ASSEMBLY_USAGE_OCCURRENCE('3','A','',#5,#31,$)")
      .set(910, "PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)))")
      .set(911, "STYLED_ITEM('',(#910),#37)");
}

TEST(Invisibility, AHiddenInstanceIsNamedAndReadOnlyOnRequest) {
  constexpr double body = 80 * 60 * 10 - pi * 8 * 8 * 10;
  const auto path = stepFixture("hidden-envelope.step");
  expectSolid(Written(Reading(path).document), body, 7);
  const Reading shown(path, recognizing);
  EXPECT_THAT(shown.warnings, ElementsAre(HasSubstr("invisible in the file: \"Envelope\"")));
  expectSolid(Written(shown.document), body, 7);

  expectExtent(Reading(path, {.hidden = true}).document, {-50, -40, -5}, {50, 40, 15});
  const Reading all(path, {.hidden = true, .recognize = true});
  EXPECT_THAT(all.warnings, IsEmpty());
  EXPECT_THAT(partNames(all.document), ElementsAre("Body", "Envelope"));
}

TEST(Invisibility, ASolidIsHiddenEverywhereByItsStyleItsLayerOrItsRepresentation) {
  for (const int hidden : {911, 920, 921, 36}) {
    SCOPED_TRACE(hidden);
    const Reading reading = withSecondA()
                                .set(920, "PRESENTATION_LAYER_ASSIGNMENT('1','',(#37))")
                                .set(921, "PRESENTATION_LAYER_ASSIGNMENT('2','',(#911))")
                                .set(930, fmt::format("INVISIBILITY((#{}))", hidden))
                                .read();
    EXPECT_THAT(reading.warnings, ElementsAre(HasSubstr("\"A\", \"A\"; --hidden reads them")));
    expectSolid(Written(reading.document), 2000, 6);
  }
}

TEST(Invisibility, AStyleInTheContextOfOneInstanceLeavesTheOther) {
  const Reading reading =
      withSecondA()
          .set(920, "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(#910),#37,#911,(#193))")
          .set(930, "INVISIBILITY((#920))")
          .read();
  EXPECT_THAT(reading.warnings, ElementsAre(HasSubstr("\"A\"; --hidden reads it")));
  expectExtent(reading.document, {0, 0, 0}, {30, 60, 20});
  expectSolid(Written(reading.document), 3000, 12);
}

TEST(Invisibility, OneSolidOfAPartCanBeHidden) {
  const Reading reading = twoBoxes()
                              .set(36, "ADVANCED_BREP_SHAPE_REPRESENTATION('',(#11,#37,#206),#187)")
                              .set(365, "")
                              .set(364, "")
                              .set(361, "")
                              .set(362, "")
                              .set(198, "")
                              .set(911, "STYLED_ITEM('',(),#206)")
                              .set(930, "INVISIBILITY((#911))")
                              .read();
  EXPECT_THAT(reading.warnings, ElementsAre(HasSubstr("\"A (in part)\"")));
  expectSolid(Written(reading.document), 1000, 6);
}

TEST(Invisibility, ASavedViewOrAFaceHidesNothingAndNorDoesAFileThatShowsNothing) {
  for (const char* hiding : {"CONTEXT_DEPENDENT_INVISIBILITY((#911),#10)", "INVISIBILITY((#912))",
                             "INVISIBILITY((#36,#205))"}) {
    SCOPED_TRACE(hiding);
    const Reading reading =
        withSecondA().set(912, "STYLED_ITEM('',(#910),#39)").set(930, hiding).read();
    EXPECT_THAT(reading.warnings, IsEmpty());
    expectSolid(Written(reading.document), 4000, 18);
  }
}

TEST(Operators, OpenCascadesOwnScaleIsReadAsItReadsIt) {
  constexpr double block = 10 * 20 * 30 - pi * 2 * 2 * 30;
  const auto path = stepFixture("operator-scale.step");
  expectSolid(Written(Reading(path).document), (1 + 2 * 2 * 2) * block, 14);
  const Reading reading(path, recognizing);
  EXPECT_THAT(reading.warnings, IsEmpty());
  expectExtent(reading.document, {0, 0, 0}, {60, 40, 60});
  // The larger one's hole is of 8.
  expectSolid(writtenWithout("hole<6", reading.document), 6000 + 8 * block, 13);

  const Reading mirrored = StepText("operator-scale.step").replace(",0.5,#23", ",-0.5,#23").read();
  expectExtent(mirrored.document, {-60, -40, -60}, {10, 20, 30});
}

/// B is placed by the operator #800, whose origin is (100, 0, 0).
StepText withOperator(const std::string& definition) {
  return twoBoxes()
      .replace("Open CASCADE STEP processor", "Another writer")
      .set(800, definition)
      .set(801, "CARTESIAN_POINT('',(100.,0.,0.))")
      .set(802, "DIRECTION('',(0.,1.,0.))")
      .set(803, "DIRECTION('',(-1.,0.,0.))")
      .set(804, "DIRECTION('',(0.,-1.,0.))")
      .set(363, "ITEM_DEFINED_TRANSFORMATION('','',#11,#800)");
}

void expectB(const StepText& text, double volume, const Vec3& min, const Vec3& max) {
  Reading reading = text.read();
  EXPECT_THAT(reading.warnings, IsEmpty());
  expectSolid(Written(reading.document), 1000 + volume, 12);
  reading.document.parts.erase(reading.document.parts.begin());
  expectExtent(reading.document, min, max);
}

constexpr const char* turnedAndDoubled =
    "CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',#802,#803,#801,2.,$)";

TEST(Operators, ScaleTurnAndMirrorAsTheStandardSays) {
  expectB(withOperator(turnedAndDoubled), 16000, {80, 40, 0}, {100, 60, 40});
  expectB(withOperator("CARTESIAN_TRANSFORMATION_OPERATOR_3D('',$,#804,#801,$,$)"), 2000,
          {120, -10, 0}, {130, 0, 20});
  expectB(withOperator(
              "CARTESIAN_TRANSFORMATION_OPERATOR_3D_NON_UNIFORM('','','',$,$,#801,2.,$,3.,.5)"),
          6000, {140, 0, 0}, {160, 30, 10});
  expectB(withOperator(
              "(CARTESIAN_TRANSFORMATION_OPERATOR($,$,#801,0.5)"
              "CARTESIAN_TRANSFORMATION_OPERATOR_3D($)FUNCTIONALLY_DEFINED_TRANSFORMATION('','')"
              "GEOMETRIC_REPRESENTATION_ITEM()REPRESENTATION_ITEM(''))"),
          250, {110, 0, 0}, {115, 5, 10});
}

TEST(Operators, MayBeTheWholeTransformationInEitherDirection) {
  expectB(withOperator(turnedAndDoubled).replace("TRANSFORMATION(#363)", "TRANSFORMATION(#800)"),
          16000, {80, 40, 0}, {100, 60, 40});
  expectB(withOperator("CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,$,#801,2.,$)")
              .replace("TRANSFORMATION(#363)", "TRANSFORMATION(#800)")
              .replace("'','',#205,#10", "'','',#10,#205"),
          250, {-40, 0, 0}, {-35, 5, 10});
}

TEST(Operators, PlaceMappedItemsWithinAPart) {
  const StepText text = withOperator(turnedAndDoubled)
                            .set(363, "ITEM_DEFINED_TRANSFORMATION('','',#11,#899)")
                            .set(898, "CARTESIAN_POINT('',(0.,0.,7.))")
                            .set(899, "AXIS2_PLACEMENT_3D('',#898,$,$)")
                            .set(810, "ADVANCED_BREP_SHAPE_REPRESENTATION('',(#11,#206),#356)")
                            .set(811, "REPRESENTATION_MAP(#11,#810)")
                            .set(812, "MAPPED_ITEM('',#811,#800)")
                            .set(205, "SHAPE_REPRESENTATION('',(#11,#812),#356)");
  expectB(text, 16000, {80, 40, 7}, {100, 60, 47});
}

TEST(Operators, AreInTheUnitsOfTheAssembly) {
  expectB(withOperator(turnedAndDoubled).replace(".MILLI.", ".CENTI."), 16000, {980, 40, 0},
          {1000, 60, 40});
}

TEST(Operators, ADegenerateOneIsAnError) {
  for (const auto& [operands, cause] : {std::pair("$,$,#801,0.,$", "it scales by 0"),
                                        std::pair("#802,$,#801,1.,#804", "its axes are parallel"),
                                        std::pair("$,$,#999,1.,$", "#999 is no point")}) {
    const StepText text =
        withOperator(fmt::format("CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',{})", operands));
    EXPECT_THAT(errorOf([&] { text.read(); }),
                HasSubstr(fmt::format("the placement #800: {}", cause)));
  }
}

TEST(Losses, ASolidThatCannotBeReadIsNamed) {
  EXPECT_THAT(twoBoxes().read().warnings, IsEmpty());
  const Reading reading(stepFixture("two-boxes-lost-shell.step"), recognizing);
  EXPECT_THAT(
      reading.warnings,
      ElementsAre(HasSubstr("the body #206 of \"B\" is left out: #206 refers to #207, which "
                            "is not in the file")));
  expectSolid(Written(reading.document), 1000, 6);
}

TEST(Losses, SoIsAnyOtherGap) {
  const auto warningsOf = [](const StepText& text) { return text.read().warnings; };
  EXPECT_THAT(warningsOf(twoBoxes().set(206, "").set(
                  202, R"(PRODUCT('B','\X2\00D8\X0\ it''s','',(#203)))")),
              ElementsAre(AllOf(HasSubstr("of \"Ø it's\" may be missing"), HasSubstr("#206"))));
  EXPECT_THAT(
      warningsOf(twoBoxes().set(363, "")),
      testing::Contains(AllOf(HasSubstr("out of place"), HasSubstr("#362 refers to #363"))));
  EXPECT_THAT(warningsOf(twoBoxes().set(206, "CSG_SOLID('',#800)").set(800, "SPHERE('',5.,#12)")),
              ElementsAre(AllOf(HasSubstr("#206 of \"B\" is left out"), HasSubstr("CSG_SOLID"))));
  EXPECT_THAT(warningsOf(twoBoxes().set(206, "BREP_WITH_VOIDS('',#207,(#800))")),
              testing::Contains(AllOf(HasSubstr("#206 of \"B\""), HasSubstr("refers to #800"))));
  EXPECT_THAT(warningsOf(twoBoxes().set(208, "")),
              testing::Contains(AllOf(HasSubstr("#206 of \"B\""), HasSubstr("refers to #208"))));
}

TEST(Losses, AnInstanceThatCannotBeReadIsNamedWithTheCause) {
  struct Case {
    int id;
    const char* definition;
    const char* warning;
  };
  for (const auto& [id, definition, warning] : std::initializer_list<Case>{
           {206, "SOLID(#207)", "\"B\" may be missing or out of place: #206 is of the type SOLID,"},
           {363, "MOVE('','',#11,#19)", "out of place: #363 is of the type MOVE,"},
           {365, "USAGE('2','B','',#5,#200,$)", "out of place: #365 is of the type USAGE,"},
           {361, "LINK(#362,#364)", "out of place: #361 is of the type LINK,"},
           {206, "MANIFOLD_SOLID_BREP('',#1)", "cannot read the MANIFOLD_SOLID_BREP #206: Param"},
           {20, "CARTESIAN_POINT('',('x',0.,0.))", "cannot read the CARTESIAN_POINT #20: Param"},
           {20, "CARTESIAN_POINT('',(3O.,0.,0.))", "out of place: #20 has \"3O.\" for a number"},
           {20, "CARTESIAN_POINT('',(30,5,0.,0.))", "#19 needs 3 coordinates, and #20 has 4"},
           {20, "CARTESIAN_POINT('',(30.))", "#19 needs 3 coordinates, and #20 has 1"}}) {
    SCOPED_TRACE(definition);
    EXPECT_THAT(twoBoxes().set(id, definition).read().warnings,
                testing::Contains(HasSubstr(warning)));
  }
}

/// B has the void #800.
StepText withVoid(const std::string& shell) {
  return twoBoxes()
      .set(206, "BREP_WITH_VOIDS('',#207,(#800))")
      .set(800, "ORIENTED_CLOSED_SHELL('',*,#801,.F.)")
      .set(801, shell);
}

TEST(Losses, ABodyThatCrashesOpenCascadeIsLeftOutAndTheOtherIsRead) {
  for (const auto& [shell, cause] : {std::pair("", "#800 refers to #801, which is not in"),
                                     std::pair("SHELL('',(#39))", "#801 is of the type SHELL,")}) {
    SCOPED_TRACE(cause);
    const Reading reading = withVoid(shell).read();
    EXPECT_THAT(reading.warnings,
                ElementsAre(AllOf(HasSubstr("#206 of \"B\" is left out"), HasSubstr(cause))));
    expectSolid(Written(reading.document), 1000, 6);
  }
}

TEST(Losses, ACycleOfReferencesIsNamed) {
  for (const auto& [shell, cause] :
       {std::pair("ORIENTED_CLOSED_SHELL('',*,#801,.F.)", "#801 refers to itself"),
        std::pair("ORIENTED_CLOSED_SHELL('',*,#800,.F.)", "refers to itself by way of #800")}) {
    SCOPED_TRACE(cause);
    const Reading reading = withVoid(shell).read();
    EXPECT_THAT(reading.warnings, ElementsAre(AllOf(HasSubstr("#206 of \"B\""), HasSubstr(cause))));
    expectSolid(Written(reading.document), 1000, 6);
  }
}

TEST(Losses, WhatCostsNoShapeIsNone) {
  for (const StepText& text :
       {twoBoxes().set(202, "PRODUCT('B','B's','',(#203))"),
        twoBoxes().set(206, "MANIFOLD_SOLID_BREP($,#207)"),
        twoBoxes()
            .set(25, "(CONVERSION_BASED_UNIT('DEGREE',#800)NAMED_UNIT(*)PLANE_ANGLE_UNIT())")
            .set(800, "PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.01745329252),#189)"),
        twoBoxes().replace("MANIFOLD_SOLID_BREP('',#38);", "MANIFOLD_SOLID_BREP('',#38)"),
        twoBoxes().set(800, "NEW_TOLERANCE('',#199,#205,#208)"),
        twoBoxes()
            .set(800, "NEW_DATUM_TARGET('',#12)")
            .set(801, "SHAPE_REPRESENTATION('',(#800),#356)")
            .set(802, "PROPERTY_DEFINITION('','',#199)")
            .set(803, "PROPERTY_DEFINITION_REPRESENTATION(#802,#801)")}) {
    const Reading reading = text.read();
    EXPECT_THAT(reading.warnings, IsEmpty());
    expectSolid(Written(reading.document), 3000, 12);
  }
}

}  // namespace
}  // namespace lodestone::test
