// Parts with known features are written as STEP, and must give those features back.

#include <fmt/core.h>

#include <random>

#include "tests/app/brep/solids.hpp"
#include "tests/core/io/freecad/checks.hpp"

namespace lodestone::test {
namespace {

using testing::UnorderedElementsAre;
using testing::UnorderedElementsAreArray;

std::vector<std::string> namesIn(const Document& document) {
  std::vector<std::string> names;
  for (const Outline::Feature& feature : Outline(document).features) names.push_back(feature.label);
  return names;
}

Document recognized(const std::filesystem::path& path) {
  return readDocument(path, {.recognize = true, .useCache = false});
}

const Step& featureNamed(const Document& document, const std::string& name) {
  const History& history = document.parts.at(0).history;
  return history.at(std::find_if(history.begin(), history.end(),
                                 [&](const Step& step) { return step.name == name; }) -
                    history.begin());
}

/// A plate of 90 × 60 × 12 with a feature of its own size on each of six sites.
struct RandomPart {
  explicit RandomPart(unsigned seed) {
    std::mt19937 random(seed);
    for (int site = 0; site < 6; ++site) {
      const int size = 3 + site;
      const int depth = 3 + static_cast<int>(random() % 4);
      const auto put = [&](const char* op, const std::string& shape, const std::string& name) {
        text += fmt::format(
            R"(, {{"id": "f{}", "op": "{}", "shape": {{{}}}, "rotate": [0, 0, {}], "at": [{}, {}, 12]}})",
            site, op, shape, random() % 90, 17 + site % 3 * 28, 17 + site / 3 * 26);
        names.push_back(name);
      };
      switch ((seed + site * (1 + seed % 2 * 2)) % 7) {
        case 0:
          put("subtract", fmt::format(R"("type": "hole", "diameter": {})", size),
              fmt::format("Hole ⌀{} through", size));
          break;
        case 1:
          put("subtract",
              fmt::format(R"("type": "hole", "diameter": {}, "depth": {})", size, depth),
              fmt::format("Hole ⌀{} × {}", size, depth));
          break;
        case 2:
          put("subtract",
              fmt::format(
                  R"("type": "counterbored_hole", "diameter": {}, "head_diameter": {}, "head_depth": {})",
                  size, size + 4, depth),
              fmt::format("Hole ⌀{} through, counterbore ⌀{}", size, size + 4));
          break;
        case 3:
          put("subtract",
              fmt::format(R"("type": "countersunk_hole", "diameter": {}, "head_diameter": {})",
                          size, size + 4),
              fmt::format("Hole ⌀{} through, countersunk", size));
          break;
        case 4:
          put("subtract",
              fmt::format(R"("type": "pocket", "width": {}, "length": {}, "depth": {})", size + 3,
                          size + 6, depth),
              fmt::format("Pocket {} × {} × {}", size + 6, size + 3, depth));
          break;
        case 5:
          put("add", fmt::format(R"("type": "boss", "diameter": {}, "height": {})", size, depth),
              fmt::format("Boss ⌀{} × {}", size, depth));
          break;
        default:
          put("add",
              fmt::format(R"("type": "tenon", "width": 2, "length": {}, "height": {})", size + 6,
                          depth),
              fmt::format("Rib {} × 2 × {}", size + 6, depth));
      }
    }
    const unsigned radius = 1 + random() % 4;
    text += fmt::format(R"(,
      {{"id": "a", "op": "subtract", "shape": {{"type": "fillet", "edge": [0, 0, 6], "radius": {0}}}}},
      {{"id": "b", "op": "subtract", "shape": {{"type": "chamfer", "edge": [90, 30, 0], "distance": {0}}}}})",
                        radius);
    names.insert(names.end(),
                 {fmt::format("Fillet R{}", radius), fmt::format("Chamfer {}", radius)});
  }

  std::string text =
      R"({"id": "plate", "op": "add", "shape": {"type": "box", "size": [90, 60, 12]}})";
  std::vector<std::string> names{"part"};
};

class RandomParts : public testing::TestWithParam<unsigned> {};

TEST_P(RandomParts, GiveTheirFeaturesBack) {
  const RandomPart part(GetParam());
  Document original = partOf(part.text);
  // Every other part is turned, so that no face lies along an axis.
  if (GetParam() % 2 == 1) {
    original = partOf({group("all", Operation::Add, original.parts[0].history)});
    original.parts[0].history[0].placement.rotate = {17, 29, 11.0 * GetParam()};
  }
  const Written step(original);
  const Document document = recognized(step.path);
  EXPECT_THAT(namesIn(document), UnorderedElementsAreArray(part.names));

  const Model model = merged(document);
  for (const Level& level : measureLevels(model, model.outline.orderOf({}), Mode::Extended)) {
    EXPECT_EQ(level.pieces + level.voids, 1U);
  }
  expectSolid(Written(document, {"body"}), 90 * 60 * 12, 6);
  expectSolid(Written(document), step.measures.volume, static_cast<int>(step.measures.faces));
}

INSTANTIATE_TEST_SUITE_P(Recognition, RandomParts, testing::Range(0U, 6U));

TEST(Recognition, PeelsAPocketFromUnderItsFilletsAndFindsStepsSlotsAndVoids) {
  const Written step(partOf(R"(
    {"id": "block", "op": "add", "shape": {"type": "box", "size": [80, 40, 20]}},
    {"id": "pocket", "op": "subtract", "at": [40, 20, 20],
     "shape": {"type": "pocket", "width": 20, "length": 16, "depth": 6, "corner_radius": 3}},
    {"id": "floor", "op": "add", "shape": {"type": "fillet", "edge": [40, 12, 14], "rim": true, "radius": 1}},
    {"id": "step", "op": "subtract", "shape": {"type": "step", "depth": 4}, "at": [74, 0, 20]},
    {"id": "slot", "op": "subtract", "shape": {"type": "slot", "width": 4, "depth": 3}, "at": [15, 0, 20]},
    {"id": "void", "op": "subtract", "shape": {"type": "box", "size": [5, 4, 3]}, "at": [20, 20, 3]})"));
  EXPECT_THAT(namesIn(recognized(step.path)),
              UnorderedElementsAre("part", "Fillet R1", "Fillet R3", "Fillet R3", "Fillet R3",
                                   "Fillet R3", "Pocket 20 × 16 × 6", "Step 40 × 6 × 4",
                                   "Slot 40 × 4 × 3", testing::StartsWith("Void")));
}

TEST(Recognition, EqualHolesAreOnePatternThatCanBeExploded) {
  const Written step(partOf(R"(
    {"id": "disc", "op": "add", "shape": {"type": "cylinder", "radius": 30, "height": 20}},
    {"id": "ring", "op": "subtract", "shape": {"type": "hole", "diameter": 4}, "at": [22, 0, 20],
     "pattern": {"type": "circular", "count": 5}},
    {"id": "grid", "op": "subtract", "shape": {"type": "hole", "diameter": 2}, "at": [-5, -3, 20],
     "pattern": {"type": "grid", "columns": 3, "column_step": [5, 0, 0], "rows": 2, "row_step": [0, 6, 0]}},
    {"id": "side", "op": "subtract", "shape": {"type": "hole", "diameter": 3, "depth": 4},
     "rotate": [0, 90, 0], "at": [31, 0, 4], "pattern": {"type": "linear", "count": 3, "step": [0, 0, 6]}})"));
  Document document = recognized(step.path);
  const std::vector<std::string> names = namesIn(document);
  ASSERT_EQ(names.size(), 4U);
  EXPECT_EQ(instanceCount(std::get<CircularPattern>(
                featureNamed(document, "Hole ⌀4 through").pattern.value())),
            5);
  EXPECT_EQ(instanceCount(
                std::get<GridPattern>(featureNamed(document, "Hole ⌀2 through").pattern.value())),
            6);
  EXPECT_EQ(recognized(step.path), document);

  // Those in the curved wall each have facets of their own.
  const double volume = volumeOf(document);
  for (const Outline::Feature& feature : Outline(document).features) {
    if (feature.id != "body") explodePattern(document, feature.id);
  }
  EXPECT_EQ(namesIn(document).size(), 1U + 5 + 6 + 3);
  EXPECT_NEAR(volumeOf(document), volume, 1e-9 * volume);
}

TEST(Recognition, SplinesThatAreCylindersAndPlanesCountAsSuch) {
  // An uneven scale turns every surface of a stored shape into a spline.
  Document tube = readDocument(sourcePath("tests/data/freecad/tube.step"));
  tube.parts[0].history[0].placement = Placement::of({scaling({1, 1, 2})});
  const Written step(tube);
  ASSERT_EQ(readFile(step.path).find("CYLINDRICAL_SURFACE"), std::string::npos);
  const Document document = recognized(step.path);
  EXPECT_THAT(namesIn(document), UnorderedElementsAre("part", "Hole ⌀6 through"));
  expectSolid(Written(document, {"body"}), 500 * pi, 3);
}

TEST(Recognition, LetteringIsOneFeature) {
  const Written step(fromCsg(R"(difference() { cube(size = [80, 30, 5]);
    multmatrix([[1, 0, 0, 5], [0, 1, 0, 8], [0, 0, 1, 4], [0, 0, 0, 1]]) { linear_extrude(height = 2) {
      text(text = "FAKE", size = 10, spacing = 1.2, font = "DejaVu Sans"); } } })"));
  EXPECT_THAT(namesIn(recognized(step.path)),
              UnorderedElementsAre("part", testing::StartsWith("Lettering")));
}

TEST(Recognition, TheExampleHasHolesAndFilletsAndIsOneFeatureWithoutIt) {
  const auto path = sourcePath("resources/examples/bracket.step");
  const Document plain = readDocument(path);
  EXPECT_THAT(namesIn(plain), UnorderedElementsAre("bracket"));
  const Document document = recognized(path);
  EXPECT_NE(findStep(document, plain.parts[0].history[0].id), nullptr);
  EXPECT_THAT(namesIn(document),
              testing::IsSupersetOf({"Hole ⌀22 through", "Fillet R8", "Rib 30 × 4 × 30"}));
  EXPECT_EQ(featureNamed(document, "Addition 90 × 10 × 50").kind, "addition");
  EXPECT_NEAR(volumeOf(document), volumeOf(plain), 2e-3 * volumeOf(plain));
}

TEST(Recognition, FreecadFeaturesHaveKindsAndSplitByOriginalsAndProfiles) {
  const auto path = sourcePath("tests/data/freecad/drilled.FCStd");
  const Document plain = readDocument(path);
  EXPECT_EQ(findStep(plain, "Screw")->kind, "hole");
  EXPECT_EQ(findStep(plain, "Screw")->size, 3);
  EXPECT_EQ(findStep(plain, "Recess")->kind, "pocket");
  EXPECT_THAT(findStep(plain, "Row")->needs, UnorderedElementsAre("Pin", "Dent"));

  const Document document = recognized(path);
  EXPECT_THAT(rowsOf(merged(document)), testing::IsSupersetOf(rowsOf(merged(plain))));
  std::vector<double> holes;
  forEachStep(document, [&](const Step& step) {
    if (step.kind == "hole") holes.push_back(step.size.value());
  });
  EXPECT_THAT(holes, UnorderedElementsAre(6, 6, 4, 4, 3, 3, 1, 1));
  expectSolid(Written(document), 2 * (3000 - 36 - pi * 5 * (4 + 9 + 2.25)) + 3 * pi * (3 - 0.25));
}

TEST(Recognition, AFreecadSolidWithoutHistoryIsPeeled) {
  const Sandbox folder;
  const Written brep(partOf(drilledPlate), {}, Mode::Extended, "plate.brep");
  writeArchive(folder / "a.FCStd", {{"It.brp", readFile(brep.path)}, {"Document.xml", R"(
    <Document><Objects><Object type="Part::Feature" name="It"/></Objects><ObjectData><Object name="It">
    <Properties><Property name="Shape"><Part file="It.brp"/></Property></Properties>
    </Object></ObjectData></Document>)"}});
  EXPECT_THAT(namesIn(recognized(folder / "a.FCStd")),
              UnorderedElementsAre("It", "Hole ⌀10 through"));
}

}  // namespace
}  // namespace lodestone::test
