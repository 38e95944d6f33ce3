// A 60 x 40 x 20 block, less a slot of 12000, with a rib of 2400 in it, less a notch of 400.

#include <gmock/gmock.h>

#include <lodestone/lodestone.hpp>

#include "tests/support/sandbox.hpp"
#include "tests/support/stl_check.hpp"

namespace lodestone::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::vector<std::string> idsOf(const Design& design) {
  std::vector<std::string> ids;
  for (const FeatureInfo& feature : design.features()) ids.push_back(feature.id);
  return ids;
}

TEST(Design, OrdersKeepsDropsAndExports) {
  const Sandbox sandbox;
  Design part(sourcePath("tests/data/cases/slot-rib-notch.lode"));
  part.setOrder({"block", "rib"});
  EXPECT_THAT(idsOf(part), ElementsAre("block", "rib", "slot", "notch"));
  EXPECT_EQ(part.levels().at(2).volume, 38400);
  EXPECT_EQ(part.levelWithin({.maxError = 0.02}).number, 2);
  EXPECT_EQ(part.meshOf(0).triangles.size(), 12);

  part.orderBy("history");
  part.drop("id:rib");
  const std::vector<ExportedFile> files = part.exportTo(sandbox / "a.stl", {.units = "cm"});
  EXPECT_EQ(files.at(0).measures.volume, 36000);
  EXPECT_NEAR(meshInStl(sandbox / "a.stl").volume(), 36, 1e-4);

  part.keep("id:notch");
  part.save(sandbox / "a.lode");
  EXPECT_THAT(idsOf(Design(sandbox / "a.lode")), testing::ContainerEq(idsOf(part)));
}

TEST(Design, IsUnchangedByWhatItRefuses) {
  Design part(sourcePath("tests/data/cases/slot-rib-notch.lode"));
  EXPECT_THAT(errorOf([&] { part.drop("pockte"); }), HasSubstr("did you mean \"pocket\""));
  EXPECT_THAT(errorOf([&] { part.orderBy("size"); }), HasSubstr("not one of history"));
  EXPECT_THAT(errorOf([&] { part.meshOf(4); }), HasSubstr("no level 4"));
  part.keep("id:block");
  EXPECT_THAT(idsOf(part), ElementsAre("block", "slot", "notch", "rib"));
}

}  // namespace
}  // namespace lodestone::test
