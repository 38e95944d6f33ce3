#include <gmock/gmock.h>

#include "core/io/formats.hpp"
#include "core/jobs/plan.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

class Overwriting : public testing::Test {
 protected:
  /// The error of exporting a model that imports tet.off.
  std::string exporting(const std::string& name, bool allLevels = false) const {
    std::vector<fs::path> inputs;
    const Document document =
        readDocument(model, {.useCache = false},
                     {.onInput = [&](const fs::path& file) { inputs.push_back(file); }});
    const Model merge = merged(document);
    const ExportPlan plan{.output = sandbox / name, .allLevels = allLevels};
    return errorOf(
        [&] { exportLevels(document, merge, requestFor(document, merge, plan, inputs)); });
  }

  Sandbox sandbox;
  const std::string mesh = readFile(sourcePath("tests/data/reading/tet.off"));
  const fs::path tool = sandbox.write("tet.off", mesh);
  const fs::path model = sandbox.write("box.csg", "cube(2); import(\"tet.off\");");
};

TEST_F(Overwriting, NoNameOfAnInputCanBeExportedTo) {
  fs::create_symlink("tet.off", sandbox / "link.off");
  fs::create_hard_link(tool, sandbox / "hard.off");
  for (const char* name : {"tet.off", "link.off", "hard.off"}) {
    EXPECT_THAT(exporting(name), HasSubstr("a file that the part is made from"));
  }
  EXPECT_EQ(readFile(tool), mesh);
}

TEST_F(Overwriting, ASeriesSparesTheUsersFilesAndWritesNothing) {
  for (const char* name : {"box.json", "box-1.stl"}) {
    const fs::path mine = sandbox.write(name, R"({"parameterSets": {}})");
    EXPECT_THAT(exporting("box.stl", true),
                HasSubstr(mine.string() + ": this export would replace it"));
    EXPECT_EQ(readFile(mine), R"({"parameterSets": {}})");
    EXPECT_FALSE(fs::exists(sandbox / "box-0.stl"));
    fs::remove(mine);
  }
}

TEST_F(Overwriting, ASeriesReplacesItsOwnFilesInAnyFormatUntilTheUserHas) {
  for (const char* name : {"box.stl", "box.3mf", "box.off", "box.3mf", "box.stl"}) {
    EXPECT_EQ(exporting(name, true), "no error") << name;
    EXPECT_EQ(exporting(name, true), "no error") << name;
  }
  const fs::path mine = sandbox.write("box-1.stl", "mine");
  fs::last_write_time(mine, fs::last_write_time(sandbox / "box.json") + std::chrono::seconds(1));
  EXPECT_THAT(exporting("box.stl", true), HasSubstr("Lodestone did not write it"));
}

}  // namespace
}  // namespace lodestone::test
