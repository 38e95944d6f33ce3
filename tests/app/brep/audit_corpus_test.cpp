// The audit on real parts. These tests are skipped without a corpus.

#include <gmock/gmock.h>

#include <set>

#include "core/io/formats.hpp"
#include "tests/support/results.hpp"

namespace lodestone::test {
namespace {

using testing::HasSubstr;

class AuditOfRealParts : public testing::Test {
 protected:
  void SetUp() override {
    if (corpusPath().empty()) GTEST_SKIP() << "no corpus was configured";
  }

  static Document recognized(const char* name) {
    return readDocument(corpusPath() / name, {.recognize = true});
  }
};

/// By Euler's formula, for one closed surface.
long tunnelsThrough(const Mesh& mesh) {
  const std::set<Vec3> corners(mesh.vertices.begin(), mesh.vertices.end());
  return 1 - (std::ssize(corners) - std::ssize(mesh.triangles) / 2) / 2;
}

TEST_F(AuditOfRealParts, ABraceKeepsAllFourOfItsHoles) {
  const Exported brace(recognized("thin/thelio-brace.step"),
                       {.ordering = {.criterion = Criterion::ByError, .keep = {"hole=3.1"}},
                        .budgets = {{.maxError = 0.03}}});
  EXPECT_THAT(brace.warnings, testing::IsEmpty());
  EXPECT_EQ(tunnelsThrough(brace.mesh), 4);
}

TEST_F(AuditOfRealParts, TheRoundEndsOfACagesFingersAreNoFillets) {
  const Exported cage(recognized("thin/thelio-cage.step"), {.ordering = {.drop = {"fillet"}}});
  // Each end is a semicircle of radius 5 about y = 305, at one of these heights.
  for (const double z : {21.6, 37.6, 53.6}) {
    for (const double side : {-4.5, 4.5}) EXPECT_FALSE(cage.contains({75, 309.5, z + side}));
    EXPECT_TRUE(cage.contains({75, 309.5, z}));
  }
}

TEST_F(AuditOfRealParts, AWallStaysOrIsNamedWhenBossesGo) {
  const Exported bracket(recognized("step/nist-ftc-06.step"), {.ordering = {.drop = {"boss"}}});
  const bool isNamed = testing::Value(bracket.warnings, testing::Contains(HasSubstr("Rib 304.8")));
  EXPECT_NE(bracket.contains({60, 40, -222}), isNamed);
}

TEST_F(AuditOfRealParts, TheBlendsThatAJawKeepsAreListed) {
  const Exported jaw(recognized("step/so101-jaw.step"), {.ordering = {.drop = {"fillet"}}});
  EXPECT_THAT(jaw.warnings, testing::Contains(HasSubstr("that a rule would drop")));
  EXPECT_THAT(jaw.remaining(), testing::Contains(testing::Field(&PlacedDetail::size, 1)));
}

}  // namespace
}  // namespace lodestone::test
