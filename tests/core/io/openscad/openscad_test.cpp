// Tests that run OpenSCAD, or a stand-in for a broken one.

#include <gmock/gmock.h>

#include <csignal>
#include <cstdlib>

#include "core/base/process.hpp"
#include "core/io/mesh/mesh_files.hpp"
#include "core/io/openscad/openscad_reader.hpp"
#include "core/solids/shape_solids.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

namespace fs = std::filesystem;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;

class Openscad : public testing::Test {
 protected:
  void TearDown() override {
    unsetenv("LODESTONE_OPENSCAD");
    unsetenv("LODESTONE_OPENSCAD_TIMEOUT");
  }

  History read(const fs::path& path, const ReadOptions& options = {}) {
    task.onWarning = [&](const std::string& message) { warnings.push_back(message); };
    const auto reader = path.extension() == ".csg" ? readCsg : readScad;
    return reader(path, options, task).parts.at(0).history;
  }

  std::string error(std::string_view name, std::string_view text) {
    return errorOf([&] { read(sandbox.write(name, text)); });
  }

  void replaceOpenscadWith(const std::string& script) const {
    const fs::path program = sandbox.write("stand-in", "#!/bin/sh\n" + script + '\n');
    fs::permissions(program, fs::perms::owner_all);
    setenv("LODESTONE_OPENSCAD", program.c_str(), 1);
  }

  Sandbox sandbox;
  Task task;
  std::vector<std::string> warnings;
};

class OneSolid : public Openscad, public testing::WithParamInterface<const char*> {};

TEST_P(OneSolid, HasTheVolumeAndBoundsOfOpenscadsOwn) {
  SCOPED_TRACE(GetParam());
  sandbox.write("heights.dat", "1 2 3\n2 5 2\n3 2 1\n");
  sandbox.write("corner.off",
                "OFF\n4 4 0\n0 0 0\n1 0 0\n0 2 0\n0 0 3\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n");
  sandbox.write("square.dxf", readFile(sourcePath("tests/data/reading/square.dxf")));
  const fs::path model = sandbox.write("model.scad", GetParam());
  const fs::path mesh = sandbox / "model.stl";
  ASSERT_TRUE(runProgram({findProgram("openscad").value_or(""), {"-o", mesh, model}}).succeeded());
  const Solid expected = solidOf(readMesh(mesh));

  const History history = read(model);
  ASSERT_EQ(history.size(), 1U);
  const Solid solid = solidOf(history[0].shape.value_or(Shape{}))
                          .transformed(Transform(history[0].placement.chain()));
  EXPECT_NEAR(nearestDouble(Rational(solid.volume() / expected.volume())), 1, 5e-5);
  EXPECT_LT(length(solid.bounds().min - expected.bounds().min), 1e-3);
  EXPECT_LT(length(solid.bounds().max - expected.bounds().max), 1e-3);
}

constexpr const char* models[] = {
    "mirror([1, 1, 0]) rotate([10, 20, 30]) cylinder(h = 5, r1 = 4, r2 = 1, center = true);",
    "sphere(7, $fn = 9);",
    "resize([4, 0, 0], auto = [false, true, false]) translate([1, 0, 0]) sphere(7);",
    "resize([4, 5, 6]) difference() { cube(3); translate([2, -1, -1]) cube(5); }",
    "hull() { sphere(3); translate([9, 1, 2]) rotate(20) cube(2); }",
    "hull() difference() { cube(4); translate([2, 2, -1]) cube(6); }",
    "minkowski() { cube([5, 6, 7]); cylinder(r = 2, h = 1); sphere(1); }",
    "minkowski() { union() { cube([5, 1, 1]); cube([1, 5, 1]); } cube(1); }",
    "difference() { group(); cube(9); } intersection() { cube(9); cube(0); } cube(1);",
    "difference() { cube(0); cube(9); } cube(1);",
    "import(\"corner.off\");",
    "surface(\"heights.dat\", center = true);",
    "linear_extrude(2, center = true) translate([1, 2, 3]) mirror([1, 2]) square([2, 3]);",
    "linear_extrude(2) intersection() { circle(5); translate([3, 0]) circle(4); }",
    "linear_extrude(2) polygon([[0,0],[9,0],[0,9],[1,1],[3,1],[1,3]], [[0,1,2],[3,4,5]]);",
    "linear_extrude(2) hull() { circle(2); translate([7, 1]) square(2); }",
    "linear_extrude(2) minkowski() { square([4, 5]); circle(2); }",
    "linear_extrude(2) minkowski() { polygon([[0,0],[9,0],[1,1],[0,9]]); circle(1); }",
    "linear_extrude(2) resize([9, 0], auto = true) circle(2);",
    "linear_extrude(2) offset(r = 3) polygon([[0,0],[9,0],[2,2],[0,9]]);",
    "linear_extrude(2) offset(r = -1, $fn = 20) polygon([[0,0],[19,0],[6,6],[0,19]]);",
    "linear_extrude(2) offset(delta = 1) polygon([[0,0],[9,0],[0,2]]);",
    "linear_extrude(2) offset(delta = 1, chamfer = true) square(3);",
    "linear_extrude(2) projection() rotate([30, 40, 0]) cube(5);",
    "linear_extrude(2) projection(cut = true) translate([0, 0, 2]) sphere(5);",
    "linear_extrude(2) text(\"Bö \\\"8\\\", \\\\\");",
    "linear_extrude(5, scale = 0) translate([1, 1]) circle(3);",
    "linear_extrude(5, scale = [1, 0]) square(3);",
    "linear_extrude(5, scale = [2, 0.5]) circle(3);",
    "linear_extrude(5, scale = [2, 0.5], $fn = 7) circle(3);",
    "linear_extrude(5, scale = [2, 0.5], slices = 3) rotate(20) square(3);",
    "linear_extrude(9, twist = 100) translate([1, 0]) square([8, 3]);",
    "linear_extrude(9, twist = 100, $fn = 20) difference() { square(8, true); circle(2); }",
    "linear_extrude(9, twist = -100, slices = 3) difference() { circle(5); circle(2); }",
    "linear_extrude(9, twist = 100, slices = 3, scale = [2, 0.5]) square(4, true);",
    "linear_extrude(9, twist = 100, scale = 0.5) square(4, true);",
    "linear_extrude(1) text(\"a\\\", size = 3, \\\"b\\\\\\\\n\\\\\");",
    "linear_extrude(1) { text(\" \"); square(2); }",
    "linear_extrude(height = 2, file = \"square.dxf\", origin = [1, 2], scale = 2);",
    "rotate_extrude(file = \"square.dxf\", origin = [-1, 2], scale = 3, $fn = 8);",
    "hull() { hull() polyhedron([[0,0,9],[4,0,9],[0,4,9]], [[0,1,2]]); cube(1); }",
    "hull() { hull() polyhedron([[0,0,9],[4,0,9],[5,5,9],[0,4,9]], [[0,1,2,3]]); cube(1); }",
    ("polyhedron([[0,0,0],[9,0,0],[9,7,0],[0,7,0],[0,0,8],[9,0,5],[9,7,9],[0,7,4]],"
     " [[0,1,2,3],[4,5,1,0],[7,6,5,4],[5,6,2,1],[6,7,3,2],[7,4,0,3]]);"),
    "cube($preview ? 1 : 2);",
    "rotate_extrude($fn = 5) square([2, 3]);",
    "rotate_extrude($fn = 5) translate([-5, 0]) circle(1);",
    "rotate_extrude(angle = 100) translate([5, 0]) square(2);",
    "rotate_extrude(angle = -100) translate([5, 0]) square(2);",
    "rotate_extrude(angle = 100) translate([-5, 0]) square(2);",
};
INSTANTIATE_TEST_SUITE_P(Openscad, OneSolid, testing::ValuesIn(models));

TEST_F(Openscad, DefinesAndIncludesWorkInAnAwkwardlyNamedFolder) {
  sandbox.write("my $parts é/sizes.scad", "depth = 2;");
  const fs::path model = sandbox.write(
      "my $parts é/-a b.SCAD",
      "\xEF\xBB\xBFinclude <sizes.scad>\r\nwidth = 1;\r\ncube([width, depth, 3]);\r\n");
  EXPECT_EQ(read(model, {.defines = {"width=2+5"}})[0].shape, Shape(Box{{7, 2, 3}}));
}

TEST_F(Openscad, FontsAndImportsAreFoundInAFolderWithBracketsAndBackslashes) {
  const std::string folder = "a>b\\n\"c d/";
  sandbox.write(folder + "mine.ttf", readFile("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"));
  sandbox.write(folder + "square.dxf", readFile(sourcePath("tests/data/reading/square.dxf")));
  const History history = read(sandbox.write(
      folder + "a.scad",
      R"(use <mine.ttf> linear_extrude(1) text("I"); linear_extrude(1) import("square.dxf");)"));
  EXPECT_EQ(history.size(), 2U);
  EXPECT_EQ(history[0].kind, "text");
  EXPECT_THAT(warnings, testing::IsEmpty());
}

TEST_F(Openscad, RelativeFoldersInTheEnvironmentAreThoseOfTheCaller) {
  sandbox.write("libraries/sizes.scad", "module block() cube(7);");
  const fs::path model = sandbox.write("models/a.scad", "use <sizes.scad>\nblock();");
  const fs::path before = fs::current_path();
  fs::current_path(sandbox.path());
  setenv("OPENSCADPATH", "libraries", 1);
  setenv("TMPDIR", "models", 1);
  const History history = read(model);
  unsetenv("OPENSCADPATH");
  unsetenv("TMPDIR");
  fs::current_path(before);
  EXPECT_EQ(history.at(0).name, "block: Box 7 × 7 × 7 (a.scad:2)")
      << "a library's lines are not the user's";
}

TEST_F(Openscad, FeaturesAndGroupsAreNamedByModuleFileAndLine) {
  const std::string parts = R"(// module decoy() { cube(); }
module up(z) translate([0, 0, z]) children();
module post(h = len("a(b")) if (h > 9) sphere(1); else difference() {
  cube([2, 2, h]);
  up(1) cylinder(r = 0.5, h = 4);
}
function cube(x) = x;
)";
  sandbox.write("parts.scad", parts);
  History history = read(sandbox.write("main.scad",
                                       "use <parts.scad>\nw = cube(5);\ncube(w);\n"
                                       "translate([6, 0, 0]) post();"));
  std::vector<std::string> names;
  forEachStep(history, [&](Step& step) { names.push_back(step.name); });
  EXPECT_THAT(names, ElementsAre("Box 5 × 5 × 5 (main.scad:3)", "post: Difference (parts.scad:3)",
                                 "post: Box 2 × 2 × 3 (parts.scad:4)",
                                 "post: Cylinder ⌀1 × 4 (parts.scad:5)"));
  EXPECT_EQ(readFile(sandbox / "parts.scad"), parts);
}

TEST_F(Openscad, WhatTheInstalledOneCannotDoIsSaid) {
  EXPECT_THAT(error("a.csg", "roof(method = \"voronoi\") square(2);"),
              HasSubstr("line 1: roof: needs a newer OpenSCAD"));
}

TEST_F(Openscad, ItsOwnWarningsAndErrorsAreShown) {
  read(sandbox.write("a.scad", "cube(1);\nwidget();"));
  EXPECT_THAT(warnings, ElementsAre(ContainsRegex("unknown module 'widget'.*a.scad, line 2")));
  EXPECT_THAT(error("a.scad", "\ncube(;"), ContainsRegex("syntax error.*a.scad, line 2"));
  EXPECT_THAT(error("a.scad", "cube(); assert(false, \"too thin\");"), HasSubstr("too thin"));
}

TEST_F(Openscad, IdenticalSubtreesAreRenderedOnce) {
  replaceOpenscadWith("echo >> \"$0.runs\"; exec openscad \"$@\"");
  const History history = read(sandbox.write("a.csg", R"(linear_extrude(1) text("A");
      linear_extrude(2) text("A"); linear_extrude(3) text("B");)"));
  EXPECT_EQ(history.at(2).name, "Text \"B\"");
  EXPECT_EQ(readFile(sandbox / "stand-in.runs"), "\n\n");
}

TEST_F(Openscad, WithoutItTheErrorNamesTheNodeAndTheCure) {
  setenv("LODESTONE_OPENSCAD", (sandbox / "absent").c_str(), 1);
  EXPECT_THAT(error("a.csg", "linear_extrude(1)\ntext(\"A\");"),
              ContainsRegex("^line 2: text: needs OpenSCAD.*apt install openscad"));
  EXPECT_EQ(error("a.csg", "hull() linear_extrude(1) offset(1) square();"), "no error");
}

TEST_F(Openscad, AFailingOrHungOneIsReported) {
  replaceOpenscadWith("echo out of luck; exit 3");
  EXPECT_EQ(error("a.scad", ""), "OpenSCAD failed (exit status 3): out of luck");
  replaceOpenscadWith("kill -KILL $$");
  EXPECT_EQ(error("a.scad", ""), "OpenSCAD crashed (signal 9)");
  replaceOpenscadWith("exec sleep 1000");
  setenv("LODESTONE_OPENSCAD_TIMEOUT", "0.05", 1);
  EXPECT_THAT(error("a.scad", ""), HasSubstr("stopped after 0.05 seconds"));
}

TEST_F(Openscad, CancellingEndsIt) {
  replaceOpenscadWith("echo $$ > \"$0.new\"; mv \"$0.new\" \"$0.id\"; exec sleep 1000");
  task.isCancelled = [&] { return fs::exists(sandbox / "stand-in.id"); };
  EXPECT_THROW(read(sandbox.write("a.csg", "linear_extrude(1) text(\"A\");")), Cancelled);
  EXPECT_NE(kill(std::stoi(readFile(sandbox / "stand-in.id")), 0), 0);
}

}  // namespace
}  // namespace lodestone::test
