#include <QLineEdit>
#include <QScrollBar>
#include <QTest>

#include "app/gui/panels/level_chart.hpp"
#include "app/gui/style/icons.hpp"
#include "core/io/formats.hpp"
#include "tests/app/gui/window_fixture.hpp"
#include "tests/support/parts.hpp"

namespace lodestone::test {
namespace {

using testing::ElementsAre;
using Ordering = Window;
using Scrubbing = Window;

TEST_F(Ordering, ADraggedRowChangesTheLevelsButNotThePart) {
  openBlock();
  pointer::dragAndDrop(rowOnScreen(orderList(), "notch").center(), above("slot"));
  settle();
  EXPECT_THAT(rows(), ElementsAre("block", "notch", "slot", "rib"));
  EXPECT_TRUE(window->isWindowModified());
  EXPECT_NEAR(exported().volume(), 38000, 0.01);

  pointer::click(sliderAt(1));
  EXPECT_NEAR(exported().volume(), 48000 - 10 * 40 * 5, 0.01);

  pressKeys(QKeySequence::Undo);
  EXPECT_THAT(rows(), ElementsAre("block", "slot", "notch", "rib"));
  EXPECT_FALSE(window->isWindowModified());
  EXPECT_NEAR(exported().volume(), 36000, 0.01);
  choose("Redo Reorder");
  EXPECT_THAT(rows(), ElementsAre("block", "notch", "slot", "rib"));
}

TEST_F(Ordering, ARowDroppedAcrossTheLevelLineLeavesTheOthersAsTheyWere) {
  openBlock();
  pointer::click(sliderAt(1));
  pointer::dragAndDrop(rowOnScreen(orderList(), "rib").center(), above("slot"));
  settle();
  EXPECT_THAT(rows(), ElementsAre("block", "rib", "slot", "notch"));
  EXPECT_EQ(figure("level"), "Level 2 of 3");
  EXPECT_EQ(figure("volume"), "38,400 mm³") << "the slot is still there";
}

TEST_F(Ordering, ACutInsideACutHasTheSameSignInBothLists) {
  open(sandbox.write("signs.csg", "difference() { cube(9); difference() { cube(5); cube(2); } }"));
  const auto signIn = [](const QTreeView& view, int column) {
    const QModelIndex start = view.model()->index(0, column);
    const QModelIndex row =
        view.model()
            ->match(start, Qt::DisplayRole, "Box 2 × 2 × 2", 1, Qt::MatchRecursive)
            .value(0);
    return row.data(Qt::DecorationRole).value<QIcon>().cacheKey();
  };
  EXPECT_EQ(signIn(historyTree(), 0), gui::iconNamed("add").cacheKey());
  EXPECT_EQ(signIn(orderList(), 1), gui::iconNamed("add").cacheKey());
}

TEST_F(Ordering, SeveralRowsAreDraggedTogether) {
  openBlock();
  select("slot");
  select("rib", Qt::ControlModifier);
  pointer::dragAndDrop(rowOnScreen(orderList(), "rib").center(), above("block"));
  EXPECT_THAT(rows(), ElementsAre("slot", "rib", "block", "notch"));
  EXPECT_THAT(selectedIn(orderList()), ElementsAre("slot", "rib"));
}

TEST_F(Ordering, AGroupDraggedFromTheTreeBringsAllItsFeatures) {
  open(sandbox.write("group.lode", R"({"lodestone": 1, "features": [
    {"id": "a", "op": "add", "shape": {"type": "box", "size": [9, 9, 1]}},
    {"id": "b", "op": "add", "shape": {"type": "box", "size": [1, 1, 5]}},
    {"id": "post", "op": "add", "at": [4, 4, 0], "features": [
      {"id": "c", "op": "add", "shape": {"type": "box", "size": [3, 3, 5]}},
      {"id": "d", "op": "subtract", "shape": {"type": "box", "size": [1, 1, 5]}}]}]})"));
  pointer::dragAndDrop(rowOnScreen(historyTree(), "post").center(), above("b"));
  EXPECT_THAT(rows(), ElementsAre("a", "c", "d", "b"));
  EXPECT_EQ(historyTree().model()->index(2, 0).data().toString(), "post");
}

TEST_F(Ordering, TheKeyboardMovesTheSelection) {
  openBlock();
  select("rib");
  pressKeys(Qt::ALT | Qt::Key_Up);
  EXPECT_THAT(rows(), ElementsAre("block", "slot", "rib", "notch"));
  pressKeys(Qt::ALT | Qt::Key_Home);
  EXPECT_THAT(rows(), ElementsAre("rib", "block", "slot", "notch"));
  pressKeys(Qt::ALT | Qt::Key_Down);
  EXPECT_THAT(rows(), ElementsAre("block", "rib", "slot", "notch"));
  pressKeys(Qt::ALT | Qt::Key_End);
  EXPECT_THAT(rows(), ElementsAre("block", "slot", "notch", "rib"));
}

TEST_F(Ordering, AFilteredListDropsRowsAtTheirTruePlace) {
  openBlock();
  type("Filter the features", "T");
  ASSERT_THAT(rows(), ElementsAre("slot", "notch"));
  pointer::dragAndDrop(rowOnScreen(orderList(), "notch").center(), above("slot"));
  type("Filter the features", "");
  EXPECT_THAT(rows(), ElementsAre("block", "notch", "slot", "rib"));
}

TEST_F(Ordering, ACriterionIsOneClickAndOneUndo) {
  openBlock();
  button("Enclosing").click();
  settle();
  EXPECT_THAT(rows(), ElementsAre("block", "rib", "slot", "notch"));
  EXPECT_TRUE(button("Enclosing").isChecked());
  pressKeys(QKeySequence::Undo);
  EXPECT_FALSE(button("Enclosing").isChecked());
  EXPECT_THAT(rows(), ElementsAre("block", "slot", "notch", "rib"));
}

TEST_F(Ordering, AnImportedPartOpensOrderedByErrorAtItsTopLevel) {
  open(sandbox.write("steps.csg", "cube(size = [1, 1, 12]); cube(size = [10, 10, 10]);"));
  EXPECT_EQ(figure("level"), "Level 1 of 1");
  EXPECT_FALSE(window->isWindowModified());
  choose("Previous Level");
  EXPECT_EQ(figure("volume"), "1,000 mm³");
}

TEST_F(Scrubbing, ThePictureFollowsTheSliderWhileItIsHeldAndTheCameraStays) {
  openBlock();
  choose("Front");
  const gui::Camera camera = viewport().camera();
  const Vec3 inRib{20, 0, 17};
  const Vec3 inNotch{30, 0, 17};
  EXPECT_TRUE(isCovered(picture(), inRib));
  EXPECT_FALSE(isCovered(picture(), inNotch));

  pointer::pull(sliderAt(3), sliderAt(1));
  EXPECT_FALSE(isCovered(picture(), inRib));
  EXPECT_EQ(figure("volume"), "36,000 mm³");
  pointer::release();

  pointer::pull(sliderAt(1), sliderAt(0));
  EXPECT_TRUE(isCovered(picture(), inNotch));
  EXPECT_EQ(figure("triangles"), "12");
  EXPECT_EQ(figure("error"), "26.3%, encloses");
  pointer::release();
  EXPECT_EQ(viewport().camera(), camera);
}

TEST_F(Scrubbing, RowsBeyondTheLevelAreDimmed) {
  openBlock();
  const auto inkOf = [this](int row) {
    return orderList().model()->index(row, 1).data(Qt::ForegroundRole).value<QBrush>().color();
  };
  EXPECT_EQ(inkOf(2), inkOf(1));
  pointer::click(sliderAt(1));
  EXPECT_GT(inkOf(2).lightness(), inkOf(1).lightness());
}

TEST_F(Scrubbing, AClickOnTheChartGoesToThatLevel) {
  openBlock();
  pointer::click(sliderAt(2) - QPoint(0, find<gui::LevelChart>().height() / 2));
  EXPECT_EQ(figure("level"), "Level 2 of 3");
}

TEST_F(Scrubbing, EachModeGivesItsOwnVolumes) {
  openBlock();
  pick("Mode", 2);
  EXPECT_EQ(figure("volume"), "38,400 mm³");
  EXPECT_NEAR(exported().volume(), 38400, 0.01);
  pick("Mode", 1);
  pointer::click(sliderAt(1));
  EXPECT_EQ(figure("volume"), "40,000 mm³");
}

TEST_F(Scrubbing, PlayShowsEveryLevelInTurn) {
  openBlock();
  std::vector<std::string> seen;
  QObject scope;
  QObject::connect(&workspace->scrubber, &gui::Scrubber::changed, &scope,
                   [&] { seen.push_back(figure("feature")); });
  choose("Play");
  waitUntil("the last level", [&] { return figure("feature") == "rib"; });
  EXPECT_THAT(seen, ElementsAre("block", "slot", "notch", "rib"));
}

TEST_F(Scrubbing, AnEmptyLevelSaysSo) {
  openBlock();
  select("slot");
  choose("Move to Top");
  pointer::click(sliderAt(0));
  EXPECT_THAT(viewport().excuse().toStdString(), testing::HasSubstr("level is empty"));
  EXPECT_FALSE(isCovered(picture(), {5, 5, 0}));
  EXPECT_FALSE(command("Export").isEnabled());
}

class LongList : public Window {
 protected:
  /// 99 separate cubes, and the last of them in the history is the first in the order.
  void SetUp() override {
    Window::SetUp();
    Document document = partOf(History{});
    for (int i = 0; i < 99; ++i) {
      const std::string id = "cube" + std::to_string(i);
      document.parts[0].history.push_back(
          box(id, Operation::Add, {2.0 * i, 0, 0}, {2.0 * i + 1, 1, 1}));
      document.order.insert(document.order.begin(), id);
    }
    writeDocument(sandbox / "long.lode", document);
    open(sandbox / "long.lode");
  }

  bool isInView(int row) const {
    const QRect place = orderList().visualRect(orderList().model()->index(row, 0));
    return orderList().viewport()->rect().intersects(place);
  }
};

TEST_F(LongList, StaysPutWhileARowIsDraggedInFromTheTree) {
  pointer::dragAndDrop(rowOnScreen(historyTree(), "cube0").center(), above("cube97"));
  EXPECT_EQ(rows()[1], "cube0");
}

TEST_F(LongList, KeepsTheLevelsRowInMidView) {
  pointer::click(sliderAt(50));
  const QModelIndex row =
      orderList().model()->index(static_cast<int>(workspace->scrubber.level()), 0);
  const QRect place = orderList().visualRect(row);
  EXPECT_NEAR(place.center().y(), orderList().viewport()->rect().center().y(),
              1.5 * place.height());
}

TEST_F(LongList, ScrollsWhileADragMovesNearItsEdge) {
  const QWidget& list = *orderList().viewport();
  const QPoint nearBottom = list.mapToGlobal(QPoint(90, list.height() - 6));
  pointer::dragAndDrop(rowOnScreen(orderList(), "cube98").center(), nearBottom,
                       [this] { return orderList().verticalScrollBar()->value() > 30; });
  const std::vector<std::string> names = rows();
  EXPECT_GT(std::ranges::find(names, "cube98") - names.begin(), 30);
}

TEST_F(LongList, ShowsTheRowThatIsClickedInTheTreeAndTheLevelThatIsChosen) {
  pointer::click(rowOnScreen(historyTree(), "cube0").center());
  EXPECT_TRUE(isInView(98));
  pointer::click(sliderAt(0));
  EXPECT_TRUE(isInView(0));
}

}  // namespace
}  // namespace lodestone::test
