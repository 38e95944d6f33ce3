#include "core/io/nb/nb_file.hpp"

#include <gmock/gmock.h>

#include "core/base/error.hpp"
#include "core/io/formats.hpp"
#include "core/model/catalogue.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone {
namespace {

using testing::HasSubstr;

const std::string cube = "\n[cube]\nshape = box\nsize = 1 1 1\n";

Document read(std::string_view text, const Task& task = {}) {
  const test::Sandbox sandbox;
  return readNb(sandbox.write("part.nb", text), {}, task);
}

std::string errorIn(std::string_view text) {
  return test::errorOf([&] { read(text); });
}

void expectRoundTrip(const Document& document) {
  const std::string text = encodeNb(document, "part.nb");
  EXPECT_TRUE(read(text) == document) << text.substr(0, 2000);
}

TEST(NbFile, TheExampleIsAPlateAndTwoScrews) {
  const auto path = test::sourcePath("resources/examples/screwed-plate.nb");
  const Document document = readNb(path);
  EXPECT_EQ(document.name, "Screwed plate");
  ASSERT_EQ(document.parts.size(), 3U);
  const Part& plate = document.parts[0];
  EXPECT_EQ(plate.properties.at("material"), "aluminium 6061");
  ASSERT_EQ(plate.history.size(), 3U);
  EXPECT_EQ(plate.history[0].properties.at("flatness"), "0.05");
  EXPECT_EQ(plate.history[2].id, "hole-2");
  EXPECT_EQ(plate.history[2].op, Operation::Subtract);
  EXPECT_EQ(document.parts[2].name, "screw;aft");
  const Step& screw = document.parts[2].history.at(0);
  EXPECT_EQ(screw.steps.size(), 3U);
  EXPECT_EQ(screw.placement, (Placement{{}, {0, 0, 90}, {45, 15, 6}}));
  expectRoundTrip(document);

  EXPECT_EQ(readDocument(path, {.parts = {"plate"}}).parts.size(), 1U);
  EXPECT_THAT(test::errorOf([&] { readDocument(path, {.parts = {"plat"}}); }),
              HasSubstr("\"plate\"?"));
}

TEST(NbFile, SubAssembliesPlaceAndDescribeTheirParts) {
  const Document document = read(
      "[all]\nEQUATION: ( : pair;up cube )\n[pair]\nEQUATION: ( : cube cube;up )\nname = Pair\n"
      "[up]\nat = 0 0 0.1\n" +
      cube);
  ASSERT_EQ(document.parts.size(), 3U);
  EXPECT_EQ(document.parts[1].history.at(0).placement.at.z, 0.2);
  EXPECT_EQ(document.parts[1].properties.at("assembly"), "Pair");
  EXPECT_EQ(document.parts[2].name, "cube-2");
}

TEST(NbFile, AnAppendedSetTurnsAWholePattern) {
  const Document document = read("[row]\nEQUATION: cube;turned\n[turned]\nrotate = 0 0 90" + cube +
                                 "pattern = linear\npattern.count = 3\npattern.step = 2 0 0");
  const Step& group = document.parts.at(0).history.at(0);
  EXPECT_EQ(group.placement.rotate.z, 90);
  EXPECT_EQ(group.steps.at(0).pattern, Pattern(LinearPattern{3, {2, 0, 0}}));
  EXPECT_EQ(group.steps.at(0).placement, Placement{});
}

TEST(NbFile, ReadsListsOverSeveralLinesOfWindowsText) {
  const Document document = read(
      "\xEF\xBB\xBF[wedge]\r\nshape = extrude\r\nprofile = (0 0) # origin\r\n  (4 0)\r\n"
      "  (0 3)\r\nheight = 2\r\n");
  EXPECT_EQ(document.parts.at(0).history.at(0).shape,
            Shape(Extrude{{{{0, 0}, {4, 0}, {0, 3}}}, 2}));
}

TEST(NbFile, EveryShapeAndPatternReadsBack) {
  History history;
  for (const Kind<Shape>& kind : shapeKinds()) {
    history.push_back({.id = std::string(kind.type), .shape = kind.defaults});
  }
  for (const Kind<Pattern>& kind : patternKinds()) {
    history.push_back({.id = std::string(kind.type), .shape = Box{}, .pattern = kind.defaults});
  }
  const Ring ring{{0.1, 1e-7}, {1.0 / 3, 0}, {-2, 5}};
  history.push_back({.id = "rings", .shape = Revolve{{ring, {ring, ring}, {ring}}, 90, 5}});
  history.push_back({.id = "faces", .shape = Polyhedron{{{1, 2, 3}}, {{0, 1, 2}, {3, 2, 1, 0}}}});
  history.push_back({.id = "blind", .shape = Hole{3, 4.5}});
  history.push_back({.id = "rim", .shape = Fillet{{{1, 2, 3}, true}}});
  expectRoundTrip({.parts = {{.history = history}}});
}

TEST(NbFile, EverythingAboutAStepReadsBack) {
  const Step feature{.id = "a (1)",
                     .name = " Größe # 1",
                     .op = Operation::Subtract,
                     .shape = Sphere{},
                     .placement = {{scaling({1, -2, 3}), translation({0.1, 0, 0})}, {1, 2, 3}, {}},
                     .open = {Side::PlusZ, Side::MinusX},
                     .linked = true,
                     .properties = {{"radius", "big"}, {"units", "?"}, {"property.x", "a\nb"}}};
  const Step group{.id = "design", .steps = {feature, {.id = "b", .shape = Box{}}}};
  expectRoundTrip({.name = "b",
                   .units = Unit::Inch,
                   .parts = {{"design", {group}, {{"name", "x"}}}, {"empty"}},
                   .order = {"a (1)", "b"},
                   .properties = {{"order", "4711"}}});
}

TEST(NbFile, AHistoryDeeperThanAnEquationReadsBack) {
  History history;
  for (int i = 0; i < 3000; ++i) {
    history.push_back({.id = fmt::format("f{}", i), .op = Operation(i % 2), .shape = Box{}});
  }
  expectRoundTrip({.parts = {{.history = history}}});
}

TEST(NbFile, NamesMeshesRelativeToTheDestination) {
  const Step mesh{.id = "scan", .shape = MeshFile{"/parts/meshes/scan.stl"}};
  EXPECT_THAT(encodeNb({.parts = {{.history = {mesh}}}}, "/parts/out/a.nb"),
              HasSubstr("file = ../meshes/scan.stl\n"));
}

TEST(NbFile, ErrorsNameThePlaceAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "there is no design"},
      {"[a]\nEQUATION: ( ~ cube )" + cube, "line 2, column 11: set \"a\": the solid is unbounded"},
      {"[a]\nEQUATION: ( & cube ( : cube ) )" + cube, "an assembly cannot be an operand"},
      {"[a]\nEQUATION: ( & cube ( + ) )" + cube, "null term"},
      {"[a]\nEQUATION: cube;cube" + cube, "cannot be appended"},
      {"[a]\nEQUATION: b\n[b]", "line 3, column 1: set \"b\": a set that stands for a solid"},
      {"[a]\nshape = spere", "line 2, column 9: \"shape\" cannot be \"spere\"; did you mean"},
      {"[a]\nshape = sphere\nradus = 1", "has \"radus\" but needs \"radius\""},
      {"[a]\nshape = sphere\nradius = 1,5", "line 3, column 10: write decimals with a point"},
      {"[a]\nshape = sphere\nradius = nan", "expected a number in \"radius\""},
      {"[a]\nshape = sphere\nradius = 1e99", "past the limit"},
      {"[a]\nshape = box\nsize = 1 2", "line 3, column 11: expected a number in \"size\""},
      {"[a]\nshape = hull\npoints = (1 2 3)\n  (1 x 3)", "line 4, column 6: expected a number"},
      {cube + "at = 1 2 3 4", "expected no more numbers"},
      {cube + "pattern.count = 3", "has no pattern"},
      {"[a]\nEQUATION: cube" + cube + "units = in", "belongs in the design's set"}};
  for (const auto& [text, message] : cases) EXPECT_THAT(errorIn(text), HasSubstr(message));
}

TEST(NbFile, WarnsOfWhatHasNoEffect) {
  std::vector<std::string> warnings;
  read("[a]\nEQUATION: cube;big\n[big]\nsize = 2 2 2" + cube +
           "rotat = 0 0 90\nmaterial = oak\n[spare]",
       {.onWarning = [&](const std::string& warning) { warnings.push_back(warning); }});
  EXPECT_THAT(warnings, testing::ElementsAre(HasSubstr("\"spare\" is not used"),
                                             HasSubstr("did you mean \"rotate\""),
                                             HasSubstr("\"size\" is kept")));
}

TEST(NbFile, RefusesRunawayDefinitions) {
  const auto tower = [](int height, std::string_view equation) {
    std::string text = "[s0]\nshape = box\nsize = 1 1 1\n";
    for (int i = 1; i <= height; ++i) {
      text += fmt::format("[s{}]\nEQUATION: {}\n", i, fmt::format(fmt::runtime(equation), i - 1));
    }
    return text;
  };
  EXPECT_THAT(errorIn(tower(16, "( + s{0} s{0} )")), HasSubstr("limit of 50000 steps"));
  EXPECT_THAT(errorIn(tower(300, "s{0}")), HasSubstr("groups are nested past the limit"));
  EXPECT_THAT(errorIn(tower(400, "( + s0 ( + s0 ( + s0 s{0} ) ) )")), HasSubstr("limit of 1000"));
  EXPECT_THAT(errorIn(tower(400, "( : ( : ( : s{0} ) ) )")), HasSubstr("limit of 1000"));
}

}  // namespace
}  // namespace lodestone
