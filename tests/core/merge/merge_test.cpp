#include <gmock/gmock.h>
#include <tbb/global_control.h>

#include <thread>

#include "core/features/carrier.hpp"
#include "core/features/tool_maker.hpp"
#include "core/jobs/verify.hpp"
#include "core/lod/surface.hpp"
#include "core/merge/cache.hpp"
#include "core/merge/invariants.hpp"
#include "core/merge/nef.hpp"
#include "core/merge/nef_engine.hpp"
#include "core/merge/sections_engine.hpp"
#include "core/solids/polyhedra.hpp"
#include "core/solids/shape_solids.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/random_parts.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

using enum Operation;
namespace fs = std::filesystem;

void expectEnginesAgree(const Document& document) {
  const std::vector<Operand> operands = ToolMaker().operandsOf(document);
  EXPECT_TRUE(mergeWithNef(operands).sameGeometry(SectionsEngine().merge(operands)));
}

Document plateWithHoles(int count) {
  History history{box("plate", Add, {0, 0, 0}, {10.0 * count, 10, 2})};
  for (int i = 0; i < count; ++i) {
    history.push_back({.id = std::to_string(i),
                       .op = Subtract,
                       .shape = Cylinder{2, 4, 8},
                       .placement = {.at = {5 + 10.0 * i, 5 + 0.01 * i, -1}}});
  }
  return partOf(history);
}

TEST(Engines, AgreeExactlyOnGridBoxes) {
  forAll(100, [] { expectEnginesAgree(anyGridPart(8)); });
}

TEST(Engines, AgreeExactlyOnTiltedPrismsCylindersAndSpheres) {
  forAll(40, [] { expectEnginesAgree(anyTiltedPart(5)); });
}

TEST(Engines, AgreeWhereATipTouchesAFaceAnEdgeOrACorner) {
  for (const Vec3& tip : {Vec3{2, 2, 0}, Vec3{2, 0, 0}, Vec3{0, 0, 0}}) {
    expectEnginesAgree(partOf(
        {box("block", Add, {0, 0, 0}, {4, 4, 4}),
         {.id = "cone", .shape = Cone{1, 0, 2, 5}, .placement = {.at = tip - Vec3{0, 0, 2}}}}));
  }
}

TEST(Engines, TellApartFacesThatNoDoubleDoes) {
  // The second box starts at 1 + 1e-20.
  const Document document = partOf({box("a", Add, {0, 0, 0}, {1, 1, 1}),
                                    {.id = "b",
                                     .shape = Box{{1, 1, 1}},
                                     .placement = {{translation({1e-20, 0, 0})}, {}, {1, 0, 0}}}});
  expectEnginesAgree(document);
  const Model model = merged(document);
  EXPECT_EQ(measureLevels(model, {0, 1}, Mode::Extended).back().triangles, 24);
}

TEST(Engines, AutoTakesNefForSmallPartsAndSectionsForLargeOnes) {
  EXPECT_EQ(Merger().merge(plateWithHoles(2), {Engine::Auto, false}).engine, Engine::Nef);
  EXPECT_EQ(Merger().merge(plateWithHoles(200), {Engine::Auto, false}).engine, Engine::Sections);
}

void expectVerified(const Document& document, double volume) {
  expectEnginesAgree(document);
  EXPECT_THAT(verify(document, {.randomOrders = 0}).differences, testing::IsEmpty());
  const Task noWarning{.onWarning = [](const std::string& text) { ADD_FAILURE() << text; }};
  const Model model = modelOf(document, {Engine::Auto, false}, noWarning);
  EXPECT_EQ(model.set->engine, Engine::Nef);
  EXPECT_NEAR(model.fullVolume, volume, 1e-12);
}

TEST(Nef, TakesAHoleThatTouchesItsOutline) {
  expectVerified(partOf(R"({"id": "pinched", "op": "add", "shape": {"type": "extrude", "height": 1,
      "profile": [[0, 0], [4, 0], [4, 4], [0, 4]], "holes": [[[2, 0], [3, 2], [1, 2]]]}})"),
                 14);
}

TEST(Nef, TakesSquaresThatMeetAtACorner) {
  const Extrude squares{{{{0, 0}, {2, 0}, {2, 2}, {0, 2}}, {}, {{{2, 2}, {4, 2}, {4, 4}, {2, 4}}}},
                        2};
  expectVerified(
      partOf({{.id = "squares", .shape = squares}, box("cut", Subtract, {1, 1, 1}, {3, 3, 3})}),
      14);
}

TEST(Nef, TakesWhateverSolidTheSectionsEngineMakes) {
  forAll(25, [] {
    const Model model = merged(anyGridPart(7));
    if (isEmpty(model.fullPart)) return;
    const Polyhedron surface = polyhedronOf(exactSolidOf(model, model.fullPart));
    const Document document = partOf({{.id = "mesh", .shape = surface}});
    expectEnginesAgree(document);
    EXPECT_EQ(Nef::ofTool({solidOf(surface)}).surface().volume(), std::lround(model.fullVolume));
  });
}

TEST(Nef, TakesASurfaceThatCrossesItself) {
  // A cube of side 2 with one corner pushed out through the far side of it.
  Polyhedron dented = polyhedronOf(solidOf(Box{{2, 2, 2}}));
  std::ranges::replace(dented.points, Vec3{2, 2, 2}, Vec3{0.5, 0.75, -0.5});
  const Document document = partOf({{.id = "dented", .shape = dented}});
  const double volume = volumeOf(document);
  EXPECT_GT(volume, nearestDouble(solidOf(dented).volume()) + 1e-3);
  expectVerified(document, volume);
}

TEST(Nef, MakesTheCarriersOfToolsThatAdapt) {
  const Document document = partOf(R"(
      {"id": "plate", "op": "add", "shape": {"type": "box", "size": [9, 9, 2]}},
      {"id": "hole", "op": "subtract", "shape": {"type": "box", "size": [1, 1, 1]}, "open": ["-z", "+z"], "at": [5, 5, 0.5]})");
  const std::vector<Operand> operands = ToolMaker().operandsOf(document, Engine::Nef, {});
  EXPECT_EQ(operands[1].body->solids[0].volume(), 2);
  Carrier carrier(Engine::Nef);
  carrier.append(document.parts[0].history[0], {&operands[0].body, 1});
  EXPECT_EQ(carrier.model().set->engine, Engine::Nef);
  EXPECT_EQ(carrier.overlay(operands[1].body).model.set->engine, Engine::Nef);
}

TEST(Nef, VerifiesOneLevelAndFindsAWrongOne) {
  Document document = plateWithHoles(3);
  const Model model = merged(document);
  const Order order{2, 0, 3, 1};
  document.parts[0].history[1].placement.at.x += 1e-9;
  for (const Mode mode : {Mode::Extended, Mode::Strict, Mode::Naive}) {
    EXPECT_THAT(verifyLevel(document, model, order, mode, 2).differences, testing::IsEmpty());
    EXPECT_THAT(verifyLevel(document, model, order, mode, 3).differences, testing::SizeIs(1));
  }
}

TEST(Invariants, EachKindOfDamageBreaksOne) {
  const MergedSet sound = *merged(plateWithHoles(2)).set;
  EXPECT_EQ(brokenInvariantOf(sound), "");
  const std::vector<std::pair<std::string, void (*)(MergedSet&)>> damages{
      {"index", [](MergedSet& set) { set.cells.pop_back(); }},
      {"set of tools", [](MergedSet& set) { set.cells[1].tools = set.cells[2].tools; }},
      {"two different cells", [](MergedSet& set) { set.facets[0].above = set.facets[0].below; }},
      {"three planes", [](MergedSet& set) { set.stars[0].vertex = set.stars[1].vertex; }},
      {"forwards", [](MergedSet& set) { std::swap(set.edges[0].from, set.edges[0].to); }},
      {"each facet", [](MergedSet& set) { std::swap(set.edges[0].left, set.edges[0].right); }},
      {"each cell is",
       [](MergedSet& set) { std::swap(set.facets[0].above, set.facets[0].below); }}};
  for (const auto& [words, damage] : damages) {
    MergedSet set = sound;
    damage(set);
    EXPECT_THAT(brokenInvariantOf(set), testing::HasSubstr(words));
  }
}

TEST(Invariants, AreAssertedWhenTheTestsRun) {
  if (std::getenv("CTEST_INTERACTIVE_DEBUG_MODE") == nullptr) GTEST_SKIP() << "ctest turns them on";
  EXPECT_DEATH(assertInvariants({}), "does not hold");
}

TEST(Sections, GiveTheSameBytesOnAnyNumberOfThreads) {
  const std::vector<Operand> operands = ToolMaker().operandsOf(plateWithHoles(40));
  const std::string onAll = encodeMergedSet(SectionsEngine().merge(operands));
  const tbb::global_control oneThread(tbb::global_control::max_allowed_parallelism, 1);
  EXPECT_EQ(encodeMergedSet(SectionsEngine().merge(operands)), onAll);
}

TEST(Sections, WorkOutAgainOnlyTheFacesThatAnEditTouched) {
  Document document = plateWithHoles(20);
  ToolMaker tools;
  SectionsEngine engine;
  engine.merge(tools.operandsOf(document));
  document.parts[0].history[7].placement.at.x += 0.5;
  engine.merge(tools.operandsOf(document));
  // The hole's eight sides and two ends, and the plate's top and bottom.
  EXPECT_EQ(engine.planesSectioned(), 12);
}

TEST(Sections, MergeAfterAnEditAsFromScratch) {
  forAll(60, [] {
    const bool onGrid = anyBelow(2) == 0;
    Document document = onGrid ? anyGridPart(8) : anyTiltedPart(5);
    History& history = document.parts[0].history;
    ToolMaker tools;
    SectionsEngine engine;
    engine.merge(tools.operandsOf(document));
    for (int edit = 0; edit < 3; ++edit) {
      const auto step = history.begin() + anyBelow(static_cast<int>(history.size()));
      if (edit == 0) step->placement.at[anyBelow(3)] += 1 + anyBelow(4);
      if (edit == 1) std::rotate(history.begin(), step, history.end());
      if (edit == 2) history.erase(step);
      const std::vector<Operand> operands = tools.operandsOf(document);
      EXPECT_TRUE(engine.merge(operands).sameGeometry(SectionsEngine().merge(operands)));
    }
  });
}

TEST(Sections, StopWhenCancelledAndMergeAgainAfterwards) {
  const std::vector<Operand> operands = ToolMaker().operandsOf(plateWithHoles(20));
  SectionsEngine engine;
  EXPECT_THROW(engine.merge(operands, {.isCancelled = [] { return true; }}), Cancelled);
  EXPECT_TRUE(engine.merge(operands).sameGeometry(SectionsEngine().merge(operands)));
}

class Cache : public testing::Test {
 protected:
  Sandbox folder;
  MergedSet set = *merged(plateWithHoles(3)).set;
  MergeCache cache{folder / "cache"};

  bool holds(const MergeCache& in, std::uint64_t key) const {
    const std::optional<MergedSet> found = in.find({key});
    return found && found->sameGeometry(set);
  }
};

TEST_F(Cache, GivesBackWhatItWasGiven) {
  cache.store({1}, set);
  EXPECT_TRUE(holds(cache, 1));
  EXPECT_FALSE(cache.find({2}));
}

TEST_F(Cache, TakesADamagedEntryForMissing) {
  cache.store({1}, set);
  const fs::path entry = fs::directory_iterator(folder / "cache")->path();
  const std::string whole = readFile(entry);
  for (std::size_t at = 0; at < whole.size(); at += 997) {
    std::string flipped = whole;
    flipped[at] ^= 1;
    for (const std::string& damaged : {flipped, whole.substr(0, at)}) {
      writeFile(entry, damaged);
      EXPECT_FALSE(cache.find({1}));
    }
  }
}

TEST_F(Cache, CostsNothingButTimeWhenItCannotBeWritten) {
  const MergeCache blocked(folder.write("file", "") / "cache");
  blocked.store({1}, set);
  EXPECT_FALSE(blocked.find({1}));
}

TEST_F(Cache, DropsWhatWasUsedLongestAgo) {
  const MergeCache small(folder / "cache", encodeMergedSet(set).size() * 2);
  small.store({1}, set);
  small.store({2}, set);
  for (const fs::directory_entry& entry : fs::directory_iterator(folder / "cache")) {
    fs::last_write_time(entry, entry.last_write_time() - std::chrono::hours(1));
  }
  EXPECT_TRUE(holds(small, 1));
  small.store({3}, set);
  EXPECT_TRUE(holds(small, 1) && holds(small, 3));
  EXPECT_FALSE(small.find({2}));
}

TEST_F(Cache, NeverShowsHalfAnEntryToAnotherUser) {
  cache.store({1}, set);
  const std::jthread writer([&](const std::stop_token& stop) {
    while (!stop.stop_requested()) MergeCache(folder / "cache").store({1}, set);
  });
  for (int i = 0; i < 300; ++i) ASSERT_TRUE(holds(cache, 1));
}

}  // namespace
}  // namespace lodestone::test
