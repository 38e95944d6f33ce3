#include <QClipboard>
#include <QComboBox>
#include <QLineEdit>
#include <QSpinBox>
#include <QTest>

#include "app/gui/style/text.hpp"
#include "core/base/process.hpp"
#include "tests/app/gui/window_fixture.hpp"

namespace lodestone::test {
namespace {

using testing::HasSubstr;

class Budgets : public Window {
 protected:
  void openMount() {
    const auto path = sandbox.write("it's a mount.scad",
                                    readFile(sourcePath("resources/examples/motor-mount.scad")));
    workspace->file.open({path, {.defines = {"$fn=20"}}});
    settle();
  }

  /// Exports through the dialog, and then runs the command that it copied. Returns that command.
  std::string expectTheCommandToGiveTheSameFile() {
    const std::filesystem::path path = sandbox / "same.stl";
    std::filesystem::remove(path);
    inNextDialog([&](QDialog& dialog) {
      find<QLineEdit>("File").setText(gui::fromPath(path));
      button("Copy the Command", &dialog).click();
      EXPECT_EQ(figure("problem"), "");
      dialog.accept();
    });
    choose("Export");
    const std::string fromWindow = readFile(path);
    std::filesystem::remove(path);

    std::string command = QApplication::clipboard()->text().toStdString();
    const Outcome outcome =
        runProgram({.program = "/bin/sh",
                    .arguments = {"-c", command},
                    .settings = {"PATH=/usr/bin:" + commandLineProgram().parent_path().string()}});
    EXPECT_TRUE(outcome.succeeded()) << command << '\n' << outcome.output;
    EXPECT_TRUE(readFile(path) == fromWindow) << command;
    return command;
  }
};

TEST_F(Budgets, WithoutThinningTheyMoveTheSliderAndAComplaintGoesWithItsCause) {
  openBlock();
  button("Thin the mesh").click();
  find<QDoubleSpinBox>("Simplest within").setValue(6);
  EXPECT_EQ(figure("level"), "Level 1 of 3") << "2000 of 38000 is 5.3%";
  find<QSpinBox>("Best with at most").setValue(5);
  EXPECT_THAT(viewport().prompt().toStdString(), HasSubstr("the fewest is 12"));
  find<QSpinBox>("Best with at most").setValue(12);
  EXPECT_EQ(figure("level"), "Level 0 of 3");
  EXPECT_EQ(viewport().prompt(), "");
  button("Enclose the part").click();
  button("Simplest within").click();
  EXPECT_EQ(figure("level"), "Level 3 of 3");
}

TEST_F(Budgets, AThinnedMeshIsShownAndExportedAndPlainLevelsAreOneClickAway) {
  openMount();
  find<QSpinBox>("Best with at most").setValue(200);
  settle();
  EXPECT_EQ(figure("level"), "Thinned mesh");
  const std::size_t shown = viewport().picture()->panes.front().surface.triangles.size();
  EXPECT_THAT(shown, testing::AllOf(testing::Le(200), testing::Gt(150)));
  EXPECT_EQ(exported().triangles.size(), shown);
  EXPECT_FALSE(workspace->optimiser.curve().empty());

  pointer::click(middleOf(button("Best with at most")));
  EXPECT_THAT(figure("level"), testing::StartsWith("Level"));
  pointer::click(middleOf(button("Best with at most")));
  settle();
  pointer::click(sliderAt(0));
  EXPECT_EQ(figure("triangles"), "12");
  EXPECT_FALSE(button("Best with at most").isChecked());
}

TEST_F(Budgets, ConvexPiecesHaveAColourEachAndEndInARobotFile) {
  openBlock();
  auto& pieces = find<QSpinBox>("For collision");
  pieces.selectAll();
  QTest::keyClicks(&pieces, "3");
  pointer::click(button("For collision").mapToGlobal(QPoint(8, 8)));
  settle();
  EXPECT_EQ(figure("level"), "3 convex pieces");
  const std::vector<QRgb>& colours = viewport().picture()->panes.front().colours;
  EXPECT_EQ(std::set(colours.begin(), colours.end()).size(), 3);
  inNextDialog([&](QDialog&) { type("File", gui::fromPath(sandbox / "block.urdf")); });
  choose("Export");
  EXPECT_THAT(readFile(sandbox / "block.urdf"), testing::ContainsRegex("<mass value=\"0.038"));
}

TEST_F(Budgets, TheCopiedCommandGivesTheSameFile) {
  openMount();
  pointer::click(sliderAt(7));
  EXPECT_THAT(expectTheCommandToGiveTheSameFile(),
              HasSubstr("-D '$fn=20' --recognize --by error --level 7"));

  type("Holes under", "4");
  find<QSpinBox>("Best with at most").setValue(200);
  settle();
  EXPECT_THAT(expectTheCommandToGiveTheSameFile(),
              HasSubstr("--drop 'hole<4' --max-triangles 200 --decimate"));

  select(gui::toQt(rows()[5]));
  choose("Move Up");
  EXPECT_THAT(expectTheCommandToGiveTheSameFile(), HasSubstr("--order "));
}

TEST_F(Budgets, NoCommandIsOfferedForEditsThatAreInNoFile) {
  openBlock();
  select("rib");
  choose("Delete");
  inNextDialog([&](QDialog& dialog) {
    button("Copy the Command", &dialog).click();
    EXPECT_THAT(figure("problem"), HasSubstr("Save the part first"));
    dialog.reject();
  });
  choose("Export");
  choose("Save");
  expectTheCommandToGiveTheSameFile();
}

TEST_F(Budgets, ALevelThatFallsApartSaysSo) {
  open(sandbox.write("bridge.lode", R"({"lodestone": 1, "features": [
    {"id": "a", "op": "add", "shape": {"type": "box", "size": [2, 2, 2]}},
    {"id": "b", "op": "add", "shape": {"type": "box", "size": [2, 2, 2]}, "at": [5, 0, 0]},
    {"id": "span", "op": "add", "shape": {"type": "box", "size": [7, 1, 1]}}]})"));
  choose("Previous Level");
  EXPECT_EQ(figure("triangles"), "24, 2 pieces");
}

}  // namespace
}  // namespace lodestone::test
