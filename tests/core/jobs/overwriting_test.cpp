#include <gmock/gmock.h>

#include "core/base/file_set.hpp"
#include "core/io/formats.hpp"
#include "core/jobs/plan.hpp"
#include "include/lodestone/lodestone.hpp"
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

TEST_F(Overwriting, ARequestMadeByHandIsGuardedToo) {
  const Document document = readDocument(model, {.useCache = false});
  const ExportRequest request{.path = tool, .order = {0, 1}, .levels = {1}, .inputs = {tool}};
  EXPECT_THAT(errorOf([&] { exportLevels(document, merged(document), request); }),
              HasSubstr("a file that the part is made from"));
  EXPECT_EQ(readFile(tool), mesh);
}

TEST_F(Overwriting, TheSourceThatADocumentNamesIsSparedByEveryWriter) {
  Document document = partOf(History{box("a", Operation::Add, {}, {1, 1, 1})});
  const fs::path source = sandbox.write("a.step", "the only copy");
  document.source = Source{.file = source.string(), .digests = {{tool.string(), "ab"}}};
  writeDocument(sandbox / "a.lode", document);
  fs::create_symlink("a.step", sandbox / "link.lode");
  fs::create_hard_link(source, sandbox / "side-urdf-visual-1.stl");

  fs::create_directory(sandbox / "elsewhere");
  fs::create_symlink("../a.lode", sandbox / "elsewhere/a.lode");

  const Design design(sandbox / "a.lode", {.useCache = false});
  const std::vector<std::function<void()>> attempts{
      [&] { Design(sandbox / "elsewhere/a.lode").exportTo(source); },
      [&] { design.exportTo(source); },
      [&] { design.exportTo(tool); },
      [&] { design.exportTo(sandbox / "side.urdf"); },
      [&] { design.save(sandbox / "link.lode"); },
      [&] { writeDocument(sandbox / "link.lode", document); }};
  for (const auto& attempt : attempts)
    EXPECT_THAT(errorOf(attempt), HasSubstr("a file that the part is made from"));
  EXPECT_EQ(readFile(source), "the only copy");
  EXPECT_EQ(readFile(tool), mesh);
}

TEST_F(Overwriting, ADesignIsSavedOverItselfButNoOtherInput) {
  fs::create_symlink("box.csg", sandbox / "link.lode");
  const std::string text = readFile(model);
  const Design first(model, {.useCache = false});
  EXPECT_THAT(errorOf([&] { first.save(sandbox / "link.lode"); }), HasSubstr("is made from"));
  EXPECT_EQ(readFile(model), text);

  const fs::path saved = sandbox / "box.lode";
  first.save(saved);
  Design second(saved, {.useCache = false});
  second.drop("addition");
  second.save(saved);
  EXPECT_THAT(readDocument(saved).simplification.drop, testing::ElementsAre("addition"));
  fs::create_symlink("box.lode", sandbox / "link.nb");
  EXPECT_THAT(errorOf([&] { second.save(sandbox / "link.nb"); }), HasSubstr("is made from"));
}

TEST_F(Overwriting, ASetThatCannotBeFinishedLeavesEverythingAsItWas) {
  const fs::path first = sandbox.write("first", "old");
  FileSet files;
  files.add(first, "new");
  files.add(sandbox / "second", "new");
  files.add(sandbox / "third", "new");
  fs::create_directories(sandbox / "third/inside");
  EXPECT_THAT(errorOf([&] { files.commit(); }), HasSubstr("third: cannot write"));
  EXPECT_EQ(readFile(first), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(sandbox.path()), {}), 4)
      << "the model, its tool, the first file and the folder";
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
