// Small real parts on both engines, and thinned.

#include <gtest/gtest.h>

#include "core/decimate/decimator.hpp"
#include "core/io/formats.hpp"
#include "core/lod/surface.hpp"
#include "tests/support/mesh_oracle.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

class SmallParts : public testing::TestWithParam<const char*> {
 protected:
  Document document = readDocument(corpusPath() / "openscad" / (std::string(GetParam()) + ".csg"));
  Model model = merged(document);
};

TEST_P(SmallParts, AreTheSameByBothEngines) {
  EXPECT_TRUE(modelOf(document, {Engine::Nef, false}).set->sameGeometry(*model.set));
}

TEST_P(SmallParts, AreSoundWhenThinned) {
  const Mesh full = meshesOf(model, model.fullPart).front();
  Decimator decimator(model, {model.outline.orderOf({})});
  for (const bool enclosing : {false, true}) {
    const Mesh thin = decimator.within({full.triangles.size() / 3, {}, enclosing}).meshes.front();
    EXPECT_EQ(faultOf(thin), "");
    EXPECT_TRUE(!enclosing || holdsStrictly(thin, full));
  }
}

INSTANTIATE_TEST_SUITE_P(Corpus, SmallParts,
                         testing::Values("example-002", "example-014", "example-offset",
                                         "kossel-carriage", "prusa-einsy-hinges",
                                         "prusa-endstop-block", "prusa-extruder-cable-clip",
                                         "prusa-print-fan-support"),
                         [](const auto& test) {
                           std::string name = test.param;
                           std::replace(name.begin(), name.end(), '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace lodestone::test
