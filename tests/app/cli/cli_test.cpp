#include <gmock/gmock.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <numbers>

#include "core/base/process.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/stl_check.hpp"

namespace lodestone::test {
namespace {

using Json = nlohmann::json;
using testing::HasSubstr;
namespace fs = std::filesystem;

class Cli : public testing::Test {
 protected:
  Sandbox folder;
  std::string slot = sourcePath("tests/data/cases/slot-rib-notch.lode");

  Outcome run(std::vector<std::string> arguments) const {
    return runProgram({LODESTONE_CLI, std::move(arguments), folder.path()});
  }

  std::string output(std::vector<std::string> arguments) const {
    const Outcome outcome = run(std::move(arguments));
    EXPECT_TRUE(outcome.succeeded()) << outcome.output;
    return outcome.output;
  }

  Json json(std::vector<std::string> arguments) const {
    arguments.emplace_back("--json");
    return Json::parse(output(std::move(arguments)));
  }

  double exportedVolume(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), {"export", "-o", "out.stl"});
    output(std::move(arguments));
    return meshInStl(folder / "out.stl").volume();
  }
};

TEST_F(Cli, LevelsPrintsTheAgreedJson) {
  const Json report = json({"levels", slot});
  EXPECT_EQ(report["engine"], "nef");
  EXPECT_EQ(report["order"], Json({"block", "slot", "notch", "rib"}));
  EXPECT_EQ(report["levels"][0],
            Json::parse(R"({"level": 0, "feature": "block", "volume": 48000, "area": 8800,
      "triangles": 12, "error": 0.263157894737, "encloses": true, "pieces": 1, "voids": 0})"));
  EXPECT_EQ(
      json({"levels", slot, "--mode", "naive", "--engine", "sections"})["levels"][3]["volume"],
      38400);
  EXPECT_EQ(json({"levels", slot, "--order", "rib,notch"})["levels"][1]["volume"], 2000);
}

TEST_F(Cli, EveryReleasedOptionIsStillOffered) {
  std::ifstream released(sourcePath("tests/data/released/2/options.txt"));
  std::map<std::string, std::string> helpOf;
  for (std::string command, option; released >> command >> option;) {
    if (!helpOf.contains(command)) helpOf[command] = output({command, "--help"});
    EXPECT_THAT(helpOf[command], testing::ContainsRegex("[ ,]" + option + "[ ,\n]")) << command;
  }
  EXPECT_EQ(helpOf.size(), 7);
}

TEST_F(Cli, FailOnWarningWritesNothingAfterAnyWarning) {
  const std::vector<std::vector<std::string>> warned{
      {"export", slot, "--drop", "id:rib", "--level", "max", "-o", "out.stl"},
      {"export", slot, "--drop", "id:rib", "--all-levels", "-o", "out.stl"},
      {"export", slot, "--drop", "hole", "-o", "out.urdf"},
      {"export", slot, "-D", "a=1", "-o", "out.stl"},
      {"convert", slot, "--keep", "id:rib", "-o", "out.nb"},
      {"levels", slot, "--drop", "hole"}};
  const fs::path old = folder.write("out.stl", "old");
  for (std::vector<std::string> words : warned) {
    words.emplace_back("--fail-on-warning");
    const Outcome outcome = run(words);
    EXPECT_EQ(outcome.code, 1) << outcome.output;
    EXPECT_THAT(outcome.output, HasSubstr("error: --fail-on-warning"));
    EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1) << outcome.output;
    EXPECT_EQ(readFile(old), "old");
  }
  EXPECT_EQ(exportedVolume({slot, "--fail-on-warning"}), 38000);
}

TEST_F(Cli, ThinningASolidWithoutItsFeaturesIsNoCauseForAWarning) {
  output({"export", sourcePath("tests/data/step/cyl.step"), "--decimate", "--max-triangles", "60",
          "--fail-on-warning", "-o", "out.stl"});
  EXPECT_LE(meshInStl(folder / "out.stl").triangles.size(), 60);
}

TEST_F(Cli, EachExportedLevelSaysWhatRemains) {
  EXPECT_EQ(json({"export", slot, "-o", "a.stl"})["levels"][0].at("remaining"), Json::array());
  EXPECT_EQ(json({"info", slot, "--recognize"}).at("unrecognized"), Json::array());
  output({"export", slot, "--drop", "id:notch", "--levels", "2,3", "-o", "a.stl"});
  const Json levels = Json::parse(readFile(folder / "a.json"))["levels"];
  EXPECT_EQ(levels[0].at("remaining"), Json::array());
  ASSERT_EQ(levels[1].at("remaining").size(), 1);
  EXPECT_EQ(levels[1]["remaining"][0].at("kind"), "pocket");
  EXPECT_EQ(levels[1]["remaining"][0].at("size"), nullptr);
  EXPECT_EQ(levels[1]["remaining"][0].at("at").size(), 3);
}

TEST_F(Cli, ConvertRefusesALinkToItsInput) {
  const fs::path model = folder.write("a.csg", "cube(2);");
  fs::create_symlink("a.csg", folder / "soft.lode");
  fs::create_hard_link(model, folder / "hard.lode");
  for (const char* link : {"soft.lode", "hard.lode"}) {
    EXPECT_THAT(run({"convert", "a.csg", "-o", link}).output, HasSubstr("is made from"));
    EXPECT_EQ(readFile(folder / link), "cube(2);");
  }
}

TEST_F(Cli, EveryAwkwardCaseExportsItsVolumeAndTriangles) {
  std::ifstream table(sourcePath("tests/data/cases/expected.tsv"));
  table.ignore(100, '\n');
  int cases = 0;
  for (std::string file, volume, triangles; table >> file >> volume >> triangles; ++cases) {
    for (const char* engine : {"nef", "sections"}) {
      SCOPED_TRACE(file + " by " + engine);
      const double exported =
          exportedVolume({sourcePath("tests/data/cases") / file, "--engine", engine});
      EXPECT_NEAR(exported / std::stod(volume), 1, 5e-4);
      const Mesh mesh = meshInStl(folder / "out.stl");
      EXPECT_TRUE(isClosed(mesh));
      EXPECT_TRUE(triangles == "-" || mesh.triangles.size() == std::stoul(triangles));
    }
  }
  EXPECT_EQ(cases, 11);
}

TEST_F(Cli, ExportChoosesALevelByNumberErrorOrTriangles) {
  EXPECT_NEAR(exportedVolume({slot}), 38000, 1e-6);
  EXPECT_NEAR(exportedVolume({slot, "--level", "0"}), 48000, 1e-6);
  EXPECT_NEAR(exportedVolume({slot, "--max-error", "6%"}), 36000, 1e-6);
  EXPECT_NEAR(exportedVolume({slot, "--max-error", "6%", "--enclosing"}), 38000, 1e-6);
  EXPECT_NEAR(exportedVolume({slot, "--max-triangles", "30"}), 36000, 1e-6);
  EXPECT_NEAR(exportedVolume({slot, "--max-triangles", "30", "--enclosing"}), 48000, 1e-6);
}

TEST_F(Cli, RulesDropFilletsAndSmallHolesOfAnOpenScadPartAndSpareTheKeptOnes) {
  const std::string plate = sourcePath("tests/data/rules/plate.scad");
  const double mounting = 2 * 12, bore = 48, nutTrap = 6 * std::sqrt(3.0);
  EXPECT_NEAR(
      exportedVolume({plate, "--drop", "fillet", "--drop", "hole<5", "--keep", "name:mounting*"}),
      4 * (1200 - mounting - bore - nutTrap), 0.01);
}

TEST_F(Cli, RulesDoLikewiseForAFreeCadPartsTrueSolid) {
  const Json report =
      json({"export", sourcePath("resources/examples/flange.FCStd"), "--drop", "fillet", "--drop",
            "hole<6", "--keep", "name:bolt hole", "-o", "flange.step"});
  const double hub = 19 * 19 * 20, bore = 10 * 10 * 18 + 14 * 14 * 10, bolt = 2.75 * 2.75 * 8;
  const double chamfer = 19 - 1.0 / 3;
  EXPECT_NEAR(report["levels"][0]["solid_volume"].get<double>(),
              70 * 70 * 8 + std::numbers::pi * (hub - bore - bolt - chamfer), 0.01);
}

TEST_F(Cli, NoCommandReplacesAFileThatItReads) {
  const std::string before = readFile(slot);
  folder.write("a.lode", before);
  for (const std::vector<std::string>& arguments : std::vector<std::vector<std::string>>{
           {"combine", "a.lode", slot, "--op", "union", "-o", "a.lode"},
           {"combine", slot, "a.lode", "--op", "union", "-o", "./a.lode"},
           {"complement", "a.lode", "-o", "a.lode"}}) {
    EXPECT_THAT(run(arguments).output, HasSubstr("a file that the part is made from"));
    EXPECT_EQ(readFile(folder / "a.lode"), before);
  }
}

TEST_F(Cli, ExportReportsTheLargestDistance) {
  // The slot's floor is 10 below the block's top.
  EXPECT_NEAR(json({"export", slot, "--level", "0", "-o", "out.stl"})["levels"][0]["distance"], 10,
              0.1);
}

TEST_F(Cli, ASeriesIsNumberedFilesAndAnIndex) {
  output({"export", slot, "--levels", "0,max", "-o", "lod.stl"});
  const Json index = Json::parse(readFile(folder / "lod.json"));
  ASSERT_EQ(index["levels"].size(), 2);
  for (const Json& level : index["levels"]) {
    EXPECT_NEAR(meshInStl(folder / level["file"].get<std::string>()).volume(), level["volume"],
                1e-6);
  }
  output({"export", slot, "--all-levels", "-o", "all.glb"});
  EXPECT_THAT(readFile(folder / "all.glb"), HasSubstr("MSFT_lod"));
}

TEST_F(Cli, EveryExampleConvertsToFilesWithTheSameLevels) {
  for (const fs::directory_entry& example :
       fs::directory_iterator(sourcePath("resources/examples"))) {
    SCOPED_TRACE(example.path());
    const Json levels =
        json({"levels", example.path(), "--recognize", "--engine", "sections"})["levels"];
    output({"convert", example.path(), "--recognize", "-o", "copy.lode"});
    EXPECT_EQ(json({"levels", "copy.lode", "--no-cache", "--engine", "sections"})["levels"],
              levels);
    output({"convert", example.path(), "--recognize", "-o", "copy.nb"});
    EXPECT_NEAR(json({"info", "copy.nb", "--engine", "sections"})["volume"],
                levels.back()["volume"], 1e-4);
  }
}

TEST_F(Cli, CombineReportsAndPruneRemovesWhatHasNoEffect) {
  const Json report =
      json({"combine", slot, slot, "--op", "intersection", "--at", "50,0,0", "-o", "both.lode"});
  EXPECT_EQ(
      report["features"][1],
      Json::parse(R"({"id": "slot", "operand": "first", "status": "exterior", "left_out": true})"));
  EXPECT_NEAR(exportedVolume({"both.lode"}), 10 * 40 * 20, 1e-6);

  output({"combine", slot, slot, "--op", "intersection", "--at", "50,0,0", "--no-filter", "-o",
          "both.lode"});
  EXPECT_EQ(json({"info", "both.lode"})["redundant"].size(), 6);
  output({"convert", "both.lode", "--prune", "-o", "lean.lode"});
  EXPECT_EQ(json({"levels", "lean.lode"})["order"], Json({"block", "block-2"}));

  output({"complement", slot, "-o", "mould.lode"});
  EXPECT_NEAR(exportedVolume({"mould.lode"}), 10000, 1e-6);
}

TEST_F(Cli, ConvertExplodesAPattern) {
  folder.write("row.lode", R"({"lodestone": 1, "features": [{"id": "cube", "op": "add",
      "shape": {"type": "box", "size": [1, 1, 1]},
      "pattern": {"type": "linear", "count": 3, "step": [2, 0, 0]}}]})");
  output({"convert", "row.lode", "--explode", "cube", "-o", "cubes.lode"});
  EXPECT_EQ(json({"levels", "cubes.lode"})["order"], Json({"cube", "cube-2", "cube-3"}));
  EXPECT_NEAR(exportedVolume({"cubes.lode", "--level", "1"}), 2, 1e-6);
}

TEST_F(Cli, VerifyCountsWhatItCompared) {
  EXPECT_THAT(output({"verify", slot}), HasSubstr("all 36 levels match"));
}

TEST_F(Cli, EquationsPrintJustTheResult) {
  EXPECT_EQ(output({"equation", "simplify", "( & A ( + B C ) )", "--form", "dnf"}),
            "( + ( & A B ) ( & A C ) )\n");
  EXPECT_EQ(output({"equation", "apply", "( + X ( ~ ( & A B ) ) )", "--law", "demorgan", "--at",
                    ":0:1:"}),
            "( + X ( + ( ~ A ) ( ~ B ) ) )\n");
  EXPECT_EQ(output({"equation", "show", slot, "--level", "1"}), "( & block ( ~ slot ) )\n");
}

TEST_F(Cli, AnEquationHasTheStepsThatAreLinkedToItsFeatures) {
  folder.write("linked.lode", R"({"lodestone": 1, "features": [
    {"id": "a", "op": "add", "shape": {"type": "box", "size": [2, 2, 2]}},
    {"id": "b", "op": "subtract", "shape": {"type": "box", "size": [1, 1, 1]}, "linked": true}]})");
  EXPECT_EQ(output({"equation", "show", "linked.lode", "--level", "0"}), "( & a ( ~ b ) )\n");
}

TEST_F(Cli, CombineChoosesThePartsOfEachFileApart) {
  folder.write("pair.lode", R"({"lodestone": 1, "parts": [
    {"name": "big", "features": [{"id": "a", "op": "add", "shape": {"type": "box", "size": [3, 3, 3]}}]},
    {"name": "small", "features": [{"id": "b", "op": "add", "shape": {"type": "box", "size": [2, 2, 2]}}]}]})");
  output({"combine", "pair.lode", "pair.lode", "--op", "difference", "--part", "big",
          "--second-part", "small", "-o", "both.lode"});
  EXPECT_NEAR(exportedVolume({"both.lode"}), 27 - 8, 1e-6);
}

TEST_F(Cli, BadInputExitsWithOneAndWrongUsageWithTwo) {
  folder.write("old.stl", "precious");
  const std::vector<std::tuple<std::vector<std::string>, int, std::string>> cases{
      {{"info", "missing.lode"}, 1, "missing.lode"},
      {{"info", "notes.txt"}, 1, "the extension must be one of .lode"},
      {{"levels", slot, "--order", "rip"}, 1, "did you mean \"rib\"?"},
      {{"export", slot, "-o", "old.stl", "--level", "4"},
       1,
       "there is no level 4; the top one is 3"},
      {{"export", slot, "-o", "old.stl", "--order", "slot", "--level", "0"}, 1, "level 0 is empty"},
      {{"export", slot, "-o", "old.stl", "--max-triangles", "5"}, 1, "the fewest is 12"},
      {{"export", slot, "-o", "no/folder.stl"}, 1, "no/folder.stl"},
      {{"equation", "simplify", "( & A"}, 1, "line 1, column"},
      {{}, 2, "--help"},
      {{"equation", "apply", "A", "--law", "de-morgan"}, 2, "complement, demorgan"},
      {{"frobnicate"}, 2, "there is no command \"frobnicate\""},
      {{"export", slot}, 2, "--output is required"},
      {{"levels", slot, "--by", "size"}, 2, "not one of history, volume, enclosing, error"},
      {{"levels", slot, "--drop", "hoel<5"}, 1, "did you mean \"hole\"?"},
      {{"levels", slot, "--drop", "hole<"}, 2, "needs a size"},
      {{"export", slot, "-o", "old.stl", "--decimate"}, 2, "needs --max-triangles or --max-error"},
      {{"export", slot, "-o", "old.stl", "--level", "top"}, 2, "a level is a number"},
      {{"export", slot, "-o", "old.stl", "--level", "1", "--max-error", "1%"}, 2, "excludes"}};
  for (const auto& [arguments, status, message] : cases) {
    const Outcome outcome = run(arguments);
    EXPECT_EQ(outcome.code, status) << message;
    EXPECT_THAT(outcome.output, HasSubstr(message));
  }
  EXPECT_EQ(readFile(folder / "old.stl"), "precious");
}

TEST_F(Cli, AFullDiskLeavesTheOldFileAndNothingElse) {
  folder.write("old.stl", "precious");
  const Outcome outcome =
      runProgram({findProgram("prlimit").value(),
                  {"--fsize=1000", LODESTONE_CLI, "export", slot, "-o", "old.stl"},
                  folder.path()});
  EXPECT_EQ(outcome.code, 1);
  EXPECT_THAT(outcome.output, HasSubstr("old.stl"));
  EXPECT_EQ(readFile(folder / "old.stl"), "precious");
  EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1);
}

}  // namespace
}  // namespace lodestone::test
