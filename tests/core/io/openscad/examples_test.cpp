// Whole models from OpenSCAD's own examples, against the mesh that OpenSCAD makes of each.

#include <gtest/gtest.h>

#include "core/base/process.hpp"
#include "core/io/mesh/mesh_files.hpp"
#include "core/io/openscad/openscad_reader.hpp"
#include "core/jobs/merger.hpp"
#include "core/solids/shape_solids.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

class OpenscadExample : public testing::TestWithParam<std::string> {};

TEST_P(OpenscadExample, HasOpenscadsVolume) {
  const std::string model = "/usr/share/openscad/examples/" + GetParam() + ".scad";
  const Sandbox sandbox;
  const std::string mesh = sandbox / "reference.stl";
  ASSERT_TRUE(runProgram({findProgram("openscad").value_or(""), {"-o", mesh, model}}).succeeded());
  const double expected = nearestDouble(solidOf(readMesh(mesh)).volume());

  const MergeOptions options{.engine = Engine::Sections, .useCache = false};
  EXPECT_NEAR(modelOf(readScad(model, {}, {}), options).fullVolume, expected, expected * 5e-4);
}

// Those that OpenSCAD renders quickly, chosen to cover text, offsets, DXF layers and STL imports.
INSTANTIATE_TEST_SUITE_P(Openscad, OpenscadExample,
                         testing::Values("Basics/LetterBlock", "Advanced/offset", "Old/example002",
                                         "Old/example007", "Old/example008", "Old/example013",
                                         "Old/example016"));

}  // namespace
}  // namespace lodestone::test
