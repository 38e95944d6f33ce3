#include "core/model/edits.hpp"

#include <gmock/gmock.h>

#include "core/features/geometry_key.hpp"
#include "core/model/naming.hpp"
#include "tests/support/parts.hpp"

namespace lodestone::test {
namespace {

using enum Operation;
using testing::ElementsAre;

Document sample() {
  const auto cube = [](const std::string& id, Operation op) { return box(id, op, {}, {1, 1, 1}); };
  Document document =
      partOf({cube("a", Add), group("g", Subtract, {cube("b", Add), cube("b-too", Subtract)}),
              cube("c", Add)});
  findStep(document, "b-too")->linked = true;
  document.order = {"c", "b"};
  return document;
}

std::vector<std::string> idsIn(const Document& document) {
  std::vector<std::string> ids;
  forEachStep(document, [&](const Step& step) { ids.push_back(step.id); });
  return ids;
}

TEST(Order, NamedFeaturesComeFirstAndTheRestFollowTheHistory) {
  const Outline outline(sample());
  EXPECT_THAT(outline.idsOf(outline.orderOf({"c"})), ElementsAre("c", "a", "b"));
}

TEST(Order, SeveralRowsMoveTogether) {
  EXPECT_THAT(withRowsMoved({0, 1, 2, 3, 4}, {4, 0}, 2), ElementsAre(1, 0, 4, 2, 3));
  EXPECT_THAT(withRowsMoved({0, 1, 2}, {0}, 3), ElementsAre(1, 2, 0));
}

TEST(Edits, RemovingAFeatureTakesItsLinkedStepsItsEmptyGroupAndItsPlace) {
  Document document = sample();
  removeSteps(document, {"b"});
  EXPECT_THAT(idsIn(document), ElementsAre("a", "c"));
  EXPECT_THAT(document.order, ElementsAre("c"));
}

TEST(Edits, CopiesAndAdditionsGetIdsOfTheirOwn) {
  Document document = sample();
  EXPECT_EQ(duplicateStep(document, "g"), "g-2");
  EXPECT_EQ(appendStep(document, 0, box("a", Add, {}, {1, 1, 1})), "a-2");
  EXPECT_THAT(idsIn(document),
              ElementsAre("a", "g", "b", "b-too", "g-2", "b-2", "b-too-2", "c", "a-2"));
}

TEST(Edits, OnlyGeometryAsksForANewMerge) {
  Document document = sample();
  const Fingerprint key = geometryKey(document);
  document.order.clear();
  findStep(document, "c")->name = "Renamed";
  findStep(document, "c")->op = Subtract;
  EXPECT_EQ(geometryKey(document), key);
  findStep(document, "g")->placement.at.x = 1;
  EXPECT_NE(geometryKey(document), key);
}

TEST(Edits, ALinkDoesNotReachIntoThePartBefore) {
  Document document = sample();
  document.parts.push_back({.history = {box("d", Add, {}, {1, 1, 1})}});
  findStep(document, "d")->linked = true;
  removeSteps(document, {"c"});
  EXPECT_THAT(idsIn(document), ElementsAre("a", "g", "b", "b-too", "d"));
}

TEST(Naming, ASizeInANameFollowsTheShapeAndOtherWordsStay) {
  const auto renamed = [](const std::string& name) {
    Step feature{.name = name, .shape = Cylinder{2, 10}};
    updateSizeInName(feature, Cylinder{1.6, 10});
    return feature.name;
  };
  EXPECT_EQ(renamed("Cylinder ⌀3.2 × 10 #2"), "Cylinder ⌀4 × 10 #2");
  EXPECT_EQ(renamed("Pin ⌀3.2 × 100"), "Pin ⌀3.2 × 100");
}

}  // namespace
}  // namespace lodestone::test
