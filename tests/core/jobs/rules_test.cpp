#include "core/jobs/rules.hpp"

#include <gmock/gmock.h>

#include "core/base/text.hpp"
#include "core/features/combine.hpp"
#include "core/features/flatten.hpp"
#include "core/io/formats.hpp"
#include "core/io/lode/lode_file.hpp"
#include "core/jobs/plan.hpp"
#include "core/model/edits.hpp"
#include "core/model/quantity.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Ids = std::vector<std::string>;

/// A 60 x 40 x 10 plate with a pocket 4 deep, a hole in the pocket's floor, and a post on a pad.
class Rules : public testing::Test {
 protected:
  Ids matching(const std::string& rule) const {
    return model.outline.idsOf(RuleMatcher(document, model).featuresMatching(rule));
  }

  RuledOrder arranged(const Ids& keep, const Ids& drop) {
    return arrange(document, model, {.keep = keep, .drop = drop}, task);
  }

  const Document document = partOf(R"(
    {"id": "plate", "op": "add", "shape": {"type": "box", "size": [60, 40, 10]}},
    {"id": "round", "op": "subtract", "shape": {"type": "fillet", "edge": [60, 0, 5], "radius": 2}},
    {"id": "pocket", "name": "Öltasche", "op": "subtract", "shape": {"type": "box", "size": [10, 10, 4]}, "at": [5, 5, 6]},
    {"id": "drain", "op": "subtract", "shape": {"type": "cylinder", "radius": 1.5, "height": 6}, "at": [10, 10, 0]},
    {"id": "mount", "op": "subtract", "shape": {"type": "cylinder", "radius": 1.25, "height": 10},
     "matrix": [[2, 0, 0, 50], [0, 2, 0, 30], [0, 0, 1, 0]]},
    {"id": "bevel", "op": "subtract", "shape": {"type": "chamfer", "edge": [52.5, 30, 10], "rim": true, "distance": 0.5}},
    {"id": "nut", "op": "subtract", "shape": {"type": "cylinder", "radius": 2, "height": 3, "segments": 6}, "at": [30, 8, 0]},
    {"id": "pad", "op": "add", "shape": {"type": "box", "size": [8, 8, 2]}, "at": [20, 20, 10]},
    {"id": "post", "op": "add", "shape": {"type": "cylinder", "radius": 2, "height": 5}, "at": [24, 24, 12]},
    {"id": "twin", "op": "add", "shape": {"type": "box", "size": [1, 1, 1]}, "at": [1, 30, 10], "needs": ["pad"]})");
  const Model model = merged(document);
  Ids warnings;
  const Task task{.onWarning = [this](const std::string& text) { warnings.push_back(text); }};
};

TEST_F(Rules, NameFeaturesByKindSizeVolumeNameAndId) {
  EXPECT_THAT(matching("hole"), ElementsAre("drain", "mount")) << "a nut trap is no hole";
  EXPECT_THAT(matching("hole<5"), ElementsAre("drain")) << "the other is 5 as placed";
  EXPECT_THAT(matching("Hole <= 5"), ElementsAre("drain", "mount"));
  EXPECT_THAT(matching("hole>0.125in"), ElementsAre("mount"));
  EXPECT_THAT(matching("fillet=2"), ElementsAre("round"));
  EXPECT_THAT(matching("boss"), ElementsAre("post"));
  EXPECT_THAT(matching("volume<0.005%"), ElementsAre("twin")) << "1 of about 23500";
  EXPECT_THAT(matching("name:öl*"), ElementsAre("pocket"));
  EXPECT_THAT(matching("id:nut"), ElementsAre("nut"));
}

TEST_F(Rules, AMisspeltOneIsAnErrorAndOneThatMatchesNothingWarns) {
  EXPECT_THAT(errorOf([&] { matching("filet<2"); }), HasSubstr("did you mean \"fillet\"?"));
  EXPECT_THAT(errorOf([&] { matching("drain"); }), HasSubstr("did you mean \"id:drain\"?"));
  EXPECT_THAT(errorOf([&] { matching("nmae:a"); }), HasSubstr("did you mean \"name\"?"));
  for (const char* bad : {"", "<5", "hole<", "hole<five", "hole<-1", "volume", "id:", "name"}) {
    EXPECT_THAT(errorOf([&] { checkRule(bad); }), HasSubstr("the rule")) << bad;
  }
  EXPECT_THAT(arranged({}, {"hole<2"}).dropped, IsEmpty());
  EXPECT_THAT(warnings,
              ElementsAre("the rule \"hole<2\" matches no feature; their sizes run from 3 to 5"));
}

TEST_F(Rules, DroppedFeaturesGoLastWithThoseThatNeedThem) {
  const RuledOrder result = arranged({}, {"fillet", "id:pad"});
  EXPECT_THAT(model.outline.idsOf(result.order),
              ElementsAre("plate", "pocket", "drain", "mount", "bevel", "nut", "post", "round",
                          "pad", "twin"));
  EXPECT_EQ(result.highestLevel(), 6);
}

TEST_F(Rules, AKeptFeatureBringsWhatItNeedsInOrderToShowAndNoMore) {
  const auto required = [&](const std::string& id) {
    return model.outline.idsOf(arranged({"id:" + id}, {"volume>0"}).required);
  };
  EXPECT_THAT(required("drain"), ElementsAre("plate", "pocket", "drain")) << "or it has a lid";
  EXPECT_THAT(required("mount"), ElementsAre("plate", "mount")) << "its chamfer may go";
  EXPECT_THAT(required("post"), ElementsAre("pad", "post"));
}

TEST_F(Rules, ABudgetChoosesBetweenWhatIsKeptAndWhatIsDropped) {
  const auto level = [&](const Budget& budget) {
    const ExportPlan plan{.output = "unwritten.stl",
                          .ordering = {.keep = {"id:drain"}, .drop = {"id:pad", "id:post"}},
                          .budgets = {budget}};
    return requestFor(document, model, plan, {}, task).levels.at(0);
  };
  EXPECT_EQ(level({.maxError = 0.5}), 2) << "plate, pocket, drain";
  EXPECT_THAT(errorOf([&] { level({.maxTriangles = 12}); }), HasSubstr("follows the rules"));
  EXPECT_THAT(warnings, IsEmpty());
  EXPECT_EQ(level({.maxError = 1e-6}), 6) << "all but the pad, its twin and the post";
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("the dropped features alone")));
}

TEST_F(Rules, AnErrorLimitsTheConvexPiecesOnlyIfItIsNotForThinning) {
  ExportPlan plan{.output = "unwritten.urdf", .budgets = {{.maxError = 0.01}}, .convex = 8};
  EXPECT_EQ(requestFor(document, model, plan, {}, task).convexError, 0.01);
  plan.decimate = true;
  EXPECT_FALSE(requestFor(document, model, plan, {}, task).convexError);
}

TEST_F(Rules, AChamferGoesWithTheHoleThatItIsOn) {
  const auto dropped = [&](const Ids& drop) {
    return model.outline.idsOf(arranged({}, drop).dropped);
  };
  EXPECT_THAT(dropped({"id:mount"}), ElementsAre("mount", "bevel"));
  EXPECT_THAT(dropped({"id:drain"}), ElementsAre("drain"));
}

TEST_F(Rules, ABudgetRefusesTheSealedVoidThatDroppingLeaves) {
  const Document flask = partOf(R"(
    {"id": "cube", "op": "add", "shape": {"type": "box", "size": [20, 20, 20]}},
    {"id": "inside", "op": "subtract", "shape": {"type": "box", "size": [10, 10, 10]}, "at": [5, 5, 5]},
    {"id": "neck", "op": "subtract", "shape": {"type": "box", "size": [1, 1, 5]}, "at": [9, 9, 15]})");
  const ExportPlan plan{.ordering = {.drop = {"id:neck"}}, .budgets = {{.maxError = 0.05}}};
  EXPECT_THAT(errorOf([&] { requestFor(flask, merged(flask), plan, {}, task); }),
              HasSubstr("sealed void"));
}

TEST(SavedRules, FollowTheirFeaturesThroughExplodingCombiningAndFlattening) {
  Document plate = partOf(R"(
    {"id": "plate", "op": "add", "shape": {"type": "box", "size": [60, 40, 5]}},
    {"id": "holes", "op": "subtract", "shape": {"type": "box", "size": [2, 2, 5]}, "at": [5, 5, 0],
     "pattern": {"type": "linear", "count": 2, "step": [15, 0, 0]}})");
  plate.simplification.keep = {"id:holes"};
  Document both = combine(plate, plate, {.placement = {.at = {100, 0, 0}}}).document;
  EXPECT_THAT(both.simplification.keep, ElementsAre("id:holes", "id:holes-2"));

  both.simplification = {.drop = {"id:second"}};
  ToolMaker tools;
  EXPECT_THAT(flattened(both, tools, {}).simplification.drop,
              testing::IsSupersetOf({"id:plate-2", "id:holes-2"}));

  explodePattern(plate, "holes");
  EXPECT_THAT(plate.simplification.keep, ElementsAre("id:holes", "id:holes-2"));
}

TEST(Kinds, ABarLessACylinderAtItsCornerIsAFilletAndNoHole) {
  const Document document = partOf(R"(
    {"id": "plate", "op": "add", "shape": {"type": "box", "size": [20, 20, 5]}},
    {"id": "corner", "op": "subtract", "features": [
      {"id": "bar", "op": "add", "shape": {"type": "box", "size": [3, 3, 5]}},
      {"id": "roller", "op": "subtract", "shape": {"type": "cylinder", "radius": 3, "height": 5}, "at": [3, 3, 0]}]})");
  EXPECT_THAT(featureKinds(document),
              ElementsAre(FeatureKind{"base"}, FeatureKind{"fillet", 3}, FeatureKind{"fillet", 3}));
}

TEST(Quantities, AreWorkedOutAsPeopleTypeThem) {
  const auto mm = [](const char* text) { return parseQuantity(text, Unit::Millimetre); };
  EXPECT_EQ(mm("21/2"), 10.5);
  EXPECT_EQ(mm("10,5"), 10.5);
  EXPECT_EQ(mm("0.5 in"), 12.7);
  EXPECT_EQ(mm("1/4\" + 0.1 + 0.2"), 6.65);
  EXPECT_EQ(mm("-(1e1 - 4) * 2"), -12);
  for (const char* bad : {"", "1/0", "2 2", "1,2,3", "(1", "3 yd", "1 in in", "nan"}) {
    EXPECT_EQ(mm(bad), std::nullopt) << bad;
  }
  EXPECT_EQ(parseQuantity("30 mm"), std::nullopt) << "an angle has no unit of length";
}

TEST(VersionTwo, IsWrittenOnlyWhenOneOfItsKeysIsNeeded) {
  const Document plain = partOf(History{box("a", Operation::Add, {}, {1, 1, 1})});
  EXPECT_THAT(encodeLode(plain), HasSubstr("\"lodestone\": 1,"));
  const std::vector<std::function<void(Document&)>> changes{
      [](Document& d) { d.parts[0].history[0].kind = "rib"; },
      [](Document& d) { d.parts[0].history[0].round = false; },
      [](Document& d) { d.parts[0].colour = "#102030"; },
      [](Document& d) {
        d.simplification = {{"id:a"}, {"hole<5"}, "error", 0, Budget{.maxError = 0.02}, true};
      },
      [](Document& d) {
        d.source = {"/a.scad", {"w=2"}, {}, 0.1, false, true, {{"/a.scad", "ab"}}};
      }};
  for (const auto& change : changes) {
    Document document = plain;
    change(document);
    EXPECT_THAT(encodeLode(document), HasSubstr("\"lodestone\": 2,"));
    EXPECT_EQ(decodeLode(encodeLode(document)), document);
  }
}

}  // namespace
}  // namespace lodestone::test
