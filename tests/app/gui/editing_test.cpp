#include <QComboBox>
#include <QLineEdit>
#include <QTest>
#include <QTreeWidget>
#include <csignal>

#include "app/gui/style/text.hpp"
#include "tests/app/gui/window_fixture.hpp"
#include "tests/support/parts.hpp"

namespace lodestone::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using Editing = Window;

TEST_F(Editing, ADimensionChangesThePartAndUndoChangesItBack) {
  openBlock();
  select("block");
  type("Size X", "70.5");
  settle();
  EXPECT_NEAR(exported().volume(), 38000 + 10.5 * 40 * 20, 0.01);
  pressKeys(QKeySequence::Undo);
  EXPECT_EQ(find<QLineEdit>("Size X").text(), "60");
  EXPECT_NEAR(exported().volume(), 38000, 0.01);
}

TEST_F(Editing, UndoInAFieldTakesBackTheTypingAndThenTheEdit) {
  openBlock();
  select("block");
  auto& box = find<QLineEdit>("Size X");
  pressKeys(Qt::Key_Shift);
  box.setFocus();
  type("Size X", "70");
  settle();
  QTest::keyClicks(&box, "99");
  QTest::keySequence(&box, QKeySequence::Undo);
  EXPECT_EQ(box.text(), "70");
  EXPECT_EQ(figure("volume"), "46,000 mm³");

  QTest::keySequence(&box, QKeySequence::Undo);
  settle();
  EXPECT_EQ(box.text(), "60");
  box.clearFocus();
  settle();
  EXPECT_EQ(figure("volume"), "38,000 mm³");
  EXPECT_TRUE(command("Redo Change Size").isEnabled()) << "leaving the box was no new edit";
}

TEST_F(Editing, ACylinderIsEditedByItsDiameterInAnyNotation) {
  choose("Cylinder");
  for (const auto& [typed, diameter] :
       {std::pair("21/2", 10.5), std::pair("8,5", 8.5), std::pair("0.5 in", 12.7)}) {
    type("Diameter", typed);
    settle();
    EXPECT_EQ(find<QLineEdit>("Diameter").text().toDouble(), diameter);
    EXPECT_NEAR(workspace->editor.revision()->bounds.size().x, diameter, 1e-9);
  }
  button("Truly round, not a polygon").click();
  EXPECT_EQ(workspace->editor.document().parts.at(0).history.at(0).round, false);
}

TEST_F(Editing, AFeatureIsSeenUnderThePointerBeforeItIsPlaced) {
  openBlock();
  choose("Top");
  choose("Boss");
  const Vec3 besideTheEdge{-1, 20, 20};
  ASSERT_FALSE(isCovered(picture(), besideTheEdge));
  pointer::moveTo(viewport().mapToGlobal(inView({1, 20, 20})));
  EXPECT_TRUE(isCovered(picture(), besideTheEdge));
  EXPECT_FALSE(window->isWindowModified());
  QTest::keyClick(&viewport(), Qt::Key_Escape);
  EXPECT_FALSE(isCovered(picture(), besideTheEdge));
}

TEST_F(Editing, NameOperationAndPlacementCanBeEdited) {
  openBlock();
  select("notch");
  type("Name", "Lug");
  type("At Z", "20");
  pick("Operation", 0);
  EXPECT_THAT(rows(), ElementsAre("block", "slot", "Lug", "rib"));
  EXPECT_NEAR(exported().volume(), 38400 + 10 * 40 * 5, 0.01);
}

TEST_F(Editing, ABadValueIsRefusedByNameAndNothingChanges) {
  openBlock();
  select("rib");
  type("Size Y", "-8");
  EXPECT_THAT(messages(), AllOf(HasSubstr("feature \"rib\""), HasSubstr("must be positive")));
  type("Size Y", "eight");
  EXPECT_THAT(messages(), HasSubstr("\"eight\" is not a number"));
  EXPECT_EQ(find<QLineEdit>("Size Y").text(), "8");
  EXPECT_FALSE(window->isWindowModified());
}

TEST_F(Editing, AnEditThatCannotBeMergedIsTakenBack) {
  choose("Extrusion");
  ASSERT_EQ(figure("volume"), "500 mm³");
  type("Profile", "[[0, 0], [10, 10], [10, 0], [0, 12]]");
  settle();
  EXPECT_THAT(messages(), HasSubstr("taken back: feature \"extrude\""));
  EXPECT_EQ(find<QLineEdit>("Profile").text(), "[[0, 0], [10, 0], [0, 10]]");

  type("Profile", "[[0, 0], [4, 0], [4, 4], [0, 4]]");
  settle();
  EXPECT_EQ(figure("volume"), "160 mm³");
  EXPECT_EQ(messages(), "");
}

TEST_F(Editing, TheOldPictureStaysUntilTheMergeAndCancelTakesTheEditBack) {
  openBlock();
  choose("Front");
  select("block");
  const int worker = workerId();
  ASSERT_NE(worker, 0);
  ::kill(worker, SIGSTOP);
  type("Size X", "30");
  QApplication::processEvents();
  EXPECT_TRUE(isCovered(picture(), {50, 0, 5}));

  pointer::click(button("Cancel").mapToGlobal(QPoint(8, 8)));
  EXPECT_FALSE(button("Cancel").isVisible());
  EXPECT_EQ(find<QLineEdit>("Size X").text(), "60");
  EXPECT_FALSE(window->isWindowModified());
  waitUntil("the stuck worker's end", [&] { return workerId() != worker; });

  type("Size X", "45");
  settle();
  EXPECT_FALSE(isCovered(picture(), {50, 0, 5}));
}

TEST_F(Editing, AHoleIsPlacedOnTheFaceThatIsClicked) {
  openBlock();
  choose("Hole");
  clickInView({60, 10, 5});
  EXPECT_THAT(selectedIn(orderList()), ElementsAre(testing::StartsWith("Hole ⌀")));
  type("Diameter", "4");
  settle();
  EXPECT_NEAR(exported().volume(), 38000 - 60 * polygonArea(2, 32), 0.01);
}

TEST_F(Editing, ACopyOfAThroughHoleGoesWhereItIsClicked) {
  openBlock();
  choose("Hole");
  clickInView({60, 10, 5});
  type("Diameter", "4");
  settle();
  choose("Duplicate");
  clickInView({60, 30, 5});
  EXPECT_EQ(messages(), "");
  EXPECT_NEAR(exported().volume(), 38000 - 2 * 60 * polygonArea(2, 32), 0.01);
}

TEST_F(Editing, AChamferCutsAConvexEdgeAndFillsAConcaveOne) {
  openBlock();
  choose("Chamfer");
  clickInView({59, 20, 20});
  type("Distance", "2");
  settle();
  EXPECT_NEAR(exported().volume(), 38000 - 2 * 40, 0.01);

  choose("Delete");
  choose("Chamfer");
  clickInView({16, 7, 10});
  type("Distance", "2");
  settle();
  EXPECT_NEAR(exported().volume(), 38000 + 2 * 16, 0.01);
}

TEST_F(Editing, AnOpenSideReachesTheLimitOfThePart) {
  openBlock();
  select("notch");
  find<QAbstractButton>("Extend: Down").click();
  settle();
  EXPECT_NEAR(exported().volume(), 38400 - 10 * 40 * 10 - 10 * 8 * 10, 0.01);
}

TEST_F(Editing, APatternIsOneRowUntilItIsExploded) {
  choose("Box");
  pick("Pattern", 1);
  type("Count", "3");
  type("Step X", "15");
  settle();
  EXPECT_THAT(rows(), ElementsAre("Box"));
  EXPECT_EQ(figure("volume"), "3,000 mm³");
  choose("Explode Pattern");
  EXPECT_THAT(rows(), ElementsAre("Box 1", "Box 2", "Box 3"));
  EXPECT_EQ(figure("volume"), "3,000 mm³");
}

TEST_F(Editing, ADuplicateHasNoEffectAndPruningRemovesOneOfTheTwo) {
  openBlock();
  select("notch");
  choose("Duplicate");
  ASSERT_THAT(rows(), ElementsAre("block", "slot", "notch", "rib", "notch-2"));
  EXPECT_EQ(orderList().model()->index(4, 2).data().toString(), "no effect");
  choose("Remove Features with No Effect");
  EXPECT_THAT(rows(), ElementsAre("block", "slot", "notch", "rib"));
  EXPECT_NEAR(exported().volume(), 38000, 0.01);
  pressKeys(QKeySequence::Undo);
  EXPECT_EQ(rows().size(), 5);
}

TEST_F(Editing, EveryFeatureCanBeDeletedAndBroughtBack) {
  openBlock();
  orderList().selectAll();
  choose("Delete");
  EXPECT_EQ(figure("level"), "No features");
  EXPECT_EQ(messages(), "");
  choose("Undo Delete");
  EXPECT_EQ(figure("volume"), "38,000 mm³");
}

TEST_F(Editing, ASecondPartIsCombinedWhereItIsPlacedAndTheFilterReports) {
  const auto second = sandbox.write("cutters.lode", R"({"lodestone": 1, "features": [
    {"id": "near", "op": "add", "shape": {"type": "box", "size": [10, 10, 10]}},
    {"id": "far", "op": "add", "shape": {"type": "box", "size": [9, 9, 9]}, "at": [200, 0, 0]}]})");
  openBlock();
  inNextDialog([&](QDialog& dialog) {
    find<QLineEdit>("Second part").setText(gui::fromPath(second));
    find<QComboBox>({}, &dialog).setCurrentIndex(1);
    find<QLineEdit>("At X", &dialog).setText("-5");
    settle();
    EXPECT_TRUE(isCovered(picture(), {200, 4, 4})) << "the second part is shown where it would be";
    dialog.accept();
  });
  choose("Combine with a Second Part");
  EXPECT_THAT(rows(), AllOf(testing::Contains("near"), testing::Not(testing::Contains("far"))));
  const auto reported = find<QTreeWidget>("Filter report").findItems("far", Qt::MatchExactly);
  ASSERT_EQ(reported.size(), 1);
  EXPECT_EQ(reported.front()->text(3), "Left out");
  EXPECT_NEAR(exported().volume(), 38000 - 5 * 10 * 10, 0.01);
}

TEST_F(Editing, TheComplementIsTheStockLessThePart) {
  openBlock();
  inNextDialog([&](QDialog&) { type("Margin", "5"); });
  choose("Complement");
  EXPECT_NEAR(exported().volume(), 70 * 50 * 30 - 38000, 0.01);
  choose("Undo Complement");
  EXPECT_EQ(figure("volume"), "38,000 mm³");
}

}  // namespace
}  // namespace lodestone::test
