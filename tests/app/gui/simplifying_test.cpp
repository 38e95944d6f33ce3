#include <QCheckBox>
#include <QLineEdit>
#include <QMenu>
#include <numbers>

#include "app/gui/commands/file_menu.hpp"
#include "app/gui/panels/order_model.hpp"
#include "core/base/process.hpp"
#include "tests/app/gui/window_fixture.hpp"

namespace lodestone::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::UnorderedElementsAre;

class Simplifying : public Window {
 protected:
  std::filesystem::path openExample(const std::string& name) {
    std::filesystem::path copy =
        sandbox.write(name, readFile(sourcePath("resources/examples") / name));
    open(copy);
    return copy;
  }

  void tick(const QString& kind) {
    pointer::click(button(kind).mapToGlobal(QPoint(8, 8)));
    settle();
  }

  void pinRowsWith(std::string_view words) {
    for (const std::string& row : rows()) {
      if (row.find(words) == std::string::npos) continue;
      pointer::click(cellOf(QString::fromStdString(row), gui::OrderModel::PinColumn));
      settle();
    }
  }

  std::vector<std::string> suppressed() const {
    return workspace->editor.revision()->outline().idsOf(workspace->editor.ruled().dropped);
  }

  double volumeByCommandLine(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), {"export", "-o", "cli.stl"});
    const Outcome outcome = runProgram({commandLineProgram(), arguments, sandbox.path()});
    EXPECT_TRUE(outcome.succeeded()) << outcome.output;
    return meshInStl(sandbox / "cli.stl").volume();
  }
};

TEST_F(Simplifying, FilletsAndSmallHolesGoAndPinnedHolesStayInFourActions) {
  const auto path = openExample("bearing-block.lode");
  EXPECT_TRUE(button("History").isChecked()) << "the file states no other order";
  tick("Fillets");
  type("Holes under", "5");
  pointer::click(cellOf("Dowel holes ⌀4", gui::OrderModel::PinColumn));
  pointer::click(cellOf("Oil hole ⌀4", gui::OrderModel::PinColumn));
  settle();
  EXPECT_THAT(suppressed(), ElementsAre("corners", "root-fillets", "cover-holes"));
  EXPECT_EQ(figure("hole count"), "1 of 6");
  EXPECT_EQ(figure("level"), "Level 15 of 18");
  EXPECT_EQ(exported().volume(),
            volumeByCommandLine({path, "--drop", "fillet", "--drop", "hole<5", "--keep",
                                 "id:dowels", "--keep", "id:oil-hole"}));
}

TEST_F(Simplifying, TheSameRequestWorksOnAnOpenScadPart) {
  open(sandbox.write("plate.scad", readFile(sourcePath("tests/data/rules/plate.scad"))));
  tick("Fillets");
  type("Holes under", "5");
  pinRowsWith("mounting_hole");
  const double mounting = 2 * 12, bore = 48, nutTrap = 6 * std::sqrt(3.0);
  EXPECT_NEAR(exported().volume(), 4 * (1200 - mounting - bore - nutTrap), 0.01);
}

TEST_F(Simplifying, TheSameRequestWorksOnAFreeCadPart) {
  openExample("flange.FCStd");
  tick("Fillets");
  type("Holes under", "6");
  pinRowsWith("Bolt hole");
  const double hub = 19 * 19 * 20, bore = 10 * 10 * 18 + 14 * 14 * 10, bolt = 2.75 * 2.75 * 8;
  const double chamfer = 19 - 1.0 / 3;
  EXPECT_NEAR(exported().volume(), 70 * 70 * 8 + std::numbers::pi * (hub - bore - bolt - chamfer),
              90)
      << "facets explain less than half of a bolt hole";
}

TEST_F(Simplifying, RulesSurviveSortingUndoReloadAndSaving) {
  const auto path = openExample("bearing-block.lode");
  tick("Fillets");
  pointer::click(cellOf("Ribs", gui::OrderModel::SuppressColumn));
  const auto expected = ElementsAre("corners", "root-fillets", "ribs");
  choose("Volume");
  EXPECT_THAT(suppressed(), expected);
  EXPECT_THAT(rows().back(), "Root fillets R6") << "the least of the three";
  choose("Undo Order by Volume");
  EXPECT_THAT(suppressed(), expected);
  answerNext("Reload");
  choose("Reload");
  EXPECT_THAT(suppressed(), expected);
  choose("Save");
  const double volume = exported().volume();

  start();
  open(path);
  EXPECT_THAT(suppressed(), expected);
  EXPECT_TRUE(button("Fillets").isChecked());
  EXPECT_EQ(volumeByCommandLine({path}), volume);
}

TEST_F(Simplifying, AFaceIsSuppressedByARightClickAndItsGhostBroughtBack) {
  openBlock();
  const auto toggleAt = [this](const Vec3& point) {
    pointer::rightClick(viewport().mapToGlobal(inView(point)));
    auto& menu = dynamic_cast<QMenu&>(*QApplication::activePopupWidget());
    pointer::click(menu.mapToGlobal(menu.actionGeometry(&command("Suppress")).center()));
    settle();
  };
  toggleAt({30, 8, 10});
  EXPECT_THAT(suppressed(), ElementsAre("slot"));
  EXPECT_EQ(figure("volume"), "46,000 mm³");
  EXPECT_EQ(viewport().picture()->legend.at(0).text, "Suppressed");
  EXPECT_FALSE(button("Pockets").visibleRegion().isEmpty()) << "Simplify is back in front";
  workspace->selection.select({});
  toggleAt({20, 5, 20});
  EXPECT_EQ(figure("volume"), "38,000 mm³");
}

TEST_F(Simplifying, RulesThatLeaveNothingOrMakeNoSenseAreRefused) {
  openExample("bearing-block.lode");
  type("Holes under", "five");
  EXPECT_THAT(messages(), HasSubstr("\"five\" is not a size"));
  orderList().selectAll();
  choose("Suppress");
  EXPECT_THAT(messages(), HasSubstr("every feature"));
  EXPECT_FALSE(window->isWindowModified());
}

TEST_F(Simplifying, TheFilterTakesRules) {
  openExample("bearing-block.lode");
  type("Filter the features", "hole<5");
  EXPECT_THAT(rows(),
              UnorderedElementsAre("Oil hole ⌀4", "Cover screw holes ⌀3.3", "Dowel holes ⌀4"));
}

TEST_F(Simplifying, ARunOfEqualFeaturesIsOneRowThatOpensAndMovesAsOne) {
  open(sandbox.write("row.scad",
                     "module peg() cube(1);\ncube([20, 5, 1]);\n"
                     "for (x = [1:2:7]) translate([x, 1, 1]) peg();"));
  const QString run = "4 × peg: Box 1 × 1 × 1 (line 1)";
  ASSERT_THAT(rows(), ElementsAre("Box 20 × 5 × 1 (line 2)", run.toStdString()));
  EXPECT_EQ(historyTree().model()->index(1, 0).data(), run);
  pointer::dragAndDrop(rowOnScreen(orderList(), run).center(), above("Box 20 × 5 × 1 (line 2)"));
  EXPECT_EQ(rows().front(), run.toStdString());
  pointer::click(cellOf(run, gui::OrderModel::LevelColumn));
  EXPECT_EQ(rows().size(), 6);
  EXPECT_THAT(rows()[1], HasSubstr("peg: Box 1 × 1 × 1 (line 1) #"));
}

}  // namespace
}  // namespace lodestone::test
