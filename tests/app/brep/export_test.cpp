// Levels as true solids. The volumes are worked out on paper, and measured by Gmsh.

#include <fmt/core.h>

#include "core/features/combine.hpp"
#include "core/jobs/export.hpp"
#include "tests/app/brep/solids.hpp"

namespace lodestone::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// What a fillet takes from a square corner: its area, and how far its centroid is from either
/// side.
double spandrel(double radius) {
  return radius * radius * (1 - pi / 4);
}
double spandrelOffset(double radius) {
  return radius * (10 - 3 * pi) / (12 - 3 * pi);
}

TEST(SolidExport, APlateWithAHoleHasSevenFacesAndMeshes) {
  const Written step(partOf(drilledPlate));
  expectSolid(step, 6000 - pi * 25 * 5, 7);
  const std::string text = readFile(step.path);
  EXPECT_EQ(text.find("CYLINDRICAL_SURFACE"), text.rfind("CYLINDRICAL_SURFACE"));
  EXPECT_THAT(text, HasSubstr("CYLINDRICAL_SURFACE"));
  EXPECT_GT(tetrahedraOf(step.path, 5).value_or(0), 100);
  expectSolid(Written(partOf(drilledPlate), {"plate"}), 6000, 6);
  expectSolid(Written(partOf(drilledPlate), {}, Mode::Extended, "part.brep"), 6000 - pi * 125, 7);
}

TEST(SolidExport, EachRoundShapeHasItsTrueVolume) {
  const std::pair<const char*, double> cases[] = {
      {R"("type": "cone", "radius": 3, "top_radius": 1, "height": 6)", pi * 2 * (9 + 3 + 1)},
      {R"("type": "sphere", "radius": 3)", 36 * pi},
      {R"("type": "revolve", "profile": [[2, 0], [5, 0], [5, 1], [2, 1]], "angle": -90)",
       21 * pi / 4},
      {R"("type": "pocket", "width": 4, "length": 10, "depth": 2, "corner_radius": 2)",
       48 + 8 * pi},
      {R"("type": "counterbored_hole", "diameter": 2, "depth": 5, "head_diameter": 4, "head_depth": 1)",
       8 * pi},
      {R"("type": "countersunk_hole", "diameter": 2, "depth": 5, "head_diameter": 4)",
       (4 + 7.0 / 3) * pi}};
  for (const auto& [shape, volume] : cases) {
    SCOPED_TRACE(shape);
    expectSolid(
        Written(partOf(fmt::format(
            R"({{"id": "it", "op": "add", "shape": {{{}}}, "rotate": [10, 20, 30]}})", shape))),
        volume);
  }
}

TEST(SolidExport, AFrameThatItsTrueCircleWouldCutApartKeepsItsFacets) {
  const Written step(partOf(R"(
    {"id": "plate", "op": "add", "shape": {"type": "box", "size": [20, 20, 5]}},
    {"id": "hole", "op": "subtract", "rotate": [0, 0, 15], "at": [10, 10, -1],
     "shape": {"type": "cylinder", "radius": 10.2, "height": 7, "segments": 12}})"));
  EXPECT_THAT(step.measures.flattened, ElementsAre("hole"));
  EXPECT_NEAR(readWithGmsh(step.path).volume, 5 * (400 - 3 * 10.2 * 10.2), 1e-3);
}

TEST(SolidExport, AHexagonStaysOneUnlessItIsMarkedRound) {
  Document document = fromCsg("cylinder($fn = 6, h = 2, r1 = 3, r2 = 3);");
  expectSolid(Written(document), 2 * polygonArea(3, 6), 8);
  document.parts[0].history[0].round = true;
  expectSolid(Written(savedAndRead(document)), 18 * pi, 3);
  expectSolid(Written(fromCsg("cylinder($fn = 0, $fa = 12, $fs = 2, h = 2, r1 = 1, r2 = 1);")),
              2 * pi, 3);
}

TEST(SolidExport, ACoarseCircleIsRoundInATorusAndBesideAHexagon) {
  const std::string circle =
      R"(multmatrix([[1, 0, 0, 10], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]) {
    circle($fn = 0, $fa = 12, $fs = 2, r = 2); })";
  expectSolid(Written(fromCsg("rotate_extrude($fn = 0, $fa = 12, $fs = 2) {" + circle + "}")),
              80 * pi * pi, 1);

  const std::string plate =
      "linear_extrude(height = 1) { difference() { circle($fn = 6, r = 20);" + circle + "} }";
  expectSolid(Written(savedAndRead(fromCsg(plate))), polygonArea(20, 6) - 4 * pi, 9);
  expectSolid(Written(fromCsg(plate, {.recognize = true})), polygonArea(20, 6) - 4 * pi, 9);
}

TEST(SolidExport, ProfilesAndHullsKeepTheirArcs) {
  // The square cuts the circle between two of its corners.
  const Document bitten = fromCsg(R"(linear_extrude(height = 2) { difference() {
    circle($fn = 30, r = 10);
    multmatrix([[1, 0, 0, 5.5], [0, 1, 0, -20], [0, 0, 1, 0], [0, 0, 0, 1]]) { square(size = [40, 40]); }
    circle($fn = 16, r = 2); } })");
  const double segment = 100 * std::acos(0.55) - 5.5 * std::sqrt(100 - 5.5 * 5.5);
  expectSolid(Written(bitten), 2 * (96 * pi - segment), 5);

  const Document slot = fromCsg(R"(hull() { cylinder($fn = 24, h = 2, r1 = 3, r2 = 3);
    multmatrix([[1, 0, 0, 10], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]) {
      cylinder($fn = 24, h = 2, r1 = 3, r2 = 3); } })");
  expectSolid(Written(slot), 2 * (60 + 9 * pi), 6);
}

TEST(SolidExport, FilletsChamfersAndOpenToolsAreCurved) {
  const Document shaft = partOf(R"(
    {"id": "shaft", "op": "add", "shape": {"type": "cylinder", "radius": 10, "height": 20}},
    {"id": "top", "op": "subtract", "shape": {"type": "fillet", "edge": [10, 0, 20], "rim": true, "radius": 2}},
    {"id": "foot", "op": "subtract", "shape": {"type": "chamfer", "edge": [10, 0, 0], "rim": true, "distance": 3}},
    {"id": "bore", "op": "subtract", "shape": {"type": "hole", "diameter": 4}, "at": [0, 0, 20]})");
  // By Pappus's theorem.
  expectSolid(Written(shaft),
              pi * (2000 - 80) - 2 * pi * ((10 - spandrelOffset(2)) * spandrel(2) + 9 * 4.5), 6);

  expectSolid(Written(partOf(R"(
    {"id": "block", "op": "add", "shape": {"type": "box", "size": [10, 10, 4]}},
    {"id": "corners", "op": "subtract", "shape": {"type": "fillet", "edge": [0, 0, 2], "radius": 3},
     "pattern": {"type": "mirror", "normal": [1, 0, 0], "center": [5, 0, 0]}})")),
              400 - 8 * spandrel(3), 8);
}

TEST(SolidExport, EachModeGivesItsOwnSolid) {
  const Document document = partOf(R"(
    {"id": "plate", "op": "add", "shape": {"type": "box", "size": [40, 30, 5]}},
    {"id": "wide", "op": "subtract", "shape": {"type": "cylinder", "radius": 6, "height": 5}, "at": [20, 15, 0]},
    {"id": "post", "op": "add", "shape": {"type": "cylinder", "radius": 2, "height": 9}, "at": [20, 15, 0]})");
  expectSolid(Written(document, {"plate", "wide"}, Mode::Extended), 6000 - 180 * pi);
  expectSolid(Written(document, {"plate", "wide"}, Mode::Strict), 6000 - 160 * pi);
  expectSolid(Written(document, {"plate", "post", "wide"}, Mode::Naive), 6000 - 164 * pi);
}

TEST(SolidExport, TrueShapesSurviveSavingAndCombining) {
  const Document bush =
      savedAndRead(readDocument(sourcePath("tests/data/freecad/flush.FCStd"), {.parts = {"Bush"}}));
  const double volume = pi * (100 * 14 - 9 * 8 - 25 * 6);
  expectSolid(Written(bush), volume);

  const Document block = partOf({box("block", Operation::Add, {-20, -20, 0}, {20, 20, 14})});
  CombineOptions options{.op = Boolean::Difference};
  options.placement.at = {3, 0, 0};
  expectSolid(Written(combine(block, bush, options).document), 1600 * 14 - volume);

  Document tube = readDocument(sourcePath("tests/data/freecad/tube.step"));
  expectSolid(Written(tube), 160 * pi, 4);
  embedMeshFiles(tube);
  expectSolid(Written(savedAndRead(tube)), 160 * pi, 4);
}

TEST(SolidExport, AShapeThatDoesNotMatchItsFacetsFallsBackAloneAndIsNamed) {
  Document document =
      readDocument(sourcePath("tests/data/freecad/flush.FCStd"), {.parts = {"Bush"}});
  findStep(document, "Drill")->brep = readFile(sourcePath("tests/data/freecad/tube.brep"));
  const Written step(document);
  EXPECT_THAT(step.measures.flattened, ElementsAre("Drill"));
  const double volume = pi * (100 * 14 - 25 * 6) - 8 * polygonArea(3, 32);
  EXPECT_NEAR(readWithGmsh(step.path).volume, volume, 1e-3 * volume);
}

TEST(SolidExport, PartsAreNamedSolidsInTheDocumentsUnits) {
  Document document = partOf(drilledPlate);
  document.units = Unit::Inch;
  document.parts[0].name = "Plätte";
  document.parts.push_back(
      {"Key", {box("key", Operation::Add, {0, 0, 5}, {1, 2, 8})}, {}, "#ff8000"});
  const Written step(document);
  EXPECT_THAT(readFile(step.path), HasSubstr("'INCH'"));
  expectSolid(step, (6006 - 125 * pi) * std::pow(25.4, 3), 13);

  const Document again = readDocument(step.path, {.recognize = true});
  ASSERT_EQ(again.parts.size(), 2U);
  EXPECT_EQ(again.parts[0].name, "Plätte");
  EXPECT_EQ(again.parts[1].name, "Key");
  EXPECT_EQ(again.parts[1].colour, "#ff8000");
}

TEST(SolidExport, ASeriesHasAFileForEachLevelAndCanBeCancelled) {
  const Sandbox folder;
  const Document document = partOf(drilledPlate);
  const Model model = merged(document);
  const ExportRequest request{folder / "a.step", {0, 1}, Mode::Extended, {0, 1}, true};
  int asked = 0;
  EXPECT_THROW(exportLevels(document, model, request, {.isCancelled = [&] { return ++asked > 2; }}),
               Cancelled);
  EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
  exportLevels(document, model, request);
  EXPECT_EQ(readWithGmsh(folder / "a-0.step").faces, 6);
  EXPECT_EQ(readWithGmsh(folder / "a-1.step").faces, 7);
}

}  // namespace
}  // namespace lodestone::test
