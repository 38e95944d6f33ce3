#include "core/jobs/audit/audit.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "core/geometry/quickhull.hpp"
#include "core/jobs/preview.hpp"
#include "core/lod/surface.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/results.hpp"
#include "tests/support/stl_check.hpp"

namespace lodestone::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;

/// One bore, along z at (10, 10), goes through both flanges.
Document channel() {
  return partOf(R"(
    {"id": "web", "op": "add", "shape": {"type": "box", "size": [100, 4, 40]}, "at": [0, -4, 0]},
    {"id": "lower", "op": "add", "shape": {"type": "box", "size": [20, 20, 2]}},
    {"id": "upper", "op": "add", "shape": {"type": "box", "size": [20, 20, 2]}, "at": [0, 0, 38]},
    {"id": "bore", "op": "subtract", "shape": {"type": "cylinder", "radius": 3, "height": 40}, "at": [10, 10, 0]})");
}

/// Three holes of 4 at y = 10, and one of 8 at (30, 25).
Document plateWith(const std::string& more = "") {
  return partOf(R"(
    {"id": "plate", "op": "add", "shape": {"type": "box", "size": [60, 40, 10]}},
    {"id": "small", "op": "subtract", "shape": {"type": "hole", "diameter": 4}, "at": [10, 10, 10],
     "pattern": {"type": "linear", "count": 3, "step": [20, 0, 0]}},
    {"id": "large", "op": "subtract", "shape": {"type": "hole", "diameter": 8}, "at": [30, 25, 10]})" +
                more);
}

TEST(KeptFeatures, AreThereInEachPlaceEvenIfThoseShareTheirPlanes) {
  const Exported part(channel(), {.ordering = {.keep = {"hole"}}, .budgets = {{.maxError = 0.99}}});
  EXPECT_THAT(part.warnings, IsEmpty());
  for (const double z : {1, 39}) {
    EXPECT_FALSE(part.contains({10, 10, z}));
    EXPECT_TRUE(part.contains({14, 10, z})) << "the wall of the hole at z = " << z;
  }
}

TEST(KeptFeatures, ThatAResultLacksAreNamed) {
  const Document document = channel();
  const Model model = merged(document);
  TrueForm trueForm(document);
  const Order order{1, 3, 0, 2};
  const Mesh hull = hullOf(wholeMeshOf(model, model.fullPart).vertices);
  const std::vector<Findings> findings =
      audit({{order, 0}, {order, 2}, {order, 3, Result::Form::Thinned, {hull}}, {order, 3}},
            {.order = order, .kept = {3}}, model, trueForm);
  EXPECT_THAT(findings[0].otherWarnings(),
              ElementsAre("level 0 lacks what is to be kept: \"bore\""));
  EXPECT_THAT(findings[1].otherWarnings(), ElementsAre(HasSubstr("in 1 of its 2 places")));
  EXPECT_THAT(findings[2].otherWarnings(), ElementsAre(HasSubstr("whose faces have moved")));
  EXPECT_THAT(findings[3].otherWarnings(), IsEmpty());
}

TEST(Roofs, AreToldWhereACutEndsOnADroppedChamferAndNotWhereItRunsOut) {
  // Both are prisms along x. The chamfer runs from (y, z) = (0, 4) to (6, 10).
  const auto prism = [](const char* id, const char* kind, const char* corners, int from, int to) {
    return fmt::format(
        R"(, {{"id": "{}", "op": "subtract", "kind": "{}", "at": [{}, 0, 0], "rotate": [90, 0, 90],
               "shape": {{"type": "extrude", "height": {}, "profile": [{}]}}}})",
        id, kind, from, to - from, corners);
  };
  const auto warningsWith = [&](const char* corners) {
    const Document document =
        partOf(R"({"id": "block", "op": "add", "shape": {"type": "box", "size": [20, 20, 10]}})" +
               prism("bevel", "chamfer", "[0, 4], [6, 10], [0, 10]", 0, 20) +
               prism("well", "pocket", corners, 5, 8));
    return Exported(document, {.ordering = {.drop = {"chamfer"}}}).warnings;
  };
  EXPECT_THAT(
      warningsWith("[2, 1], [4, 1], [4, 8], [2, 6]"),
      ElementsAre(HasSubstr("sealed void"), HasSubstr("\"well\" ends where \"bevel\" was")));
  EXPECT_THAT(warningsWith("[4, 1], [8, 1], [8, 10], [6, 10], [4, 8]"),
              ElementsAre(HasSubstr("\"well\" ends where \"bevel\" was")));
  EXPECT_THAT(warningsWith("[4, 1], [8, 1], [8, 10], [4, 10]"), IsEmpty());
}

TEST(Roofs, AreToldOfAnAdditionThatEndsOnADroppedOne) {
  const auto warningsWith = [](double start) {
    const Document document =
        partOf(History{box("plate", Operation::Add, {}, {30, 20, 2}),
                       box("post", Operation::Add, {10, 5, 2}, {15, 15, 10}),
                       box("wall", Operation::Add, {start, 8, 2}, {30, 10, 8})});
    return Exported(document, {.ordering = {.drop = {"id:post"}}}).warnings;
  };
  EXPECT_THAT(warningsWith(15), ElementsAre(HasSubstr("\"wall\" ends where \"post\" was")));
  EXPECT_THAT(warningsWith(12), IsEmpty());
}

TEST(ADrop, SaysThatAThicknessStillFollowsWhatCameBeforeIt) {
  Document tray = partOf(History{box("block", Operation::Add, {}, {30, 20, 10}),
                                 box("early", Operation::Subtract, {0, 0, 0}, {1, 1, 10}),
                                 box("hollow", Operation::Subtract, {3, 3, 2}, {27, 17, 10}),
                                 box("late", Operation::Subtract, {29, 0, 0}, {30, 1, 10})});
  tray.parts[0].history[2].properties["kind"] = "PartDesign::Thickness";
  const auto warningsWithout = [&](const std::vector<std::string>& rules) {
    return Exported(tray, {.ordering = {.drop = rules}}).warnings;
  };
  EXPECT_THAT(warningsWithout({"id:early"}),
              ElementsAre(HasSubstr("\"hollow\" follows \"early\"")));
  EXPECT_THAT(warningsWithout({"id:late"}), IsEmpty());
  EXPECT_THAT(warningsWithout({"id:early", "id:hollow"}), IsEmpty());
}

TEST(ALink, ShowsTheLevelThatWasAskedForEvenIfThatIsBroken) {
  const Document document =
      partOf(History{box("block", Operation::Add, {}, {10, 10, 10}),
                     box("flask", Operation::Subtract, {2, 2, 2}, {8, 8, 8}),
                     box("neck", Operation::Subtract, {4, 4, 8}, {5, 5, 10})});
  const Exported link(document, {.output = "a.urdf", .ordering = {.drop = {"id:neck"}}});
  EXPECT_THAT(link.warnings, ElementsAre(HasSubstr("voids: 1")));
  EXPECT_NEAR(meshInStl(link.folder / "a-urdf-visual-1.stl").volume(), (1000 - 216) * 1e-9, 1e-12);
}

TEST(KeptFeatures, PassTheAuditAfterThinning) {
  for (const bool enclosing : {false, true}) {
    const Exported part(
        plateWith(),
        {.ordering = {.keep = {"id:large"}}, .budgets = {{200, {}, enclosing}}, .decimate = true});
    EXPECT_THAT(part.warnings, IsEmpty());
    EXPECT_FALSE(part.contains({33.9, 25, 5}));
  }
}

TEST(Remaining, IsEachPlaceOfWhatARuleNamesAndTheLevelHas) {
  const Exported clean(plateWith(), {.ordering = {.drop = {"hole<5"}}});
  EXPECT_THAT(clean.remaining(), IsEmpty());
  EXPECT_THAT(clean.warnings, IsEmpty());

  const Exported top(plateWith(), {.ordering = {.drop = {"hole<5"}}, .levels = {"max"}});
  EXPECT_THAT(top.warnings, ElementsAre(HasSubstr("level 2 still has 3 details")));
  std::vector<double> centres;
  for (const PlacedDetail& detail : top.remaining()) {
    EXPECT_EQ(detail.kind, "hole");
    EXPECT_EQ(detail.size, 4);
    centres.push_back(10 * std::round(detail.at.x / 10));
    EXPECT_NEAR(std::hypot(detail.at.x - centres.back(), detail.at.y - 10), 2, 0.01);
  }
  EXPECT_THAT(centres, testing::UnorderedElementsAre(10, 30, 50));
}

TEST(Remaining, LeavesOutWhatIsKeptButNotWhatAnotherCutMakes) {
  const Exported kept(plateWith(), {.ordering = {.keep = {"id:large"}, .drop = {"hole"}}});
  EXPECT_THAT(kept.warnings, IsEmpty());

  const Document twice = plateWith(R"(, {"id": "again", "kind": "cut", "op": "subtract",
      "shape": {"type": "hole", "diameter": 8, "depth": 10}, "at": [30, 25, 10]})");
  const Exported part(twice, {.ordering = {.drop = {"hole"}}});
  ASSERT_THAT(part.remaining(), SizeIs(1));
  EXPECT_EQ(part.remaining()[0].size, 8);
}

TEST(Remaining, LeavesOutTheEndOfACutThatWasFilledAgain) {
  const Document plugged = plateWith(R"(, {"id": "plug", "op": "add",
      "shape": {"type": "box", "size": [10, 10, 10]}, "at": [25, 20, 0]},
    {"id": "flush", "op": "subtract", "at": [50, 30, 0], "shape": {"type": "cylinder", "radius": 2, "height": 10}},
    {"id": "cork", "op": "add", "shape": {"type": "box", "size": [6, 6, 10]}, "at": [47, 27, 0]})");
  EXPECT_THAT(Exported(plugged, {.ordering = {.drop = {"hole"}}}).remaining(), IsEmpty());
}

TEST(Remaining, IsFoundByEveryWayOfExportingAndByThePreview) {
  // The kept hole needs the one that it starts in.
  const Document document = partOf(R"(
    {"id": "plate", "op": "add", "shape": {"type": "box", "size": [30, 30, 10]}},
    {"id": "recess", "op": "subtract", "shape": {"type": "hole", "diameter": 16, "depth": 4}, "at": [15, 15, 10]},
    {"id": "bore", "op": "subtract", "shape": {"type": "hole", "diameter": 6, "depth": 6}, "at": [15, 15, 6]})");
  const Ordering rules{.keep = {"id:bore"}, .drop = {"hole"}};
  for (const ExportPlan& plan :
       {ExportPlan{.ordering = rules}, ExportPlan{.output = "link.urdf", .ordering = rules},
        ExportPlan{.ordering = rules, .budgets = {{.maxError = 1e-4}}, .decimate = true}}) {
    const Exported part(document, plan);
    ASSERT_THAT(part.remaining(), SizeIs(1));
    EXPECT_EQ(part.remaining()[0].size, 16);
    EXPECT_THAT(part.warnings, ElementsAre(HasSubstr("still has a detail")));
  }
  Previewer previewer(document, merged(document));
  const ExportRequest request = requestFor(document, previewer.model(), {.ordering = rules}, {});
  EXPECT_THAT(previewer.previewsOf(request).front().remaining, SizeIs(1));

  const Exported hull(plateWith(),
                      {.ordering = {.drop = {"hole"}}, .levels = {"max"}, .convex = 1});
  EXPECT_THAT(hull.remaining(), IsEmpty()) << "a hull has no holes";
}

TEST(ADrop, SaysWhichFeaturesItTakesThatNoRuleNames) {
  const Document document = plateWith(R"(,
    {"id": "post", "op": "add", "shape": {"type": "boss", "diameter": 8, "height": 9}, "at": [50, 30, 10]},
    {"id": "socket", "op": "subtract", "shape": {"type": "hole", "diameter": 3, "depth": 5}, "at": [50, 30, 19]},
    {"id": "wall", "op": "add", "needs": ["post"], "shape": {"type": "box", "size": [60, 2, 9]}, "at": [0, 38, 10]})");
  EXPECT_THAT(
      Exported(document, {.ordering = {.drop = {"boss"}}}).warnings,
      ElementsAre(AllOf(HasSubstr("2 features that no rule names"),
                        HasSubstr("\"wall\", which needs \"post\"; \"socket\", which shows"))));
  EXPECT_THAT(Exported(document, {.ordering = {.drop = {"boss", "id:wall", "id:socket"}}}).warnings,
              IsEmpty());
}

TEST(ADrop, SaysThatItSplitsThePartEvenIfAnotherPieceGoes) {
  const Document document = partOf(History{box("left", Operation::Add, {}, {10, 10, 10}),
                                           box("right", Operation::Add, {20, 0, 0}, {30, 10, 10}),
                                           box("bridge", Operation::Add, {10, 4, 4}, {20, 6, 6}),
                                           box("loose", Operation::Add, {40, 0, 0}, {41, 1, 1})});
  EXPECT_THAT(Exported(document, {.ordering = {.drop = {"id:loose"}}}).warnings, IsEmpty());
  EXPECT_THAT(Exported(document, {.ordering = {.drop = {"id:bridge"}}}).warnings,
              ElementsAre(HasSubstr("pieces: 3")));
  EXPECT_THAT(Exported(document, {.ordering = {.drop = {"id:bridge", "id:loose"}}}).warnings,
              ElementsAre(HasSubstr("splits a solid")));
}

TEST(ADrop, SaysThatItSealsAVoidEvenIfAnotherGoes) {
  const Document document =
      partOf(History{box("block", Operation::Add, {}, {30, 10, 10}),
                     box("flask", Operation::Subtract, {2, 2, 2}, {8, 8, 8}),
                     box("neck", Operation::Subtract, {4, 4, 8}, {5, 5, 10}),
                     box("bubble", Operation::Subtract, {20, 4, 4}, {21, 5, 5})});
  EXPECT_THAT(Exported(document, {.ordering = {.drop = {"id:bubble"}}}).warnings, IsEmpty());
  EXPECT_THAT(Exported(document, {.ordering = {.drop = {"id:neck", "id:bubble"}}}).warnings,
              ElementsAre(HasSubstr("a sealed void that the full part has not")));
}

}  // namespace
}  // namespace lodestone::test
