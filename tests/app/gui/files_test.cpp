#include <QComboBox>
#include <QDropEvent>
#include <QFileDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QMimeData>
#include <QTest>
#include <QTreeWidget>
#include <QWindow>
#include <csignal>
#include <nlohmann/json.hpp>

#include "app/gui/commands/file_menu.hpp"
#include "app/gui/style/text.hpp"
#include "tests/app/gui/window_fixture.hpp"

namespace lodestone::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

class Files : public Window {
 protected:
  void TearDown() override {
    qunsetenv("LODESTONE_OPENSCAD");
    Window::TearDown();
  }

  /// As another program would: makes the block 70 long.
  static void lengthenOnDisk(const std::filesystem::path& path) {
    nlohmann::json file = nlohmann::json::parse(readFile(path));
    file["features"][0]["shape"]["size"][0] = 70;
    writeFile(path, file.dump());
  }

  /// Begins to open a file for which OpenSCAD never finishes. Returns that program's process id.
  int beginEndlessImport() {
    const auto marker = sandbox / "started";
    std::filesystem::permissions(endlessProgram_, std::filesystem::perms::owner_all);
    workspace->file.open({sandbox.write("slow.scad", "cube(1);")});
    waitUntil("the import", [&] { return std::filesystem::exists(marker); });
    return std::stoi(readFile(marker));
  }

  void useEndlessOpenscad() { qputenv("LODESTONE_OPENSCAD", endlessProgram_.c_str()); }

 private:
  std::filesystem::path endlessProgram_ = sandbox.write(
      "openscad", "#!/bin/sh\ncd \"${0%/*}\"; echo $$ >id; mv id started; exec sleep 1000\n");
};

TEST_F(Files, EveryExampleOpensWithoutComplaint) {
  ASSERT_GE(gui::Examples::names().size(), 3);
  for (const QString& name : gui::Examples::names()) {
    window->fileMenu().openExample(name);
    settle();
    EXPECT_EQ(window->windowTitle(), name + "[*]");
    EXPECT_EQ(messages(), "");
    EXPECT_EQ(figure("error"), "0%");
  }
}

TEST_F(Files, ABadFileIsReportedAndTheOpenOneStays) {
  openBlock();
  open(sandbox.write("bad.lode", R"({"lodestone": 1, "features": [
    {"id": "pin", "op": "add", "shape": {"type": "cylinder", "radius": -1, "height": 2}}]})"));
  EXPECT_THAT(messages(), AllOf(HasSubstr("bad.lode"), HasSubstr("feature \"pin\"")));
  EXPECT_EQ(window->windowTitle(), "block.lode[*]");
  EXPECT_NEAR(exported().volume(), 38000, 0.01);
}

TEST_F(Files, AReadersWarningIsShown) {
  open(sandbox.write("marked.csg", "cube(size = [1, 1, 1]); !cube(size = [2, 2, 2]);"));
  EXPECT_THAT(messages(), HasSubstr("all else is left out"));
  EXPECT_EQ(figure("volume"), "8 mm³");
}

TEST_F(Files, ADroppedFileOpensAndBecomesARecentOne) {
  const auto path = sandbox.write("dropped.csg", "cube(size = [2, 3, 4]);");
  QMimeData data;
  data.setUrls({QUrl::fromLocalFile(gui::fromPath(path))});
  const QPoint middle = window->rect().center();
  QDragEnterEvent enter(middle, Qt::CopyAction, &data, Qt::LeftButton, {});
  QDropEvent drop(middle, Qt::CopyAction, &data, Qt::LeftButton, {});
  QApplication::sendEvent(window->windowHandle(), &enter);
  QApplication::sendEvent(window->windowHandle(), &drop);
  waitUntil("the dropped part", [&] { return figure("volume") == "24 mm³"; });

  start();
  emit window->fileMenu().findChild<QMenu*>()->aboutToShow();
  choose(gui::fromPath(path));
  EXPECT_EQ(figure("volume"), "24 mm³");
}

TEST_F(Files, SavingKeepsTheOrderAndTextThatIsStillBeingTyped) {
  const auto path = openBlock();
  select("rib");
  pressKeys(Qt::ALT | Qt::Key_Up);
  find<QLineEdit>("Name").setFocus();
  QTest::keyClicks(&find<QLineEdit>("Name"), "Web");
  pressKeys(QKeySequence::Save);
  EXPECT_FALSE(window->isWindowModified());
  const nlohmann::json saved = nlohmann::json::parse(readFile(path));
  EXPECT_EQ(saved["order"], nlohmann::json({"block", "slot", "rib", "notch"}));
  EXPECT_EQ(saved["features"][2]["name"], "Web");
}

TEST_F(Files, AnEditThatCannotBeMergedNeverReachesTheFile) {
  const auto path = openBlock();
  const std::string before = readFile(path);
  choose("Extrusion");
  clickInView({60, 10, 5});
  type("Profile", "[[0, 0], [10, 10], [10, 0], [0, 12]]");
  pressKeys(QKeySequence::Save);
  settle();
  EXPECT_THAT(messages(), HasSubstr("feature \"extrude\""));
  EXPECT_EQ(readFile(path), before);
}

TEST_F(Files, AnExportWaitsForTheLastEdit) {
  openBlock();
  select("block");
  type("Size X", "70");
  EXPECT_NEAR(exported().volume(), 38000 + 10 * 40 * 20, 0.01);
}

TEST_F(Files, AnImportIsSavedUnderANewNameAndNeverOverItsSource) {
  const std::string source = "cube(size = [2, 3, 4]);";
  open(sandbox.write("cube.csg", source));
  inNextDialog([](QDialog& dialog) { dialog.accept(); });
  choose("Save");
  EXPECT_EQ(readFile(sandbox / "cube.csg"), source);
  start();
  open(sandbox / "cube.lode");
  EXPECT_EQ(figure("volume"), "24 mm³");
}

TEST_F(Files, ClosingAsksBeforeWorkIsLostAndRemembersTheLayout) {
  const auto path = openBlock();
  choose("History");
  ASSERT_FALSE(find<QWidget>("Equation").isVisible());
  choose("Equation");
  answerNext("Cancel");
  EXPECT_FALSE(window->close());
  answerNext("Save");
  EXPECT_TRUE(window->close());
  EXPECT_EQ(nlohmann::json::parse(readFile(path))["order"][2], "rib");

  start();
  window->restoreLayout();
  EXPECT_TRUE(find<QWidget>("Equation").isVisible());
  EXPECT_FALSE(window->fileMenu().offerRecovery());
}

TEST_F(Files, AChangeOnDiskReloadsKeepingCameraOrderAndLevel) {
  const auto path = sandbox.write("two.csg", "cube(size = [9, 9, 9]); cube(size = [1, 1, 10]);");
  open(path);
  select(gui::toQt(rows()[1]));
  choose("Move to Top");
  choose("Previous Level");
  choose("Zoom In");
  const gui::Camera camera = viewport().camera();

  writeFile(path, "cube(size = [9, 9, 9]); cube(size = [1, 1, 20]);");
  waitUntil("the reload", [&] { return figure("volume") == "20 mm³"; });
  EXPECT_EQ(figure("level"), "Level 0 of 1");
  EXPECT_EQ(viewport().camera(), camera);

  writeFile(path, "cube(size = [9, 9, 9]); cube(size = [1, 1, 30]);\n");
  waitUntil("the second reload", [&] { return figure("volume") == "30 mm³"; });
  EXPECT_TRUE(window->isWindowModified()) << "the order is still unsaved";
}

TEST_F(Files, UnsavedEditsSurviveAChangeOnDiskIfTheUserSaysSo) {
  const auto path = openBlock();
  select("notch");
  choose("Delete");
  bool wasAsked = false;
  inNextDialog([&](QDialog& dialog) {
    button("Keep My Edits", &dialog).click();
    wasAsked = true;
  });
  lengthenOnDisk(path);
  waitUntil("the question", [&] { return wasAsked; });
  EXPECT_NEAR(exported().volume(), 38400, 0.01);

  answerNext("Reload");
  choose("Reload");
  EXPECT_EQ(figure("volume"), "46,000 mm³");
  choose("Undo Reload");
  EXPECT_EQ(figure("volume"), "38,400 mm³");
}

TEST_F(Files, CancellingAnImportStopsItsProgramAndKeepsTheOpenPart) {
  useEndlessOpenscad();
  openBlock();
  const int program = beginEndlessImport();
  pressKeys(Qt::Key_Escape);
  waitUntil("the program's end", [&] { return !isRunning(program); });
  EXPECT_EQ(messages(), "");
  EXPECT_NEAR(exported().volume(), 38000, 0.01);
}

TEST_F(Files, TheDeathOfTheGeometryProcessLosesNoWork) {
  useEndlessOpenscad();
  openBlock();
  select("notch");
  choose("Delete");
  beginEndlessImport();
  const int worker = workerId();
  ASSERT_NE(worker, 0);
  ::kill(worker, SIGKILL);
  settle();
  EXPECT_THAT(messages(), HasSubstr("lack of memory"));
  EXPECT_TRUE(window->isWindowModified());
  EXPECT_NEAR(exported().volume(), 38400, 0.01);
}

TEST_F(Files, PartsCanBeLeftOutAndTakenBackIn) {
  open(sandbox.write("pair.lode", R"({"lodestone": 1, "parts": [
    {"name": "big", "features": [{"id": "a", "op": "add", "shape": {"type": "box", "size": [3, 3, 3]}}]},
    {"name": "small", "features": [{"id": "b", "op": "add", "shape": {"type": "box", "size": [2, 2, 2]}}]}]})"));
  const auto setFirstPart = [this](Qt::CheckState state) {
    inNextDialog([=, this](QDialog& dialog) {
      find<QListWidget>("Parts to use").item(0)->setCheckState(state);
      dialog.accept();
    });
    choose("Parts and Import Options");
  };
  setFirstPart(Qt::Unchecked);
  EXPECT_EQ(figure("volume"), "8 mm³");
  setFirstPart(Qt::Checked);
  waitUntil("both parts", [&] { return figure("volume") == "35 mm³"; });
}

TEST_F(Files, SeveralLevelsArePreviewedAndExported) {
  openBlock();
  inNextDialog([&](QDialog& dialog) {
    type("Levels to export", "0, 2-9");
    EXPECT_THAT(figure("problem"), HasSubstr("the top one is 3"));
    find<QLineEdit>("Levels to export").setText("0, 2-3");
    const auto& preview = find<QTreeWidget>("Preview");
    waitUntil("the preview",
              [&] { return preview.topLevelItemCount() == 3 && !workspace->isBusy(); });
    EXPECT_EQ(preview.topLevelItem(0)->text(1), "12");
    EXPECT_EQ(preview.topLevelItem(0)->text(2), "26.3%");
    EXPECT_NEAR(preview.topLevelItem(0)->text(3).remove(" mm").toDouble(), 10, 0.1)
        << "the slot's depth";
    dialog.accept();
  });
  choose("Export");
  EXPECT_NEAR(meshInStl(sandbox / "block-0.stl").volume(), 48000, 0.01);
  EXPECT_FALSE(std::filesystem::exists(sandbox / "block-1.stl"));
  EXPECT_NEAR(meshInStl(sandbox / "block-2.stl").volume(), 36000, 0.01);
  EXPECT_NEAR(meshInStl(sandbox / "block-3.stl").volume(), 38000, 0.01);
}

TEST_F(Files, ASeriesNeverReplacesAFileOfTheUsersAndAsksAboutItsOwn) {
  openBlock();
  const auto mine = sandbox.write("block-2.stl", "mine");
  inNextDialog([&](QDialog& dialog) {
    button("All levels", &dialog).click();
    dialog.accept();
    EXPECT_THAT(figure("problem"), HasSubstr("Lodestone did not write it"));
    EXPECT_EQ(readFile(mine), "mine");
    std::filesystem::remove(mine);
    dialog.accept();
  });
  choose("Export");
  inNextDialog([&](QDialog& dialog) {
    button("All levels", &dialog).click();
    answerNext("Cancel");
    dialog.accept();
    dialog.reject();
  });
  choose("Export");
}

TEST_F(Files, AnExportNeverReplacesAMeshThatTheModelImports) {
  const std::string mesh = readFile(sourcePath("tests/data/reading/tet.off"));
  const auto tool = sandbox.write("model.off", mesh);
  open(sandbox.write("model.csg", "import(\"model.off\");"));
  inNextDialog([&](QDialog& dialog) {
    type("File", gui::fromPath(tool));
    EXPECT_THAT(figure("problem"), HasSubstr("a file that the part is made from"));
    dialog.reject();
  });
  choose("Export");
  EXPECT_EQ(readFile(tool), mesh);
}

TEST_F(Files, AnExportHasTheUnitsAndTheUpAxisThatAreChosen) {
  openBlock();
  inNextDialog([&](QDialog& dialog) {
    find<QComboBox>("Units").setCurrentText("cm");
    find<QComboBox>("Up axis").setCurrentText("Y up");
    dialog.accept();
  });
  choose("Export");
  Bounds bounds;
  for (const Vec3& vertex : meshInStl(sandbox / "block.stl").vertices) bounds.include(vertex);
  EXPECT_EQ(bounds.size(), (Vec3{6, 2, 4}));
}

TEST_F(Files, AnExportedMeshCanBeInsertedAsATool) {
  openBlock();
  exported();
  choose("New");
  inNextDialog([&](QDialog& dialog) {
    find<QLineEdit>({}, &dialog).setText(gui::fromPath(sandbox / "exported.stl"));
    dialog.accept();
  });
  choose("Mesh file");
  EXPECT_EQ(figure("volume"), "38,000 mm³");
}

}  // namespace
}  // namespace lodestone::test
