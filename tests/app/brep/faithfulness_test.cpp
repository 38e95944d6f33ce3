// What opens is the solid in the file, as Gmsh sees it there.

#include <fmt/core.h>

#include "core/jobs/likeness.hpp"
#include "tests/app/brep/dropping.hpp"

namespace lodestone::test {
namespace {

using testing::IsEmpty;

/// Of the diagonal: the tolerance of our facets and that of Gmsh's together.
constexpr double facetSlack = 4e-3;

void expectTopLevelIs(const Document& document, const std::filesystem::path& solid) {
  const Model model = modelOf(document);
  const Mesh theirs = surfaceByGmsh(solid);
  const std::optional<Mismatch> mismatch = mismatchBetween(
      theirs, wholeMeshOf(model, model.fullPart), facetSlack * length(theirs.bounds().size()));
  EXPECT_EQ(mismatch.value_or(Mismatch()).what, "");
}

/// The name of the entry in which a FreeCAD document stores a shape of an object.
std::string entryOf(const std::string& xml, const std::string& object, const std::string& shape) {
  const std::size_t own = xml.find(fmt::format("<Object name=\"{}\"", object));
  const std::size_t property = xml.find(fmt::format("<Property name=\"{}\"", shape), own);
  const std::size_t start = xml.find("file=\"", property) + 6;
  return xml.substr(start, xml.find('"', start) - start);
}

TEST(Faithfulness, AHoleAcrossTheEdgeOfARoundStaysWithItAndWithoutIt) {
  const Reading reading(stepFixture("hole-vanishes.step"), {.recognize = true});
  EXPECT_THAT(reading.warnings, IsEmpty());
  EXPECT_EQ(Outline(reading.document).features.size(), 3U);
  expectTopLevelIs(reading.document, stepFixture("hole-vanishes.step"));
  expectSolid(Written(reading.document), 28394.134, 8);

  const double block = 60 * 40 * 12;
  expectSolid(writtenWithout("fillet", reading.document), block - pi * 1.5 * 1.5 * 12, 7);
  expectSolid(writtenWithout("hole", reading.document), block - (1 - pi / 4) * 5 * 5 * 60, 7);
}

TEST(Faithfulness, SoDoesOneOfAnotherSize) {
  const Reading reading(stepFixture("hole-border-1.step"), {.recognize = true});
  expectTopLevelIs(reading.document, stepFixture("hole-border-1.step"));
  expectSolid(Written(reading.document), 27414.772, 8);
}

TEST(Faithfulness, AThinCurvedWallIsOnePieceAtAnyTolerance) {
  const double volume = pi * (50 * 50 - 49.95 * 49.95) * 20;
  for (const bool recognize : {false, true}) {
    for (const std::optional<double> tolerance : {std::optional<double>(), std::optional(0.5)}) {
      SCOPED_TRACE(fmt::format("recognize {}, tolerance {}", recognize, tolerance.value_or(0)));
      const Reading reading(stepFixture("thinwall.step"),
                            {.tolerance = tolerance, .recognize = recognize});
      EXPECT_THAT(reading.warnings, IsEmpty());
      const Model model = merged(reading.document);
      EXPECT_EQ(topologyOf(wholeMeshOf(model, model.fullPart)), (Topology{1, 0, 1}));
      EXPECT_NEAR(model.fullVolume, volume, 6e-3 * volume);
      expectSolid(Written(reading.document), volume, 4);

      const Model again = merged(savedAndRead(reading.document, {.tolerance = 0.3}));
      EXPECT_EQ(topologyOf(wholeMeshOf(again, again.fullPart)), (Topology{1, 0, 1}));
    }
  }
}

TEST(Faithfulness, AnExtrudedCurveKeepsToTheToleranceHoweverItIsTrimmed) {
  constexpr double tolerance = 0.05;
  const auto offEllipse = [](const Vec3& point) {
    double least = Bounds::infinity;
    for (int step = 0; step < 5000; ++step) {
      const double angle = 2 * pi * step / 5000;
      least = std::min(least,
                       std::hypot(point.x - 20 * std::cos(angle), point.y - 10 * std::sin(angle)));
    }
    return least;
  };
  for (const char* cut :
       {"Box(9) = {3, -20, 39, 4, 40, 5};", "Cylinder(9) = {5, -20, 20, 0, 40, 0, 6};",
        "Box(9) = {-50, -50, 25, 100, 100, 50}; Rotate{{0, 1, 0}, {0, 0, 25}, 0.5}{ Volume{9}; "
        "}"}) {
    SCOPED_TRACE(cut);
    const Sandbox folder;
    buildWithGmsh(
        fmt::format("Disk(1) = {{0, 0, 0, 20, 10}}; Extrude{{0, 0, 40}}{{ Surface{{1}}; }}\n"
                    "{}\nBooleanDifference{{ Volume{{1}}; Delete; }}{{ Volume{{9}}; Delete; }}\n",
                    cut),
        folder / "prism.step");
    const Reading reading(folder / "prism.step", {.tolerance = tolerance});
    EXPECT_THAT(reading.warnings, IsEmpty());
    const Model model = merged(reading.document);
    const Mesh mesh = wholeMeshOf(model, model.fullPart);
    int onTheWall = 0;
    for (const Triangle& triangle : mesh.triangles) {
      const Corners corners = mesh.cornersOf(triangle);
      // The faces of the cuts, and the two ends, all contain the direction of y.
      if (std::abs(normalized(areaVector(corners)).y) < 0.3) continue;
      ++onTheWall;
      EXPECT_LT(offEllipse((corners[0] + corners[1] + corners[2]) * (1.0 / 3)), tolerance);
    }
    EXPECT_GT(onTheWall, 20);
  }
}

TEST(Faithfulness, AStoredToolOfTheRightVolumeAndCentreButTheWrongShapeIsNotBelieved) {
  const Sandbox folder;
  std::map<std::string, std::string> entries = entriesOf(fixture("drilled.FCStd"));
  const std::string& xml = entries["Document.xml"];
  // The recess is 6 × 3 × 2.
  buildWithGmsh("Box(1) = {2.75, 14.5, 3, 4.5, 4, 2};", folder / "tool.brep");
  entries[entryOf(xml, "Recess", "AddSubShape")] = readFile(folder / "tool.brep");
  writeArchive(folder / "tampered.FCStd", entries);

  const Document document = readDocument(folder / "tampered.FCStd", {});
  expectTopLevelIs(document, folder.write("body.brep", entries[entryOf(xml, "Half", "Shape")]));
  EXPECT_EQ(rowsOf(merged(document)), rowsOf(merged(readDocument(fixture("drilled.FCStd"), {}))));
}

TEST(RealBracket, KeepsItsReleasedIdsAndItsRoundsStayAsThinAsTheyAre) {
  if (corpusPath().empty()) GTEST_SKIP() << "no corpus is configured";
  const Model model =
      modelOf(readDocument(corpusPath() / "step/cube-fan-bracket.step", {.recognize = true}));
  // This hole's centroid is so near to a step of the rounding that a better quadrature renames it.
  EXPECT_THAT(rowsOf(model), testing::Contains("hole-530d"));
  // This round of radius 1 rolls over the end of one of 230 mm³, and must not run on through it.
  const CellMask round = model.cellsIn(model.outline.orderOf({"fillet-4344"}).front());
  EXPECT_LT(model.volumeOf(round), 100);
}

struct RealPart {
  const char* file;
  std::size_t features;     ///< The fewest that it may have.
  const char* object = "";  ///< Of a FreeCAD document: the one that it shows.
};

class RealParts : public testing::TestWithParam<RealPart> {};

TEST_P(RealParts, KeepTheirFeaturesAndTheirSolid) {
  if (corpusPath().empty()) GTEST_SKIP() << "no corpus is configured";
  const Sandbox folder;
  std::filesystem::path file = corpusPath() / GetParam().file;
  const Document document = readDocument(file, {.recognize = true});
  EXPECT_GE(Outline(document).features.size(), GetParam().features);
  if (extensionOf(file) == ".fcstd") {
    std::map<std::string, std::string> entries = entriesOf(file);
    file = folder.write("stored.brep",
                        entries[entryOf(entries["Document.xml"], GetParam().object, "Shape")]);
  }
  expectTopLevelIs(document, file);
}

// From each CAD system of the corpus, those whose recognition ends well within its time.
INSTANTIATE_TEST_SUITE_P(
    Corpus, RealParts,
    testing::Values(RealPart{"step/cube-block.step", 37}, RealPart{"step/cube-flange.step", 7},
                    RealPart{"step/hand-gimbal.step", 14}, RealPart{"step/koch-elbow.step", 8},
                    RealPart{"step/mini-heatsink.step", 33}, RealPart{"step/mini-z-plate.step", 13},
                    RealPart{"step/nist-ctc-01.step", 49}, RealPart{"step/nist-ftc-06.step", 32},
                    RealPart{"step/nist-ftc-09.step", 44}, RealPart{"step/odri-pulley.step", 16},
                    RealPart{"step/openbot-roof.step", 9},
                    RealPart{"step/thor-gripper-bot.step", 31},
                    RealPart{"freecad/PartDesignExample.FCStd", 4, "Body"},
                    RealPart{"freecad-more/assembly3-shaft.FCStd", 3, "Body"},
                    RealPart{"freecad-more/knob.FCStd", 12, "Body"},
                    RealPart{"freecad-more/top-corner.FCStd", 24, "Body"}),
    [](const testing::TestParamInfo<RealPart>& part) {
      std::string name = std::filesystem::path(part.param.file).stem();
      std::erase(name, '-');
      return name;
    });

}  // namespace
}  // namespace lodestone::test
