#include <gmock/gmock.h>

#include <bit>

#include "core/io/mesh/mesh_files.hpp"
#include "tests/core/io/mesh/boxes.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

using testing::HasSubstr;

const Polyhedron oneTriangle{{{0, 0, 0}, {0.1, 0, 0}, {0, 2, -3}}, {{0, 1, 2}}};

std::string plyHeader(const std::string& format) {
  return "ply\nformat " + format +
         " 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
         "property uchar red\nelement face 1\nproperty list uchar short vertex_index\nend_header\n";
}

class MeshReading : public testing::Test {
 protected:
  Polyhedron read(std::string_view name, std::string_view bytes) const {
    return readMesh(sandbox.write(name, bytes));
  }
  std::string error(std::string_view name, std::string_view bytes) const {
    return errorOf([&] { read(name, bytes); });
  }
  std::string binaryBox() const {
    writeMesh(sandbox / "box.stl", {{"", boxMesh({0, 0, 0}, {0.1, 2, 3})}}, {});
    return readFile(sandbox / "box.stl");
  }

  Sandbox sandbox;
};

TEST_F(MeshReading, TextStlAsWindowsProgramsWriteIt) {
  EXPECT_EQ(read("a.STL",
                 "\xEF\xBB\xBFSOLID a vertex\r\nFACET NORMAL nan nan nan\r\nOUTER LOOP\r\n"
                 "VERTEX 0 0 0\r\nVERTEX 1.0E-001 0 0\r\n\tVERTEX 0 +2 -3\r\nENDLOOP\r\nENDFACET"),
            oneTriangle);
}

TEST_F(MeshReading, BinaryStlThatStartsWithSolidIsWeldedAndKeepsItsDecimals) {
  const Polyhedron box = read("a.stl", binaryBox().replace(0, 6, "solid "));
  EXPECT_THAT(box.points,
              testing::UnorderedElementsAreArray(boxMesh({0, 0, 0}, {0.1, 2, 3}).vertices));
  EXPECT_EQ(box.faces.size(), 12U);
}

TEST_F(MeshReading, BinaryStlThatIsCutShort) {
  EXPECT_THAT(error("a.stl", binaryBox().replace(0, 6, "solid ").substr(0, 300)),
              HasSubstr("promises 12 triangles, but the file holds 4"));
}

TEST_F(MeshReading, BinaryStlWithABlankHeaderAndAStrayLineEnd) {
  EXPECT_EQ(read("a.stl", binaryBox().replace(0, 80, 80, '\0') + "\n").faces.size(), 12U);
}

TEST_F(MeshReading, ObjWithRelativeIndicesNormalsAndJoinedLines) {
  EXPECT_EQ(read("a.obj", "# c\nv 0 0 0 1\nv .1 0 0\nvn 0 0 1\nv 0 2 -3\nf 1//1 \\\n-2/4/1 3 # c"),
            oneTriangle);
}

TEST_F(MeshReading, OffWithColoursAndCountsOnEitherLine) {
  const std::string body = "0 0 0 9 9 9\n0.1 0 0\n\n0 2 -3\n3 0 1 2 255 0 0\n";
  EXPECT_EQ(read("a.off", "COFF\n# c\n3 1 0\n" + body), oneTriangle);
  EXPECT_EQ(read("a.off", "OFF 3 1 0\n" + body), oneTriangle);
}

TEST_F(MeshReading, PlyAsTextAndBigEndian) {
  EXPECT_EQ(read("a.ply", plyHeader("ascii") + "0 0 0 7\n0.1 0 0 7\n0 2 -3 7\n3 0 1 2\n"),
            oneTriangle);
  std::string bytes = plyHeader("binary_big_endian");
  for (const Vec3& point : oneTriangle.points) {
    for (int axis = 0; axis < 3; ++axis) {
      const auto raw = std::bit_cast<std::array<char, 4>>(static_cast<float>(point[axis]));
      bytes.append(raw.rbegin(), raw.rend());
    }
    bytes += '\n';
  }
  EXPECT_THAT(error("a.ply", bytes), HasSubstr("face 1: the file is cut short"));
  EXPECT_EQ(read("a.ply", bytes + std::string{3, 0, 0, 0, 1, 0, 2}), oneTriangle);
}

TEST_F(MeshReading, ErrorsNameTheFileTheLineAndTheCause) {
  const std::vector<std::array<std::string, 3>> cases{
      {"a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 4", "a.obj: line 4: corner 3"},
      {"a.obj", "v 0 0,5 0", "line 1: \"0,5\" is not a finite number; decimals take a point"},
      {"a.obj", "\nv 0 nan 0", "line 2: \"nan\" is not a finite number"},
      {"a.obj", "v 0 1e30 0", "line 1: 1e+30 is past the limit on numbers"},
      {"a.obj", "v 0 0 0", "has no faces"},
      {"a.off", "OFF\n3 900000000 0", "line 2: more faces than the limit"},
      {"a.off", "OFF\n3 1 0\n0 0 0", "line 3: the file ends before its last vertex"},
      {"a.off", "of", "line 1: the file must start with \"OFF\""},
      {"a.ply", "ply\nelement vertex 1\nproperty real x", "line 3: unknown type \"real\""},
      {"a.ply", plyHeader("ascii") + "0 0 0 7\n1 0", "line 12: a number is missing"},
      {"a.stl", "solid\nfacet\nvertex 0 0 0\nendfacet", "line 4: a face needs three corners"},
      {"a.stl", "solid\nfacet\nvertex 0 0 0", "line 3: the file ends inside a facet"},
      {"a.glb", "glTF", "written but not read"},
      {"a.txt", "", "use one of .stl, .obj"},
  };
  for (const auto& [name, bytes, message] : cases) {
    EXPECT_THAT(error(name, bytes), HasSubstr(message));
  }
}

}  // namespace
}  // namespace lodestone::test
