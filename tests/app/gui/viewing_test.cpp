#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPlainTextEdit>
#include <QTest>
#include <QWheelEvent>

#include "app/gui/panels/property_panel.hpp"
#include "tests/app/gui/window_fixture.hpp"

namespace lodestone::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

class Viewing : public Window {
 protected:
  /// "grey", or the family of the hue that is drawn over a point.
  std::string hueAt(const Vec3& point) const {
    const QColor colour = picture().pixelColor(inView(point));
    if (colour.hsvSaturationF() < 0.15) return "grey";
    const int hue = colour.hsvHue();
    return hue < 35    ? "orange"
           : hue < 70  ? "yellow"
           : hue < 170 ? "green"
           : hue < 260 ? "blue"
                       : "pink";
  }
};

TEST_F(Viewing, AClickOnAFaceSelectsItsFeatureEverywhere) {
  openBlock();
  clickInView({30, 8, 10});
  EXPECT_THAT(selectedIn(orderList()), ElementsAre("slot"));
  EXPECT_THAT(selectedIn(historyTree()), ElementsAre("slot"));
  EXPECT_EQ(find<QLineEdit>("Size X").text(), "30");

  clickInView({20, 20, 20});
  EXPECT_THAT(selectedIn(orderList()), ElementsAre("rib"));
  pointer::click(viewport().mapToGlobal(QPoint(5, 5)));
  EXPECT_THAT(selectedIn(historyTree()), IsEmpty());
}

TEST_F(Viewing, ASelectedCutShowsItsToolWhereThereIsNoMaterial) {
  openBlock();
  choose("Front");
  ASSERT_FALSE(isCovered(picture(), {30, 0, 17}));
  pointer::click(rowOnScreen(historyTree(), "notch").center());
  EXPECT_TRUE(isCovered(picture(), {30, 0, 17}));
  EXPECT_THAT(selectedIn(orderList()), ElementsAre("notch"));
}

TEST_F(Viewing, WhatALevelChangedAndEachFeatureHaveTheirColours) {
  openBlock();
  choose("Top");
  EXPECT_EQ(hueAt({20, 20, 20}), "yellow");
  EXPECT_EQ(hueAt({20, 5, 10}), "grey");
  choose("Highlight What the Level Changed");
  EXPECT_EQ(hueAt({20, 20, 20}), "grey");
  choose("Colour by Feature");
  const std::set hues{hueAt({5, 5, 20}), hueAt({20, 5, 10}), hueAt({20, 20, 20}),
                      hueAt({30, 20, 15})};
  EXPECT_EQ(hues.size(), 4);
}

TEST_F(Viewing, TheDifferenceTellsMissingMaterialFromExtra) {
  openBlock();
  choose("Top");
  choose("Difference");
  pointer::click(sliderAt(0));
  EXPECT_EQ(hueAt({20, 5, 20}), "orange");
  EXPECT_EQ(hueAt({20, 20, 20}), "grey");
  pointer::click(sliderAt(1));
  EXPECT_EQ(hueAt({20, 5, 20}), "grey");
  EXPECT_EQ(hueAt({20, 20, 20}), "blue");
  EXPECT_EQ(viewport().picture()->legend.front().text, "Missing material: 2,000 mm³");
}

TEST_F(Viewing, SideBySidePanesShowTheFullPartOrTheNaiveOne) {
  openBlock();
  choose("Front");
  choose("Beside Naive");
  EXPECT_FALSE(isCovered(picture(), {28, 0, 17}, 0));
  EXPECT_TRUE(isCovered(picture(), {28, 0, 17}, 1)) << "the rib comes last, and fills the notch";

  choose("Beside Full Part");
  pointer::click(sliderAt(0));
  EXPECT_TRUE(isCovered(picture(), {28, 0, 17}, 0));
  EXPECT_FALSE(isCovered(picture(), {28, 0, 17}, 1));
}

TEST_F(Viewing, ASectionRemovesOneSideAndCapsTheCut) {
  openBlock();
  choose("Section");
  choose("Top");
  EXPECT_FALSE(isCovered(picture(), {30, 10, 0}));
  EXPECT_TRUE(isCovered(picture(), {30, 30, 0}));
  choose("Front");
  EXPECT_EQ(hueAt({20, 20, 17}), "pink");
  EXPECT_FALSE(isCovered(picture(), {30, 20, 17}));

  choose("Section");
  EXPECT_EQ(hueAt({5, 0, 5}), "grey");
}

TEST_F(Viewing, TheMouseOrbitsAndZoomsAndFitComesBack) {
  openBlock();
  choose("Front");
  const QPoint middle = viewport().mapToGlobal(viewport().rect().center());
  pointer::pull(middle, middle + QPoint(0, 240));
  pointer::release();
  EXPECT_TRUE(isCovered(picture(), {30, 38, 20})) << "now seen from above";
  EXPECT_THAT(selectedIn(orderList()), IsEmpty());

  choose("Fit");
  const QPoint corner = inView({60, 40, 20});
  const QPoint opposite = inView({0, 0, 20});
  QWheelEvent wheel(corner, {}, {}, {0, -480}, {}, {}, Qt::NoScrollPhase, false);
  QApplication::sendEvent(&viewport(), &wheel);
  EXPECT_LE((inView({60, 40, 20}) - corner).manhattanLength(), 2);
  EXPECT_GT(inView({0, 0, 20}).x(), opposite.x() + 50);
  choose("Fit");
  EXPECT_EQ(inView({0, 0, 20}), opposite);
}

TEST_F(Viewing, TheDarkThemeReachesTheView) {
  openBlock();
  EXPECT_GT(picture().pixelColor(2, 2).lightness(), 180);
  choose("Dark");
  EXPECT_LT(picture().pixelColor(2, 2).lightness(), 90);
}

TEST_F(Viewing, KeptPropertiesAreShownAsPlainText) {
  open(sandbox.write("marked.lode", R"({"lodestone": 1, "features": [{"id": "a", "op": "add",
    "shape": {"type": "box", "size": [1, 1, 1]}, "properties": {"fit": "<b>H7</b>"}}]})"));
  select("a");
  const auto labels = find<gui::PropertyPanel>().widget()->findChildren<QLabel*>();
  const auto shown = std::ranges::find(labels, QString("<b>H7</b>"), &QLabel::text);
  ASSERT_NE(shown, labels.end());
  EXPECT_EQ((*shown)->textFormat(), Qt::PlainText);
}

class Equation : public Window {
 protected:
  QPlainTextEdit& box() const { return find<QPlainTextEdit>("Equation"); }
  std::string text() const { return box().toPlainText().toStdString(); }

  void awaitText(const std::string& expected) const {
    waitUntil(expected.c_str(), [&] { return text() == expected; });
  }

  void clickText(const std::string& part) const {
    QTextCursor cursor = box().textCursor();
    cursor.setPosition(static_cast<int>(text().find(part)) + 1);
    pointer::click(box().viewport()->mapToGlobal(box().cursorRect(cursor).center()));
  }
};

TEST_F(Equation, FollowsTheLevelAndSharesTheSelection) {
  openBlock();
  awaitText("( & ( + ( & block ( ~ slot ) ) rib ) ( ~ notch ) )");
  clickText("( & block");
  EXPECT_THAT(selectedIn(historyTree()), ElementsAre("block", "slot"));
  select("rib");
  EXPECT_EQ(box().extraSelections().back().cursor.selectedText(), "rib");
  pointer::click(sliderAt(1));
  awaitText("( & block ( ~ slot ) )");
}

TEST_F(Equation, LawsAndTheSimplifierRewriteOnlyThePanel) {
  openBlock();
  const std::string original = "( & ( + ( & block ( ~ slot ) ) rib ) ( ~ notch ) )";
  awaitText(original);
  choose("To a Union of Intersections (DNF)");
  EXPECT_THAT(text(), testing::AllOf(testing::StartsWith("( + "),
                                     testing::HasSubstr("( & block ( ~ slot ) ( ~ notch ) )"),
                                     testing::HasSubstr("( & rib ( ~ notch ) )")));
  button("Reset").click();
  EXPECT_EQ(text(), original);

  clickText("( & block");
  emit button("Apply Law ").findChild<QMenu*>()->aboutToShow();
  choose("(  ( ~ slot ) block )");
  EXPECT_EQ(text(), "( & ( + ( & ( ~ slot ) block ) rib ) ( ~ notch ) )");
  EXPECT_FALSE(window->isWindowModified());
}

}  // namespace
}  // namespace lodestone::test
