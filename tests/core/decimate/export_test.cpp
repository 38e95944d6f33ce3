#include "core/jobs/export.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "core/io/formats.hpp"
#include "core/io/mesh/mesh_files.hpp"
#include "core/jobs/plain_mesh.hpp"
#include "core/lod/surface.hpp"
#include "tests/support/mesh_oracle.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/stl_check.hpp"

namespace lodestone::test {
namespace {

using enum Operation;
using testing::ElementsAre;
using testing::HasSubstr;

class Export : public testing::Test {
 protected:
  std::vector<ExportedLevel> run(ExportRequest request) {
    const Model model = merged(document);
    request.order = model.outline.orderOf({});
    return exportLevels(document, model, request,
                        {.onWarning = [&](const std::string& text) { warnings.push_back(text); }});
  }

  nlohmann::json sceneOf(const std::string& name) const {
    const std::string bytes = readFile(folder / name);
    std::istringstream chunk(bytes.substr(20));
    nlohmann::json scene;
    chunk >> scene;
    return scene;
  }

  Document document =
      partOf({box("block", Add, {0, 0, 0}, {10, 20, 30}),
              {.id = "ball", .shape = Sphere{4, 24}, .placement = {.at = {5, 5, 36}}},
              box("stem", Add, {4, 4, 30}, {6, 6, 33})});
  Sandbox folder;
  std::vector<std::string> warnings;
};

TEST_F(Export, AMeshComesBackInTheUnitsThatItWasWrittenIn) {
  for (const char* name : {"part.stl", "part.obj", "part.ply"}) {
    run({.path = folder / name, .levels = {0}, .units = Unit::Metre});
    EXPECT_EQ(readDocument(folder / name).units, Unit::Metre) << name;
  }
}

TEST_F(Export, ThinningDoesNotDigADroppedPocketInAgain) {
  document = partOf({box("plate", Add, {0, 0, 0}, {60, 40, 10}),
                     box("pocket", Subtract, {5, 3, 7}, {55, 37, 10})});
  for (const Budget& budget : {Budget{100}, Budget{{}, 0.27}}) {
    const auto written = run({.path = folder / "plate.stl", .budgets = {budget}, .dropped = {1}});
    EXPECT_NEAR(meshInStl(folder / "plate.stl").volume(), 24000, 0.01);
    EXPECT_NEAR(written[0].measures.error, 5100.0 / 18900, 1e-6);
  }
  run({.path = folder / "link.urdf", .levels = {0}});
  EXPECT_NEAR(meshInStl(folder / "link-urdf-visual-1.stl").volume(), 24000e-9, 1e-11);
}

TEST_F(Export, WritesAFileForEachBudgetAndAnIndex) {
  const ExportRequest request{.path = folder / "part.stl", .budgets = {{300}, {100}, {{}, 0.005}}};
  EXPECT_THAT(filesOf(request), ElementsAre(folder / "part.json", folder / "part-300.stl",
                                            folder / "part-100.stl", folder / "part-0.5pct.stl"));
  run(request);
  const auto levels = nlohmann::json::parse(readFile(folder / "part.json"))["levels"];
  ASSERT_EQ(levels.size(), 3);
  for (const nlohmann::json& level : levels) {
    const Mesh mesh = meshInStl(folder / level["file"].get<std::string>());
    EXPECT_EQ(faultOf(mesh), "");
    EXPECT_EQ(level["triangles"], mesh.triangles.size());
    EXPECT_NEAR(level["volume"].get<double>(), mesh.volume(), 1e-6);
    EXPECT_EQ(level["pieces"], 1);
    EXPECT_EQ(level["decimated"], true);
  }
}

TEST_F(Export, PutsBudgetsInOneGlbWithTheFinestFirst) {
  run({.path = folder / "part.glb", .budgets = {{60}, {300}, {120}}});
  const nlohmann::json scene = sceneOf("part.glb");
  const auto trianglesOf = [&](int node) {
    const int indices =
        scene["meshes"][scene["nodes"][node]["mesh"].get<int>()]["primitives"][0]["indices"];
    return scene["accessors"][indices]["count"].get<int>() / 3;
  };
  const int shown = scene["scenes"][0]["nodes"][0];
  std::vector<int> counts{trianglesOf(shown)};
  for (const int node : scene["nodes"][shown]["extensions"]["MSFT_lod"]["ids"]) {
    counts.push_back(trianglesOf(node));
  }
  EXPECT_THAT(counts, ElementsAre(300, 120, 60));
}

TEST_F(Export, WritesNothingIfOneBudgetCannotBeMet) {
  EXPECT_THAT(errorOf([&] {
                run({.path = folder / "part.stl", .budgets = {{300}, {2}}});
              }),
              HasSubstr("the fewest is 4"));
  EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

class LargeMesh : public Export {
 protected:
  /// Balls of about 36,000 triangles in one STL file.
  std::optional<PlainMeshExport> thinBalls(const std::vector<Vec3>& centres, const Budget& budget) {
    const Model ball = merged(partOf({{.id = "ball", .shape = Sphere{10, 12}}}));
    Mesh fine = meshesOf(ball, ball.fullPart).front();
    for (int round = 0; round < 4; ++round) {
      Mesh finer;
      const auto onBall = [](const Vec3& p) { return normalized(p) * 10; };
      for (const Triangle& triangle : fine.triangles) {
        const auto [a, b, c] = fine.cornersOf(triangle);
        finer.append({{a, b, c, onBall(a + b), onBall(b + c), onBall(c + a)},
                      {{0, 3, 5}, {3, 1, 4}, {5, 4, 2}, {3, 4, 5}}});
      }
      fine = std::move(finer);
    }
    Mesh all;
    for (const Vec3& centre : centres) {
      Mesh moved = fine;
      for (Vec3& vertex : moved.vertices) vertex = vertex + centre;
      all.append(moved);
    }
    writeMesh(folder / "balls.stl", {{"", all}}, {});
    return thinPlainMesh(readDocument(folder / "balls.stl"),
                         {.output = folder / "thin.stl", .budgets = {budget}, .decimate = true},
                         {});
  }
};

TEST_F(LargeMesh, IsThinnedWithoutAMergeIfItIsSound) {
  for (const Budget& budget : {Budget{500}, Budget{{}, 0.01}, Budget{500, {}, true}}) {
    const ExportedLevel level = thinBalls({{}}, budget).value().exported.front();
    const Mesh full = meshInStl(folder / "balls.stl"), thin = meshInStl(folder / "thin.stl");
    EXPECT_EQ(faultOf(thin), "");
    EXPECT_LE(thin.triangles.size(), 500);
    EXPECT_NEAR(level.measures.error, sampledDifference(full, thin).error(), 2e-4);
    EXPECT_TRUE(!budget.enclosing || holdsStrictly(thin, full));

    // Between a ball and a mesh near it, the farthest point is a vertex or the foot of a face.
    double distance = 0;
    for (const Triangle& triangle : thin.triangles) {
      const Corners t = thin.cornersOf(triangle);
      distance =
          std::max({distance, length(t[0]) - 10, 10 - length((t[0] + t[1] + t[2]) * (1.0 / 3))});
    }
    EXPECT_NEAR(level.distance, distance, 0.015);
  }
}

TEST_F(LargeMesh, IsLeftToTheMergeIfItCrossesItself) {
  EXPECT_FALSE(thinBalls({{}, {5, 1, 2}}, {500}));
  EXPECT_FALSE(std::filesystem::exists(folder / "thin.stl"));
}

TEST_F(Export, WarnsOfALevelThatIsInPieces) {
  run({.path = folder / "part.stl", .levels = {2}});
  EXPECT_THAT(warnings, testing::IsEmpty());
  run({.path = folder / "part.stl", .levels = {1}});
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("level 1 has more pieces")));
}

TEST_F(Export, HonoursUnitsAndTheUpAxis) {
  run({.path = folder / "part.stl", .levels = {0}, .units = Unit::Centimetre, .up = Up::Y});
  EXPECT_EQ(meshInStl(folder / "part.stl").bounds(), (Bounds{{0, 0, -2}, {1, 3, 0}}));
  EXPECT_THAT(readFile(folder / "part.stl"), testing::StartsWith("Lodestone, units: cm"));

  run({.path = folder / "part.glb", .levels = {0}, .units = Unit::Millimetre, .up = Up::Z});
  EXPECT_THAT(sceneOf("part.glb")["accessors"].back()["max"], ElementsAre(10, 20, 30));
}

TEST_F(Export, AThinnedMeshEnclosesInTheUnitsOfItsFile) {
  run({.path = folder / "full.stl", .levels = {2}, .units = Unit::Inch});
  run({.path = folder / "thin.stl", .units = Unit::Inch, .budgets = {{100, {}, true}}});
  EXPECT_TRUE(holdsStrictly(meshInStl(folder / "thin.stl"), meshInStl(folder / "full.stl")));
}

TEST_F(Export, GivesAGlbThePartsColourAsLinearLight) {
  document.parts[0].colour = "#ff8000";
  run({.path = folder / "part.glb", .levels = {0}});
  const std::vector<double> factor =
      sceneOf("part.glb")["materials"][0]["pbrMetallicRoughness"]["baseColorFactor"];
  EXPECT_THAT(factor, testing::Pointwise(testing::DoubleNear(1e-4), {1.0, 0.2159, 0.0, 1.0}));
}

}  // namespace
}  // namespace lodestone::test
