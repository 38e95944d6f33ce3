// Real parts by other people, against the volumes and triangle counts of OpenSCAD's own meshes.

#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "core/base/process.hpp"
#include "core/io/formats.hpp"
#include "core/io/mesh/mesh_files.hpp"

#include "core/lod/criteria.hpp"
#include "core/lod/surface.hpp"
#include "core/model/edits.hpp"
#include "core/solids/shape_solids.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/stl_check.hpp"

namespace lodestone::test {
namespace {

constexpr double volumeTolerance = 5e-4;

struct Reference {
  std::string file;
  double volume = 0;
  double triangles = 0;
  bool usesFonts = false;
};

std::vector<Reference> references() {
  std::vector<Reference> all;
  std::ifstream table(corpusPath() / "openscad/expected.tsv");
  std::string line;
  for (std::getline(table, line); std::getline(table, line);) {
    Reference& reference = all.emplace_back();
    std::string solids, uses;
    std::istringstream(line) >> reference.file >> solids >> reference.volume >>
        reference.triangles >> uses;
    reference.usesFonts = uses.find("text") != std::string::npos;
  }
  return all;
}

class OpenscadCorpus : public testing::TestWithParam<Reference> {
 protected:
  std::filesystem::path path = corpusPath() / "openscad" / GetParam().file;
  Sandbox folder;

  /// Text depends on the installed fonts, so the installed OpenSCAD has the last word on it.
  Reference renderedHere() const {
    const std::string mesh = folder / "reference.stl";
    EXPECT_TRUE(runProgram({findProgram("openscad").value(), {"-o", mesh, path}}).succeeded());
    const Polyhedron surface = readMesh(mesh);
    return {"", nearestDouble(solidOf(surface).volume()),
            static_cast<double>(surface.faces.size())};
  }

  void expectSoundFile(const Model& model, const CellMask& solid) const {
    writeMesh(folder / "level.stl", {{"", meshesOf(model, solid).front()}}, {});
    const Mesh written = meshInStl(folder / "level.stl");
    EXPECT_TRUE(isClosed(written));
    EXPECT_NEAR(written.volume() / model.volumeOf(solid), 1, 1e-4);
  }
};

TEST_P(OpenscadCorpus, OpensOrdersExportsAndPrunes) {
  Document document = readDocument(path);
  const Model model = modelOf(document, {Engine::Auto, false});
  const Order order = orderBy(model, Criterion::ByError);
  const std::vector<Level> levels = measureLevels(model, order, Mode::Extended);

  Reference expected = GetParam();
  if (expected.usesFonts && std::abs(model.fullVolume / expected.volume - 1) > volumeTolerance) {
    expected = renderedHere();
  }
  EXPECT_NEAR(levels.back().volume / expected.volume, 1, volumeTolerance);
  EXPECT_LE(levels.back().triangles, 1.1 * expected.triangles);

  EXPECT_FALSE(levels.front().isEmpty);
  for (Index fifth = 0; fifth <= 5; ++fifth) {
    expectSoundFile(model, cellsAt(model, order, Mode::Extended, (sizeOf(order) - 1) * fifth / 5));
  }

  removeSteps(document, model.outline.idsOf(redundantFeatures(model)));
  EXPECT_NEAR(volumeOf(document) / model.fullVolume, 1, 1e-10);
}

INSTANTIATE_TEST_SUITE_P(Parts, OpenscadCorpus, testing::ValuesIn(references()),
                         [](const auto& test) {
                           std::string name = std::filesystem::path(test.param.file).stem();
                           std::replace(name.begin(), name.end(), '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace lodestone::test
