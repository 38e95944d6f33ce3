#include <assimp/scene.h>
#include <gmock/gmock.h>

#include <assimp/Importer.hpp>
#include <map>
#include <random>

#include "core/base/process.hpp"
#include "core/geometry/angles.hpp"
#include "core/io/mesh/codecs.hpp"
#include "core/io/mesh/mesh_files.hpp"
#include "tests/core/io/mesh/boxes.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

namespace fs = std::filesystem;
using testing::ContainsRegex;
using testing::HasSubstr;

std::vector<PartMesh> readWithAssimp(const fs::path& path) {
  Assimp::Importer importer;
  const aiScene* scene = importer.ReadFile(path.string(), 0);
  EXPECT_NE(scene, nullptr) << importer.GetErrorString();
  std::vector<PartMesh> parts;
  for (unsigned m = 0; scene != nullptr && m < scene->mNumMeshes; ++m) {
    const aiMesh& source = *scene->mMeshes[m];
    Mesh mesh;
    for (unsigned v = 0; v < source.mNumVertices; ++v) {
      mesh.vertices.push_back(
          {source.mVertices[v].x, source.mVertices[v].y, source.mVertices[v].z});
    }
    for (unsigned f = 0; f < source.mNumFaces; ++f) {
      const unsigned* corners = source.mFaces[f].mIndices;
      mesh.triangles.push_back({corners[0], corners[1], corners[2]});
    }
    parts.push_back({source.mName.C_Str(), mesh});
  }
  return parts;
}

Outcome run(const std::string& program, const std::vector<std::string>& arguments) {
  return runProgram({findProgram(program).value_or(program), arguments});
}

/// Closed once equal points are welded, and every triangle has an area.
void expectSound(const Mesh& mesh) {
  std::map<std::pair<Vec3, Vec3>, int> balance;
  for (const Triangle& triangle : mesh.triangles) {
    const auto at = [&](int corner) { return mesh.vertices[triangle[corner % 3]]; };
    EXPECT_GT(length(cross(at(1) - at(0), at(2) - at(0))), 0);
    for (int i = 0; i < 3; ++i) {
      ++balance[{at(i), at(i + 1)}];
      --balance[{at(i + 1), at(i)}];
    }
  }
  EXPECT_TRUE(std::ranges::all_of(balance, [](const auto& edge) { return edge.second == 0; }));
}

void expectTwoFacesAtEachEdge(const Polyhedron& surface) {
  std::map<std::pair<Index, Index>, int> uses;
  for (const auto& face : surface.faces) {
    for (int i = 0; i < 3; ++i) ++uses[{face[i], face[(i + 1) % 3]}];
  }
  for (const auto& [edge, count] : uses) {
    EXPECT_EQ(count, 1);
    EXPECT_TRUE(uses.contains({edge.second, edge.first}));
  }
}

/// Random cubes of a small grid, some of whose layers are far thinner than a float can tell.
Mesh sliveredMesh(unsigned seed) {
  std::mt19937 random(seed);
  std::vector<Vec3> cubes;
  for (int i = 0; i < 64; ++i) {
    if (i == 0 || random() % 3 > 0)
      cubes.push_back({i % 4 * 1.0, (i >> 2) % 4 * 1.0, (i >> 4) * 1.0});
  }
  Mesh mesh = cubesMesh(cubes);
  const double thin = std::pow(10, -6.0 - seed % 10);
  const std::array<double, 5> planes{-1, 0, thin, 1, 1 + thin};
  for (Vec3& vertex : mesh.vertices) {
    for (int axis = 0; axis < 3; ++axis) vertex[axis] = planes[static_cast<int>(vertex[axis])];
    vertex = transformed(rotation(2, seed % 7 * 15), vertex);
  }
  return mesh;
}

struct Form {
  const char* file;
  bool text = false;
};

class EveryFormat : public testing::TestWithParam<Form> {
 protected:
  std::size_t write(const std::vector<PartMesh>& parts) const {
    return writeMesh(path, parts,
                     {.name = "Gear <1>", .units = Unit::Metre, .text = GetParam().text});
  }

  Sandbox sandbox;
  fs::path path = sandbox / GetParam().file;
};

INSTANTIATE_TEST_SUITE_P(MeshWriting, EveryFormat,
                         testing::Values(Form{"a.stl"}, Form{"a.stl", true}, Form{"a.obj"},
                                         Form{"a.ply"}, Form{"a.ply", true}, Form{"a.off"},
                                         Form{"a.3mf"}, Form{"a.glb"}));

TEST_P(EveryFormat, IsReadByAssimpAndAlwaysHasTheSameBytes) {
  const std::vector<PartMesh> parts{
      {"", boxMesh({0, 0, 0}, {1, 2, 3})}, {"empty", {}}, {"A & B", boxMesh({5, 0, 0}, {6, 1, 1})}};
  EXPECT_EQ(write(parts), 24U);
  const Mesh mesh = joined(readWithAssimp(path));
  EXPECT_EQ(mesh.triangles.size(), 24U);
  EXPECT_NEAR(mesh.volume(), 7, 1e-9);

  const std::string first = readFile(path);
  write(parts);
  EXPECT_EQ(readFile(path), first);
}

TEST_P(EveryFormat, IsSoundAfterSliversAreRounded) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const Mesh exact = sliveredMesh(seed);
    write({{"", exact}});
    const Mesh mesh = joined(readWithAssimp(path));
    EXPECT_NEAR(mesh.volume(), exact.volume(), 1e-5);
    expectSound(mesh);
    if (path.extension() == ".off") expectTwoFacesAtEachEdge(readMesh(path));
  }
}

class MeshWriting : public testing::Test {
 protected:
  Sandbox sandbox;
  const Mesh block = boxMesh({0, 0, 0}, {10, 20, 30});
};

TEST_F(MeshWriting, ACornerThatRoundsOntoItsOppositeEdgeIsFlippedAway) {
  Mesh mesh = boxMesh({1, 1, 1}, {2, 2, 2});
  mesh.vertices.push_back({1.5, 1 + 1e-9, 1});
  std::erase(mesh.triangles, Triangle{0, 3, 1});
  mesh.triangles.insert(mesh.triangles.end(), {{0, 3, 8}, {3, 1, 8}, {1, 0, 8}});
  EXPECT_EQ(writeMesh(sandbox / "a.stl", {{"", mesh}}, {}), 14U);
  expectSound(joined(readWithAssimp(sandbox / "a.stl")));

  const std::string report = run("admesh", {sandbox / "a.stl"}).output;
  for (const char* fault : {"Total disconnected facets", "Degenerate facets", "Facets reversed",
                            "Backwards edges", "Normals fixed"}) {
    EXPECT_THAT(report, ContainsRegex(std::string(fault) + " *: *0"));
  }
  EXPECT_THAT(report, ContainsRegex("Volume *: *(1\\.00000|0\\.99999)"));
}

TEST_F(MeshWriting, SolidsThatTouchGetTheirOwnVertices) {
  for (const Vec3& neighbour : {Vec3{1, 1, 0}, Vec3{1, 1, 1}}) {
    writeMesh(sandbox / "a.obj", {{"", cubesMesh({{0, 0, 0}, neighbour})}}, {});
    const Polyhedron surface = readMesh(sandbox / "a.obj");
    EXPECT_EQ(surface.points.size(), 16U);
    expectTwoFacesAtEachEdge(surface);
  }
}

TEST_F(MeshWriting, OneSolidThatTouchesItselfAlongAnEdgeHasTwoFacesThere) {
  // Two diagonal cubes between a floor and a roof, which join them at both ends of their edge.
  std::vector<Vec3> cubes{{0, 0, 1}, {1, 1, 1}};
  for (const double z : {0, 2}) {
    cubes.insert(cubes.end(), {{0, 0, z}, {1, 0, z}, {0, 1, z}, {1, 1, z}});
  }
  writeMesh(sandbox / "a.ply", {{"", cubesMesh(cubes)}}, {});
  expectTwoFacesAtEachEdge(readMesh(sandbox / "a.ply"));
  EXPECT_NEAR(joined(readWithAssimp(sandbox / "a.ply")).volume(), 10, 1e-9);
}

TEST_F(MeshWriting, ATinyPartFarAwayNeedsDoublePrecision) {
  const Mesh speck = boxMesh({1e5, 0, 0}, {100000.001, 0.001, 0.001});
  const fs::path old = sandbox.write("a.stl", "old");
  EXPECT_THAT(errorOf([&] {
                writeMesh(old, {{"", speck}}, {});
              }),
              ContainsRegex("single precision.*use .obj"));
  EXPECT_EQ(readFile(old), "old");

  writeMesh(sandbox / "a.obj", {{"", speck}}, {});
  EXPECT_THAT(readMesh(sandbox / "a.obj").points,
              testing::UnorderedElementsAreArray(speck.vertices));
}

TEST_F(MeshWriting, ThreeMfHasAnObjectForEachPart) {
  writeMesh(sandbox / "a.3mf", {{"Lid", block}, {"Base", block}}, {});
  EXPECT_EQ(readWithAssimp(sandbox / "a.3mf").size(), 2U);
}

TEST_F(MeshWriting, GlbIsInMetresWithYUpAndFlatNormals) {
  writeMesh(sandbox / "a.glb", {{"", block}}, {.units = Unit::Inch});
  const Mesh mesh = joined(readWithAssimp(sandbox / "a.glb"));
  EXPECT_LT(length(mesh.bounds().min - Vec3{0, 0, -0.508}), 1e-7);
  EXPECT_LT(length(mesh.bounds().max - Vec3{0.254, 0.762, 0}), 1e-7);
  EXPECT_EQ(mesh.vertices.size(), 6U * 4);
}

TEST_F(MeshWriting, OnlyGlbHoldsSeveralLevelsAndShowsTheFinest) {
  const std::vector<std::vector<PartMesh>> levels{
      {}, {{"", block}}, {{"", cubesMesh({{0, 0, 0}, {1, 1, 0}})}}};
  EXPECT_THAT(writeMeshLevels(sandbox / "a.glb", levels, {}), testing::ElementsAre(0, 12, 24));
  EXPECT_THAT(readFile(sandbox / "a.glb"), HasSubstr(R"("MSFT_lod":{"ids":[1,2]})"));
  EXPECT_EQ(joined(readWithAssimp(sandbox / "a.glb")).triangles.size(), 24U);
  EXPECT_THAT(errorOf([&] { writeMeshLevels(sandbox / "a.obj", levels, {}); }),
              HasSubstr("use .glb"));
}

#ifdef LODESTONE_GLTF_VALIDATOR
TEST_F(MeshWriting, GlbPassesTheKhronosValidator) {
  const std::vector<PartMesh> parts{{"Block", block}, {"Slivers", sliveredMesh(1)}};
  for (const auto& levels : std::vector<std::vector<std::vector<PartMesh>>>{
           {parts}, {{}, {parts.front()}, parts}, {std::vector<PartMesh>{}}}) {
    writeMeshLevels(sandbox / "a.glb", levels, {});
    const Outcome outcome =
        run("node", {sourcePath("tests/node/validate-glb.js"), sandbox / "a.glb"});
    EXPECT_TRUE(outcome.succeeded()) << outcome.output;
  }
}
#endif

const Mesh tetrahedron{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
                       {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {0, 3, 2}}};

TEST(WritingNames, ABackslashAtTheEndDoesNotSwallowTheNextLineOfAnObj) {
  const Sandbox folder;
  writeMesh(folder / "part.obj", {{"left\\", tetrahedron}, {"right\\ ", tetrahedron}}, {});
  EXPECT_THAT(readFile(folder / "part.obj"), testing::Not(ContainsRegex("\\\\ *\n")));
  const std::vector<PartMesh> parts = readWithAssimp(folder / "part.obj");
  ASSERT_EQ(parts.size(), 2);
  for (const PartMesh& part : parts) EXPECT_NEAR(part.mesh.volume(), 1.0 / 6, 1e-6);
}

TEST(WritingNames, WhatXmlCannotHoldIsReplacedInA3mf) {
  const Sandbox folder;
  writeMesh(folder / "part.3mf", {{"a\uFFFFb\uFFFE", tetrahedron}}, {});
  EXPECT_EQ(readWithAssimp(folder / "part.3mf").size(), 1);
  EXPECT_EQ(mesh::printableName("a\uFFFFb\uFFFE", ""), "a\uFFFDb\uFFFD");
}

TEST(WritingColours, EachPartOfA3mfHasItsOwn) {
  const Sandbox folder;
  writeMesh(
      folder / "part.3mf",
      {{"plain", tetrahedron}, {"red", tetrahedron, "#ff0000"}, {"blue", tetrahedron, "#0000ff"}},
      {});
  Assimp::Importer importer;
  const aiScene* scene = importer.ReadFile((folder / "part.3mf").string(), 0);
  ASSERT_NE(scene, nullptr);
  ASSERT_EQ(scene->mNumMeshes, 3);
  const auto colourOf = [&](int mesh) {
    aiColor3D colour;
    scene->mMaterials[scene->mMeshes[mesh]->mMaterialIndex]->Get(AI_MATKEY_COLOR_DIFFUSE, colour);
    return Vec3{colour.r, colour.g, colour.b};
  };
  EXPECT_EQ(colourOf(1), (Vec3{1, 0, 0}));
  EXPECT_EQ(colourOf(2), (Vec3{0, 0, 1}));
}

}  // namespace
}  // namespace lodestone::test
