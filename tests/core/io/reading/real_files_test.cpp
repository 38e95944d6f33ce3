// Files as people write them, read through the front of the library.

#include <gmock/gmock.h>

#include <fstream>
#include <random>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/io/formats.hpp"
#include "core/io/mesh/mesh_files.hpp"
#include "core/solids/mending.hpp"
#include "core/solids/polyhedra.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;

Level topLevelOf(const fs::path& file, const ReadOptions& options = {.useCache = false}) {
  const Model model = merged(readDocument(file, options));
  return measureLevels(model, model.outline.orderOf({}), Mode::Extended).back();
}

TEST(RealFiles, EachAwkwardOneHasTheVolumeAndAreaThatItsAuthorSees) {
  std::ifstream table(sourcePath("tests/data/reading/expected.tsv"));
  std::string file, volume, area, knownBy;
  std::getline(table, knownBy);
  int count = 0;
  for (; table >> file >> volume >> area && std::getline(table, knownBy); ++count) {
    const Level top = topLevelOf(sourcePath("tests/data/reading") / file);
    EXPECT_NEAR(top.volume / std::stod(volume), 1, 5e-4) << file;
    EXPECT_NEAR(top.area / parseNumber(area).value_or(top.area), 1, 5e-4) << file;
  }
  EXPECT_EQ(count, 24);
}

std::string shifted(double x, double y, double z, const std::string& child) {
  return fmt::format("multmatrix([[1,0,0,{:g}],[0,1,0,{:g}],[0,0,1,{:g}]]) {}\n", x, y, z, child);
}

TEST(SixDigits, RowsOfAnyPitchAreOneBoxInAnyFrame) {
  std::mt19937 random(7);
  const Sandbox sandbox;
  for (const std::string frame :
       {"group()", "multmatrix([[0.866025,-0.5,0,3.33333],[0.5,0.866025,0,0],[0,0,1,0]])"}) {
    for (const double pitch :
         {100.0 / 3, 400.0 / 3, 10.0 / 7, std::sqrt(2.0), 50 * std::sqrt(3.0)}) {
      std::string solids, flats;
      for (int i = 0, count = 3 + static_cast<int>(random() % 4); i < count; ++i) {
        solids += shifted(i * pitch, 0, 0, fmt::format("cube([{:g}, 10, 10]);", pitch));
        flats += shifted(i * pitch, 0, 0, fmt::format("square([{:g}, 10], true);", pitch));
      }
      for (const std::string& row : {"{" + solids + "}", "linear_extrude(3) {" + flats + "}"}) {
        EXPECT_EQ(topLevelOf(sandbox.write("row.csg", frame + row)).triangles, 12) << frame << row;
      }
    }
  }
}

TEST(SixDigits, ASkinOfAThousandthStaysAtAnySize) {
  const Sandbox sandbox;
  for (const double height : {1.0, 16.0, 50.0 / 3, 99.5, 200.0, 750.0}) {
    const std::string block = fmt::format("difference() {{ cube([20, 20, {:g}]); {} }}", height,
                                          shifted(5, 5, height - 0.501, "cube([10, 10, 0.5]);"));
    const Level top = topLevelOf(sandbox.write("skin.csg", shifted(1234.57, 0, 1234.57, block)));
    EXPECT_EQ(top.triangles, 24) << "a box with a sealed void, " << height << " high";
  }
}

class Mending : public testing::Test {
 protected:
  static Polyhedron cube(double from, double to, bool isFlipped = false) {
    Polyhedron box{
        {}, {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}}};
    for (int i = 0; i < 8; ++i)
      box.points.push_back({i & 1 ? to : from, i & 2 ? to : from, i & 4 ? to : from});
    for (auto& face : box.faces) {
      if (isFlipped) std::ranges::reverse(face);
    }
    return box;
  }

  Rational mendedVolume(const std::vector<Polyhedron>& shells) {
    Polyhedron all;
    for (const Polyhedron& shell : shells) {
      for (std::vector<Index> face : shell.faces) {
        for (Index& corner : face) corner += sizeOf(all.points);
        all.faces.push_back(face);
      }
      all.points.insert(all.points.end(), shell.points.begin(), shell.points.end());
    }
    const Task task{.onWarning = [&](const std::string& text) { warnings.push_back(text); }};
    return solidOfSurface(mended(all, task)).volume();
  }

  std::vector<std::string> warnings;
};

TEST_F(Mending, ACavityStaysOneAndSoDoesAHollowShellThatIsFlipped) {
  EXPECT_EQ(mendedVolume({cube(0, 4), cube(1, 2, true)}), 63);
  EXPECT_EQ(mendedVolume({cube(0, 4, true), cube(1, 2)}), 63);
  EXPECT_THAT(warnings, testing::IsEmpty());
  EXPECT_EQ(mendedVolume({cube(0, 4), cube(10, 15, true), cube(11, 12)}), 64 + 124);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("a separate shell that was inside out")));
}

TEST_F(Mending, APointInTheMiddleOfANeighboursEdgeIsASeam) {
  Polyhedron box = cube(0, 2);
  box.points.push_back({1, 0, 2});
  box.faces[1] = {4, 8, 7, 6};
  box.faces.push_back({8, 5, 7});
  EXPECT_EQ(mendedVolume({box}), 8);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("closed a seam")));
}

TEST_F(Mending, AFaceThatIsListedTwiceCountsOnce) {
  Polyhedron box = cube(0, 2);
  std::vector<Index> again = box.faces[2];
  std::rotate(again.begin(), again.begin() + 1, again.end());
  box.faces.push_back(again);
  EXPECT_EQ(mendedVolume({box}), 8);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("listed twice")));
}

TEST_F(Mending, AMissingFaceIsStillAnError) {
  Polyhedron box = cube(0, 2);
  box.faces.pop_back();
  EXPECT_THAT(errorOf([&] { mendedVolume({box}); }), HasSubstr("not closed"));
  EXPECT_THAT(warnings, testing::IsEmpty());
}

TEST(RealFiles, TrianglesAfterTheCountInAnStlAreNotDroppedAsPadding) {
  const Sandbox sandbox;
  std::string bytes = readFile(sourcePath("tests/data/reading/padded.stl"));
  bytes[80] = 8;
  EXPECT_THAT(errorOf([&] { readMesh(sandbox.write("a.stl", bytes)); }), HasSubstr("promises 8"));
}

TEST(RealFiles, ADamagedMeshIsNamedOnce) {
  const Sandbox sandbox;
  const auto path = sandbox.write("a.stl", "solid\nfacet x");
  EXPECT_THAT(errorOf([&] { readDocument(path); }),
              testing::StartsWith(path.string() + ": line 2"));
}

TEST(RealFiles, ACommentInAnotherEncodingLeavesUtf8Alone) {
  EXPECT_EQ(decodeText("// \x83\x65\x81\xE9\ntext(\"é\");"), "// ƒe\uFFFDé\ntext(\"é\");");
}

TEST(RealFiles, TwoDotsAfterALinkLeadWhereTheSystemSays) {
  const Sandbox sandbox;
  const auto tetrahedron = [](int size) {
    return fmt::format(
        "OFF\n4 4 0\n0 0 0\n{0} 0 0\n0 {0} 0\n0 0 {0}\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n", size);
  };
  sandbox.write("tool.off", tetrahedron(3));
  sandbox.write("deep/tool.off", tetrahedron(6));
  sandbox.write("deep/parts/a.lode", R"({"lodestone": 1, "features": [
      {"id": "a", "op": "add", "shape": {"type": "mesh", "file": "../tool.off"}}]})");
  fs::create_directory_symlink("deep/parts", sandbox / "link");
  EXPECT_NEAR(topLevelOf(sandbox / "link/a.lode").volume, 36, 1e-9);

  writeDocument(sandbox / "link/b.lode", readDocument(sandbox / "tool.off"));
  EXPECT_NEAR(topLevelOf(sandbox / "link/b.lode").volume, 4.5, 1e-9);
}

TEST(RealFiles, RecognitionMakesFeaturesOfAProfilesHolesAndKeepsThePart) {
  const Sandbox sandbox;
  const fs::path file = sandbox.write(
      "plate.csg", "cube([20, 10, 1]); linear_extrude(3) difference() { square([20, 10]);" +
                       shifted(4, 5, 0, "circle(r = 2, $fn = 16);") +
                       shifted(12, 3, 0, "square(4);") + "}");
  const Model model = merged(readDocument(file, {.recognize = true, .useCache = false}));
  EXPECT_THAT(
      model.outline.idsOf(model.outline.orderOf({})),
      ElementsAre("cube", "linear-extrude", "linear-extrude-hole", "linear-extrude-hole-2"));
  EXPECT_NEAR(model.fullVolume, 600 - 2 * (16 + polygonArea(2, 16)), 1e-6) << "the box is not cut";
}

}  // namespace
}  // namespace lodestone::test
