#include <gmock/gmock.h>

#include <numbers>

#include "core/io/formats.hpp"
#include "core/jobs/verify.hpp"
#include "core/lod/direct.hpp"
#include "core/lod/display.hpp"
#include "core/lod/surface.hpp"
#include "core/solids/shape_solids.hpp"
#include "tests/core/lod/voxel_oracle.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/random_parts.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

using enum Operation;
using testing::ElementsAre;

constexpr std::array modes{Mode::Extended, Mode::Strict, Mode::Naive};

/// How often a closed mesh winds around a point, by solid angles.
long windingOf(const Mesh& mesh, const Vec3& point) {
  double angle = 0;
  for (const Triangle& triangle : mesh.triangles) {
    const auto to = [&](int i) { return normalized(mesh.vertices[triangle[i]] - point); };
    const Vec3 a = to(0), b = to(1), c = to(2);
    angle += std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
  }
  return std::lround(angle / (2 * std::numbers::pi));
}

TEST(Levels, SlotRibAndNotchInEachMode) {
  const Document document = readDocument(sourcePath("tests/data/cases/slot-rib-notch.lode"));
  for (const Engine engine : {Engine::Nef, Engine::Sections}) {
    const Model model = modelOf(document, {engine, false});
    EXPECT_THAT(volumesOf(model, document.order, Mode::Extended),
                ElementsAre(48000, 36000, 36000, 38000));
    EXPECT_THAT(volumesOf(model, document.order, Mode::Strict),
                ElementsAre(48000, 40000, 38000, 38000));
    EXPECT_THAT(volumesOf(model, document.order, Mode::Naive),
                ElementsAre(48000, 36000, 36000, 38400));
  }
}

// Lee's equations 5 to 12, on three boxes whose seven Venn regions all have a different volume:
// A 24 alone, B 30 alone, C 9 alone; A and B 6, A and C 12, B and C 15; all three 3.
struct Equation {
  int number;
  Operation b, c;
  std::vector<std::string> order;
  double afterOneStep, result;
};

TEST(Levels, LeesEquations5To12) {
  constexpr double a = 45, all = 99;
  const std::vector<Equation> equations{
      {5, Add, Add, {"A", "B", "C"}, a + 30, all},                 // A ∪ (B − C)
      {6, Add, Add, {"A", "C", "B"}, a + 24, all},                 // A ∪ C
      {7, Subtract, Subtract, {"A", "B", "C"}, a - 6, 24},         // A − (B − C)
      {8, Subtract, Subtract, {"A", "C", "B"}, a - 15, 24},        // A − C
      {9, Add, Subtract, {"A", "B", "C"}, a + 30, 24 + 30 + 6},    // A ∪ (B − C)
      {10, Add, Subtract, {"A", "C", "B"}, a - 15, 24 + 30 + 6},   // A − C
      {11, Subtract, Add, {"A", "B", "C"}, a - 6, 24 + 9 + 30},    // A − (B − C)
      {12, Subtract, Add, {"A", "C", "B"}, a + 24, 24 + 9 + 30}};  // A ∪ C
  for (const Equation& equation : equations) {
    SCOPED_TRACE(equation.number);
    Step c{.id = "C",
           .op = equation.c,
           .shape = Extrude{{{{0, 2}, {10, 2}, {10, 3}, {3, 3}, {3, 4}, {0, 4}}}, 3}};
    Document document = partOf(
        {box("A", Add, {0, 0, 0}, {5, 3, 3}), box("B", equation.b, {4, 0, 0}, {10, 3, 3}), c});
    document.order = equation.order;
    EXPECT_THAT(volumesOf(merged(document), equation.order, Mode::Strict),
                ElementsAre(a, equation.afterOneStep, equation.result));
    EXPECT_EQ(volumesOf(merged(document), equation.order, Mode::Extended).back(), equation.result);
    EXPECT_THAT(verify(document, {.randomOrders = 0}).differences, testing::IsEmpty());
  }
}

TEST(Levels, MatchAPointByPointOracleInEveryMode) {
  forAll(150, [] {
    const Document document = anyGridPart(8);
    const Model model = merged(document);
    const Order order = anyOrder(model.outline.features.size());
    for (const Mode mode : modes) {
      const std::vector<Level> levels = measureLevels(model, order, mode);
      for (Index k = 0; k < order.size(); ++k) {
        const Oracle oracle(document, model.outline.idsOf(order), k + 1);
        const Mesh mesh = meshesOf(model, cellsAt(model, order, mode, k)).front();
        int volume = 0, full = 0, missing = 0, extra = 0;
        for (int i = 0; i < gridSize * gridSize * gridSize; ++i) {
          const auto [row, x] = std::div(i, gridSize);
          const auto [z, y] = std::div(row, gridSize);
          const Vec3 center{x + 0.5, y + 0.5, z + 0.5};
          const bool isSolid = oracle.isSolid(center, mode);
          const bool isInFull = oracle.isInFullPart(center);
          ASSERT_EQ(windingOf(mesh, center), isSolid) << nameOf(mode) << " level " << k;
          volume += isSolid;
          full += isInFull;
          missing += isInFull && !isSolid;
          extra += isSolid && !isInFull;
        }
        EXPECT_TRUE(isClosed(mesh));
        EXPECT_NEAR(levels[k].volume, volume, 1e-9);
        EXPECT_NEAR(levels[k].area, mesh.area(), 1e-9);
        EXPECT_EQ(levels[k].triangles, mesh.triangles.size());
        EXPECT_EQ(levels[k].encloses, missing == 0);
        EXPECT_NEAR(levels[k].error * full, full > 0 ? missing + extra : 0, 1e-9);
      }
    }
  });
}

TEST(Levels, EveryOrderEndsAtTheSameSolid) {
  forAll(40, [] {
    const Model model = merged(anyTiltedPart(6));
    const Order order = anyOrder(model.outline.features.size());
    for (const Mode mode : {Mode::Extended, Mode::Strict}) {
      Selection selection(model, mode, order);
      for (const Index feature : order) selection.toggle(feature);
      EXPECT_EQ(selection.solid(), model.fullPart);
    }
  });
}

TEST(Levels, ShowNoTraceOfInactiveFeatures) {
  forAll(40, [] {
    Document document = anyTiltedPart(4);
    const Model alone = merged(document);
    const Index top = sizeOf(alone.outline.features) - 1;
    document.parts[0].history.push_back(group("rest", Add, anyTiltedPart(3, "g").parts[0].history));
    const Model model = merged(document);
    const Order order = model.outline.orderOf({});

    const Mesh mesh = meshesOf(model, cellsAt(model, order, Mode::Extended, top)).front();
    const Mesh expected = meshesOf(alone, alone.fullPart).front();
    EXPECT_EQ(std::set(mesh.vertices.begin(), mesh.vertices.end()),
              std::set(expected.vertices.begin(), expected.vertices.end()));
    EXPECT_EQ(mesh.triangles.size(), expected.triangles.size());
    EXPECT_EQ(measureLevels(model, order, Mode::Extended)[top].triangles,
              expected.triangles.size());
  });
}

TEST(Levels, PartsCoexistAndAreNeverUnited) {
  const Document document{.parts = {Part{"left", {box("a", Add, {0, 0, 0}, {2, 2, 2})}},
                                    Part{"right",
                                         {box("b", Add, {1, 0, 0}, {3, 2, 2}),
                                          box("c", Subtract, {0, 0, 1}, {3, 2, 2})}}}};
  const Model model = merged(document);
  EXPECT_THAT(volumesOf(model, {}), ElementsAre(8, 16, 12));
  for (const Mesh& mesh : meshesOf(model, model.fullPart)) EXPECT_EQ(mesh.triangles.size(), 12);
  EXPECT_THAT(verify(document).differences, testing::IsEmpty());
}

TEST(Levels, LinkedStepsSwitchTogether) {
  Document document =
      partOf({box("block", Add, {0, 0, 0}, {4, 4, 4}), box("cut", Subtract, {0, 0, 0}, {1, 1, 1}),
              box("fill", Add, {4, 0, 0}, {7, 1, 1})});
  document.parts[0].history[2].linked = true;
  EXPECT_THAT(volumesOf(merged(document), {"cut"}), ElementsAre(3, 66));
}

TEST(Display, DrawsABoxWithTwelveCreasesAndOnlyThose) {
  const auto model = std::make_shared<const Model>(merged(partOf(
      R"({"id": "box", "op": "add", "shape": {"type": "box", "size": [4, 4, 4]}},
         {"id": "pin", "op": "add", "shape": {"type": "cylinder", "radius": 1, "height": 6}, "at": [2, 2, 1]})")));
  const Order order = model->outline.orderOf({});
  const Frame plain = Display(model).frameOf(cellsAt(*model, order, Mode::Extended, 0));
  EXPECT_EQ(plain.creases.size(), 12);
  EXPECT_NEAR((Mesh{model->set->vertices, plain.triangles}.volume()), 64, 1e-9);

  const Frame full = Display(model).frameOf(model->fullPart);
  EXPECT_EQ(full.softEdges.size(), 32);
  const auto byPin = std::count_if(full.facets.begin(), full.facets.end(), [&](Index facet) {
    return ownerOf(*model, facet, {true, true}) == 1;
  });
  EXPECT_EQ(byPin, 2 * 32 + 30);
}

TEST(Verify, AgreesWithLeesEquationsOnRandomParts) {
  forAll(15, [] {
    EXPECT_THAT(verify(anyGridPart(6), {.randomOrders = 1}).differences, testing::IsEmpty());
  });
  forAll(4, [] {
    EXPECT_THAT(verify(anyTiltedPart(3), {.randomOrders = 1}).differences, testing::IsEmpty());
  });
}

TEST(Verify, FailsOnTheSmallestDifference) {
  const auto withHoleAt = [](double x) {
    return partOf(
        {box("block", Add, {0, 0, 0}, {8, 8, 8}), box("hole", Subtract, {x, 1, 1}, {x + 1, 2, 2})});
  };
  const Verdict verdict =
      verifyModels(withHoleAt(1), {merged(withHoleAt(1 + 0x1p-40))}, {.randomOrders = 0});
  EXPECT_EQ(verdict.levels, 6);
  // The hole's level in each mode; the strict mode does not show an inactive cut in the first
  // feature.
  EXPECT_EQ(verdict.differences.size(), 3);
}

}  // namespace
}  // namespace lodestone::test
