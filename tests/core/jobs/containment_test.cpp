// Points of each true surface come from its equation, and must be inside what was written.

#include <gmock/gmock.h>

#include <numbers>

#include "core/jobs/audit/audit.hpp"
#include "core/lod/surface.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/results.hpp"

namespace lodestone::test {
namespace {

using std::numbers::pi;

struct CurvedSolid {
  const char* name;
  const char* features;
  /// For two numbers from 0 to 1.
  Vec3 (*pointAt)(double, double);
};

Vec3 turned(double radius, double turns, double z) {
  return {radius * std::cos(2 * pi * turns), radius * std::sin(2 * pi * turns), z};
}

const std::vector<CurvedSolid> curvedSolids{
    {"Disc",
     R"({"id": "a", "op": "add", "shape": {"type": "cylinder", "radius": 50, "height": 1}})",
     [](double u, double v) { return turned(50, u, v); }},
    {"Cone",
     R"({"id": "a", "op": "add", "shape": {"type": "cone", "radius": 20, "top_radius": 2, "height": 6, "segments": 16}})",
     [](double u, double v) { return turned(20 - 18 * v, u, 6 * v); }},
    {"Sphere",
     R"({"id": "a", "op": "add", "shape": {"type": "sphere", "radius": 10, "segments": 20}})",
     [](double u, double v) { return turned(10 * std::sin(pi * v), u, 10 * std::cos(pi * v)); }},
    {"EllipticRodsInAMirror",
     R"({"id": "a", "op": "add", "shape": {"type": "cylinder", "radius": 5, "height": 9, "segments": 12},
         "matrix": [[3, 0, 0, 12], [0, 1, 0, 0], [0, 0, 1, 0]], "pattern": {"type": "mirror", "normal": [1, 0, 0]}})",
     [](double u, double v) {
       const Vec3 p = turned(5, u, 9 * v);
       return Vec3{-12 - 3 * p.x, p.y, p.z};
     }},
    {"RodCutAslant",
     R"({"id": "a", "op": "add", "shape": {"type": "cylinder", "radius": 10, "height": 90, "segments": 12}},
        {"id": "b", "op": "subtract", "shape": {"type": "box", "size": [40, 40, 200]},
         "matrix": [[1, 0, 0, -20], [0, 1, 0, -20], [2, 1, 1, -20]]})",
     [](double u, double v) {
       const Vec3 p = turned(10, u, 0);
       return Vec3{p.x, p.y, v * (40 + 2 * p.x + p.y)};
     }},
    {"RoundedEdge",
     R"({"id": "a", "op": "add", "shape": {"type": "box", "size": [20, 20, 20]}},
        {"id": "b", "op": "subtract", "shape": {"type": "fillet", "radius": 15, "edge": [0, 0, 10], "segments": 3}})",
     [](double u, double v) {
       return Vec3{15, 15, 0} + turned(15, 0.5 + u / 4, 20 * v);
     }},
    {"ChamferedRim",
     R"({"id": "a", "op": "add", "shape": {"type": "cylinder", "radius": 20, "height": 10, "segments": 16}},
        {"id": "b", "op": "subtract", "shape": {"type": "chamfer", "distance": 5, "edge": [20, 0, 10], "rim": true}})",
     [](double u, double v) { return turned(20 - 5 * v, u, 5 + 5 * v); }},
    {"BarrelOfArcs",
     R"({"id": "a", "op": "add", "shape": {"type": "revolve", "segments": 24, "profile":
         [[0, -10], [10, -10], [15, -8.66025404], [18.66025404, -5], [20, 0], [18.66025404, 5],
          [15, 8.66025404], [10, 10], [0, 10]]}})",
     [](double u, double v) {
       return turned(10 + 10 * std::sin(pi * v), u, 10 * std::cos(pi * v));
     }},
    {"ExtrudedD",
     R"({"id": "a", "op": "add", "shape": {"type": "extrude", "height": 4, "profile":
         [[10, 0], [8.66025404, 5], [5, 8.66025404], [0, 10], [-5, 8.66025404], [-8.66025404, 5], [-10, 0]]}})",
     [](double u, double v) { return turned(10, u / 2, 4 * v); }}};

class Containment : public testing::TestWithParam<CurvedSolid> {
 protected:
  int pointsOutside(const ExportPlan& plan) const {
    constexpr int around = 97, along = 9;
    const Exported part(partOf(GetParam().features), plan);
    EXPECT_THAT(part.warnings, testing::IsEmpty());
    int outside = 0;
    for (int i = 0; i < around; ++i) {
      for (int j = 0; j <= along; ++j)
        outside += !part.contains(GetParam().pointAt((i + 0.5) / around, 1.0 * j / along));
    }
    return outside;
  }
};

TEST_P(Containment, ConvexPiecesAndEnclosingMeshesHoldTheTrueSurface) {
  EXPECT_GT(pointsOutside({}), 400) << "the facets alone do not";
  EXPECT_EQ(pointsOutside({.convex = 1}), 0);
  EXPECT_EQ(pointsOutside({.convex = 4}), 0);
  for (const Budget& budget :
       {Budget{5000, {}, true}, Budget{60, {}, true}, Budget{{}, 0.15, true}})
    EXPECT_EQ(pointsOutside({.budgets = {budget}, .decimate = true}), 0);
}

TEST_P(Containment, TheAuditRefusesTheFacetsAlone) {
  const Document document = partOf(GetParam().features);
  const Model model = merged(document);
  const Order order = model.outline.orderOf({});
  TrueForm trueForm(document);
  for (const Result::Form form : {Result::Form::ConvexPieces, Result::Form::Enclosing}) {
    const Result facets{order, sizeOf(order) - 1, form, meshesOf(model, model.fullPart)};
    EXPECT_THAT(audit({facets}, {.order = order}, model, trueForm).front().otherWarnings(),
                testing::ElementsAre(testing::HasSubstr("curved faces stick out")));
  }
}

INSTANTIATE_TEST_SUITE_P(Of, Containment, testing::ValuesIn(curvedSolids),
                         [](const auto& solid) { return solid.param.name; });

TEST(AHull, IsThePolygonAroundACircleAndNoLargerThanAnIntendedPolygon) {
  const Exported disc(partOf(curvedSolids.front().features), {.convex = 1});
  EXPECT_NEAR(disc.mesh.volume() / (32 * 50 * 50 * std::tan(pi / 32)), 1, 1e-3);
  const Exported nut(
      partOf(
          R"({"id": "a", "op": "add", "shape": {"type": "cylinder", "radius": 10, "height": 5, "segments": 6}})"),
      {.convex = 1});
  EXPECT_NEAR(nut.mesh.volume() / (5 * polygonArea(10, 6)), 1, 1e-4);
}

}  // namespace
}  // namespace lodestone::test
