#include "core/convex/decomposition.hpp"

#include <gmock/gmock.h>

#include "core/io/formats.hpp"
#include "core/lod/surface.hpp"
#include "core/merge/nef.hpp"
#include "tests/support/mesh_oracle.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/random_parts.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

using enum Operation;
using testing::HasSubstr;
using testing::SizeIs;

ConvexDecomposition piecesOf(const Model& model, const ConvexOptions& options) {
  const Order order = model.outline.orderOf({});
  return convexPiecesOf(model, order, Mode::Extended, sizeOf(order) - 1, options);
}

Solid exactly(const Mesh& mesh) {
  Solid solid;
  for (const auto& [x, y, z] : mesh.vertices) solid.points.push_back({x, y, z});
  for (const auto& [a, b, c] : mesh.triangles) solid.faces.push_back({{{a, b, c}}});
  return solid;
}

bool holds(const Mesh& hull, const Vec3& point, double slack = 0) {
  return std::ranges::all_of(hull.triangles, [&](const Triangle& triangle) {
    const Corners t = hull.cornersOf(triangle);
    return dot(areaVector(t), point - t[0]) <= slack * length(areaVector(t));
  });
}

bool isFree(const ConvexDecomposition& convex, const Vec3& point) {
  return std::ranges::none_of(convex.pieces, [&](auto& piece) { return holds(piece.hull, point); });
}

void expectGuarantees(const Model& model, const ConvexDecomposition& convex, std::size_t most) {
  EXPECT_LE(convex.pieces.size(), most);
  Mesh all;
  for (const ConvexPiece& piece : convex.pieces) {
    EXPECT_LE(piece.hull.vertices.size(), 64);
    EXPECT_EQ(faultOf(piece.hull), "");
    for (const Vec3& vertex : piece.hull.vertices) ASSERT_TRUE(holds(piece.hull, vertex, 1e-6));
    all.append(piece.hull);
  }
  const Difference difference = sampledDifference(meshesOf(model, model.fullPart)[0], all, 150);
  EXPECT_EQ(difference.missing, 0);
  EXPECT_NEAR(convex.excess, difference.extra, 0.003 + 0.03 * convex.excess);
}

Step hole(const std::string& id, double radius, const Vec3& at) {
  return {.id = id, .op = Subtract, .shape = Cylinder{radius, 20, 32}, .placement = {.at = at}};
}

Document tray() {
  return partOf({box("block", Add, {0, 0, 0}, {40, 30, 20}),
                 box("pocket", Subtract, {2, 2, 2}, {38, 28, 21})});
}

TEST(ConvexPieces, KeepTheirGuarantees) {
  forAll(80, [] {
    const Model model = merged(anyBelow(2) == 0 ? anyGridPart(9) : anyTiltedPart(4));
    if (isEmpty(model.fullPart)) return;
    const std::size_t most = 1 + anyBelow(6);
    expectGuarantees(model, piecesOf(model, {most}), most);
  });
}

TEST(ConvexPieces, LeaveNothingOfThePartByNefPolyhedraEither) {
  const Model model = merged(partOf({box("plate", Add, {0, 0, 0}, {3.3, 2.1, 0.1}),
                                     {.id = "post",
                                      .shape = Cylinder{0.4, 2, 5},
                                      .placement = {.rotate = {17, 23, 0}, .at = {1, 1, -0.3}}}}));
  Nef left = Nef::ofTool({exactSolidOf(model, model.fullPart)});
  for (const ConvexPiece& piece : piecesOf(model, {3}).pieces) {
    EXPECT_THAT(left.surface().faces, testing::Not(testing::IsEmpty()));
    left = left - Nef::ofShell(exactly(piece.hull));
  }
  EXPECT_THAT(left.surface().faces, testing::IsEmpty());
}

TEST(ConvexPieces, OneIsTheHull) {
  // The pocket is 36 × 26 × 18, of a block of 24000.
  EXPECT_NEAR(piecesOf(merged(tray()), {1}).excess, 16848.0 / 7152, 1e-3);
}

TEST(ConvexPieces, OneAroundABallHasFewVerticesAndLittleExcess) {
  const Model model = merged(partOf({{.id = "ball", .shape = Sphere{5, 48}}}));
  const ConvexDecomposition convex = piecesOf(model, {1});
  expectGuarantees(model, convex, 1);
  EXPECT_LT(convex.excess, 0.1);
}

TEST(ConvexPieces, ATrayIsFiveBoxesHoweverManyAreAllowed) {
  const ConvexDecomposition convex =
      piecesOf(merged(tray()), {.mostPieces = 12, .findsPrimitives = true});
  ASSERT_THAT(convex.pieces, SizeIs(5));
  EXPECT_LT(convex.excess, 1e-3);
  for (const ConvexPiece& piece : convex.pieces) {
    EXPECT_EQ(piece.primitive.value().kind, ConvexPrimitive::Kind::Box);
  }
}

TEST(ConvexPieces, AreAsFewAsALimitOnTheExcessAllows) {
  const Model model = merged(tray());
  EXPECT_THAT(piecesOf(model, {12, 0.01}).pieces, SizeIs(5));
  EXPECT_THAT(piecesOf(model, {12, 3}).pieces, SizeIs(1));
  EXPECT_THAT(errorOf([&] { piecesOf(model, {2, 0.01}); }), HasSubstr("allow more pieces"));
}

TEST(ConvexPieces, LeaveAKeptBoreOpenOrSayThatTheyAreTooFew) {
  const Model model =
      merged(partOf({box("plate", Add, {0, 0, 0}, {60, 40, 4}),
                     box("rib", Add, {0, 0, 4}, {3, 40, 30}), hole("bore", 1.5, {10, 17, -1})}));
  EXPECT_FALSE(isFree(piecesOf(model, {8}), {10, 17, 2}));
  const ConvexDecomposition convex = piecesOf(model, {.mostPieces = 8, .kept = {2}});
  expectGuarantees(model, convex, 8);
  ASSERT_THAT(convex.openings, SizeIs(1));
  EXPECT_GE(convex.openings[0].share, 0.7);
  const double clear = 0.97 * 1.5 * convex.openings[0].share;
  for (int i = 0; i < 200; ++i) {
    EXPECT_TRUE(isFree(convex, {10 + clear * std::cos(i), 17 + clear * std::sin(i), 0.15 * i}));
  }
  EXPECT_THAT(piecesOf(model, {.mostPieces = 4, .kept = {2}}).pieces, SizeIs(4));
  EXPECT_THAT(errorOf([&] { piecesOf(model, {.mostPieces = 2, .kept = {2}}); }),
              HasSubstr("too few convex pieces to leave \"bore\" open: that takes 4, not 2"));
}

TEST(ConvexPieces, LeaveASlotAndABlindHoleOpen) {
  const Model model = merged(
      partOf({box("block", Add, {0, 0, 0}, {60, 40, 10}),
              box("slot", Subtract, {10, 10, -1}, {14, 30, 11}), hole("blind", 3, {40, 20, 4})}));
  const ConvexDecomposition slot = piecesOf(model, {.mostPieces = 4, .kept = {1}});
  EXPECT_TRUE(isFree(slot, {10.2, 10.5, 5}) && isFree(slot, {13.8, 29.5, 5}));
  const ConvexDecomposition blind = piecesOf(model, {.mostPieces = 6, .kept = {2}});
  EXPECT_TRUE(isFree(blind, {41.9, 20, 4.5}) && isFree(blind, {40, 18.1, 9}));
}

// Each of these cuts has only slivers to itself, and keeping those open took pieces without end.
TEST(ConvexPieces, LeaveOpenASlotThatIsDrawnAsARowOfHoles) {
  History history{box("plate", Add, {0, 0, 0}, {60, 40, 4})};
  std::vector<Index> kept;
  for (Index i = 1; i <= 9; ++i) {
    history.push_back(hole("hole-" + std::to_string(i), 2, {29 + 0.2 * i, 20, -1}));
    kept.push_back(i);
  }
  const Model model = merged(partOf(history));
  const ConvexDecomposition convex = piecesOf(model, {.mostPieces = 6, .kept = kept});
  expectGuarantees(model, convex, 6);
  EXPECT_THAT(convex.openings, SizeIs(9));
  for (int i = 0; i < 20; ++i) {
    EXPECT_TRUE(isFree(convex, {30 + 1.8 * std::cos(i), 20 + 1.3 * std::sin(i), 0.2 * i}));
  }
}

TEST(ConvexPieces, AreRefusedForHolesFarTooManyToKeep) {
  History history{box("plate", Add, {0, 0, 0}, {200, 200, 4})};
  std::vector<Index> kept;
  for (int i = 0; i < 150; ++i) {
    const double x = 10 + 1.2 * i, y = 10 + (i * 47) % 180;
    kept.push_back(i + 1);
    history.push_back(box("slot-" + std::to_string(i), Subtract, {x, y, -1}, {x + 1, y + 1, 5}));
  }
  const Model model = merged(partOf(history));
  EXPECT_THAT(errorOf([&] { piecesOf(model, {.mostPieces = 8, .kept = kept}); }),
              HasSubstr("8 convex pieces are far too few to leave \"slot-0\", "));
}

TEST(ConvexPieces, AreSharedOutAmongParts) {
  Document document = tray();
  document.parts.push_back({.history = {box("lid", Add, {0, 0, 20}, {40, 30, 22})}});
  const Model model = merged(document);
  const ConvexDecomposition convex = piecesOf(model, {6});
  EXPECT_LT(convex.excess, 1e-3);
  EXPECT_EQ(convex.pieces.back().part, 1);
  EXPECT_THAT(errorOf([&] { piecesOf(model, {1}); }), HasSubstr("each of the 2 parts"));
}

TEST(ConvexPieces, ContainTheBearingBlock) {
  const Model model = merged(readDocument(sourcePath("resources/examples/bearing-block.lode")));
  const ConvexDecomposition convex = piecesOf(model, {12});
  expectGuarantees(model, convex, 12);
  EXPECT_LT(convex.excess, 0.25);
}

}  // namespace
}  // namespace lodestone::test
