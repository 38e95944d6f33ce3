#include "core/decimate/decimator.hpp"

#include <gmock/gmock.h>

#include <set>

#include "core/io/formats.hpp"
#include "core/io/mesh/rounding.hpp"
#include "core/lod/surface.hpp"
#include "tests/support/mesh_oracle.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/random_parts.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

using enum Operation;
using testing::HasSubstr;

Mesh fullMeshOf(const Model& model) {
  return meshesOf(model, model.fullPart).front();
}

Decimated thin(const Model& model, const Budget& budget, DecimateOptions options = {}) {
  options.order = model.outline.orderOf({});
  return Decimator(model, std::move(options)).within(budget);
}

Step hole(const std::string& id, double radius, double x, double y) {
  return {
      .id = id, .op = Subtract, .shape = Cylinder{radius, 6, 48}, .placement = {.at = {x, y, -1}}};
}

Document drilledPlate() {
  return partOf({box("plate", Add, {0, 0, 0}, {40, 20, 4}), hole("bore", 6, 10, 10),
                 hole("pin", 0.5, 25, 5), hole("screw", 2, 32, 12)});
}

/// The same solid as one mesh, without its history.
Document plain(const Document& document) {
  const Mesh mesh = fullMeshOf(merged(document));
  Polyhedron surface{.points = mesh.vertices};
  for (const auto& [a, b, c] : mesh.triangles) surface.faces.push_back({a, b, c});
  return partOf({{.id = "mesh", .shape = surface}});
}

/// The vertices within a distance of an upright axis.
std::set<Vec3> near(const Mesh& mesh, const Vec3& axis, double radius) {
  std::set<Vec3> found;
  for (const Vec3& p : mesh.vertices) {
    if (std::hypot(p.x - axis.x, p.y - axis.y) < radius) found.insert(p);
  }
  return found;
}

void expectGuarantees(const Model& model, const Budget& budget, const Decimated& result) {
  const Mesh& mesh = result.meshes.front();
  const Mesh full = fullMeshOf(model);
  const Level top = measureLevels(model, model.outline.orderOf({}), Mode::Extended).back();
  EXPECT_EQ(faultOf(mesh), "");
  for (const Vec3& vertex : mesh.vertices) ASSERT_EQ(mesh::asFloats(vertex), vertex);
  EXPECT_EQ(result.measures.triangles, mesh.triangles.size());
  EXPECT_LE(mesh.triangles.size(), budget.maxTriangles.value_or(noIndex));
  EXPECT_LE(result.measures.error, budget.maxError.value_or(Bounds::infinity));
  EXPECT_LE(result.measures.pieces, top.pieces);
  EXPECT_LE(result.measures.voids, top.voids);
  EXPECT_NEAR(result.measures.error, sampledDifference(full, mesh, 150).error(),
              0.003 + 0.03 * result.measures.error);
  if (budget.enclosing) {
    EXPECT_TRUE(holdsStrictly(mesh, full));
  }
}

void checkAnyBudget(const Document& document) {
  const Model model = merged(document);
  if (isEmpty(model.fullPart)) return;
  Budget budget{.enclosing = anyBelow(3) == 2};
  if (anyBelow(2) == 0) {
    budget.maxTriangles = 12 + fullMeshOf(model).triangles.size() * anyBelow(6) / 4;
  } else {
    // Only a hull holds solids that touch at a point, and that may be far off.
    budget.maxError = budget.enclosing ? 50 : 0.01 + 0.05 * anyBelow(6);
  }
  DecimateOptions options;
  options.orderIsFixed = anyBelow(2) == 1;
  expectGuarantees(model, budget, thin(model, budget, options));
}

TEST(Decimation, KeepsItsGuaranteesOnBoxesThatTouch) {
  forAll(300, [] { checkAnyBudget(anyGridPart(9)); });
}

TEST(Decimation, KeepsItsGuaranteesOnTiltedSolids) {
  forAll(120, [] { checkAnyBudget(anyTiltedPart(5)); });
}

TEST(Decimation, KeepsItsGuaranteesOnTheBearingBlock) {
  const Model model = merged(readDocument(sourcePath("resources/examples/bearing-block.lode")));
  for (const Budget& budget :
       {Budget{400}, Budget{400, {}, true}, Budget{{}, 0.02}, Budget{{}, 0.05, true}}) {
    const Decimated result = thin(model, budget);
    expectGuarantees(model, budget, result);
    EXPECT_FALSE(result.isHull);
  }
}

TEST(Decimation, PartsSolidsThatTouchWithoutChangingThem) {
  for (const Vec3& corner : {Vec3{1, 1, 0}, Vec3{1, 1, 1}}) {
    const Model model =
        merged(partOf({box("a", Add, {0, 0, 0}, {1, 1, 1}), box("b", Add, corner, {2, 2, 2})}));
    ASSERT_NE(faultOf(fullMeshOf(model)), "");
    const Decimated result = thin(model, {24});
    EXPECT_EQ(faultOf(result.meshes[0]), "");
    EXPECT_LT(result.measures.error, 1e-5);
  }
}

TEST(Decimation, EnclosesBeamsThatCrossAtAHeightThatNoFloatHas) {
  const Model model = merged(partOf(
      {box("lower", Add, {0, 2, 0}, {5, 3, 0.1}), box("upper", Add, {2, 0, 0.1}, {3, 5, 1})}));
  const Budget budget{60, {}, true};
  const Decimated result = thin(model, budget);
  expectGuarantees(model, budget, result);
  EXPECT_LT(result.measures.error, 1e-3);
}

TEST(Decimation, DropsASmallHoleAndThinsALargeOne) {
  const Model model = merged(drilledPlate());
  const Decimated result = thin(model, {72});
  EXPECT_THAT(near(result.meshes[0], {25, 5}, 2), testing::IsEmpty());
  EXPECT_THAT(near(result.meshes[0], {10, 10}, 8), testing::SizeIs(testing::Ge(12)));
  // The best level with so few triangles is the bare plate, which is 18.6% off.
  EXPECT_LT(result.measures.error, 0.02);
}

TEST(Decimation, LeavesFlatFacesFlatAndCornersSharp) {
  const Mesh mesh = thin(merged(drilledPlate()), {150}).meshes[0];
  int corners = 0;
  for (const auto& [x, y, z] : mesh.vertices) {
    EXPECT_THAT(z, testing::AnyOf(0, 4));
    corners += (x == 0 || x == 40) && (y == 0 || y == 20) ? 1 : 0;
  }
  EXPECT_EQ(corners, 8);
}

TEST(Decimation, ClosesTheSmallHolesOfAPlainMesh) {
  // Three holes take at least 48 triangles, with the plate's 12.
  const Decimated result = thin(merged(plain(drilledPlate())), {44});
  EXPECT_EQ(faultOf(result.meshes[0]), "");
  EXPECT_LT(result.measures.error, 0.05);
}

TEST(Decimation, LeavesTheFacesOfKeptFeaturesAndNeverTakesDroppedOnes) {
  const Model model = merged(drilledPlate());
  const Decimated result = thin(
      model, {240}, {.kept = {2}, .required = {0}, .dropped = {3}, .isSinglePrecision = false});
  EXPECT_EQ(near(result.meshes[0], {25, 5}, 1), near(fullMeshOf(model), {25, 5}, 1));
  EXPECT_THAT(near(result.meshes[0], {32, 12}, 3), testing::IsEmpty());
  EXPECT_THAT(near(result.meshes[0], {10, 10}, 8), testing::SizeIs(testing::Le(18)));
}

TEST(Decimation, SaysWhatTheSmallestIs) {
  const Model model = merged(drilledPlate());
  EXPECT_THAT(errorOf([&] { thin(model, {3}); }), HasSubstr("the fewest is 4"));
  EXPECT_THAT(errorOf([&] { thin(model, {100}, {.kept = {2}}); }),
              HasSubstr("no mesh with the kept faces has at most 100 triangles; the fewest is "));
}

TEST(Decimation, SharesABudgetBetweenParts) {
  Document document = drilledPlate();
  document.parts.push_back({.history = {{.id = "ball", .shape = Sphere{8, 24}}}});
  const Decimated result = thin(merged(document), {200});
  EXPECT_EQ(result.meshes[0].triangles.size() + result.meshes[1].triangles.size(), 200);
  for (const Mesh& mesh : result.meshes) EXPECT_EQ(faultOf(mesh), "");
}

TEST(Decimation, ItsCurveForetellsWhatABudgetGives) {
  const Model model = merged(drilledPlate());
  Decimator decimator(model, {model.outline.orderOf({})});
  const std::vector<CurvePoint> curve = decimator.curve(false);
  ASSERT_GE(curve.size(), 6);
  EXPECT_LT(curve.back().error, 1e-6);
  for (const auto& [triangles, error] : curve) {
    if (triangles < 12) continue;
    EXPECT_NEAR(decimator.within({triangles}).measures.error, error, 0.3 * error + 1e-6);
  }
}

TEST(Decimation, StopsWhenCancelled) {
  const Model model = merged(drilledPlate());
  Decimator decimator(model, {model.outline.orderOf({})});
  int asked = 0;
  EXPECT_THROW(decimator.within({60}, {.isCancelled = [&] { return ++asked > 3; }}), Cancelled);
  EXPECT_EQ(decimator.within({60}).meshes, thin(model, {60}).meshes);
}

}  // namespace
}  // namespace lodestone::test
