#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPlainTextEdit>
#include <QScreen>
#include <QStatusBar>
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
  choose("Missing and Extra Material");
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
  choose("Beside What a CAD System Would Make of This Order");
  EXPECT_FALSE(isCovered(picture(), {28, 0, 17}, 0));
  EXPECT_TRUE(isCovered(picture(), {28, 0, 17}, 1)) << "the rib comes last, and fills the notch";

  choose("Beside the Full Part");
  pointer::click(sliderAt(0));
  EXPECT_TRUE(isCovered(picture(), {28, 0, 17}, 0));
  EXPECT_FALSE(isCovered(picture(), {28, 0, 17}, 1));
}

TEST_F(Viewing, ASectionRemovesOneSideAndCapsTheCut) {
  openBlock();
  choose("Section");
  EXPECT_EQ(figure("section"), "Y = 20 mm");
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
  EXPECT_TRUE(isCovered(picture(), {30, 28, 20})) << "now seen from above";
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

TEST_F(Viewing, ThePartHasHalfOfAWindowThatFitsASmallScreen) {
  openBlock();
  const QSize screen = window->screen()->size();
  ASSERT_EQ(screen, QSize(1366, 768));
  EXPECT_TRUE(QRect({}, screen).contains(window->frameGeometry()));
  EXPECT_LT(window->minimumSizeHint().height(), 600);
  EXPECT_GE(2 * viewport().width() * viewport().height(), window->width() * window->height());
}

TEST_F(Viewing, HoveringOverARowShowsItsFeatureWithoutSelectingIt) {
  openBlock();
  choose("Front");
  pointer::moveTo(rowOnScreen(orderList(), "notch").center());
  EXPECT_TRUE(isCovered(picture(), {30, 0, 17}));
  EXPECT_THAT(selectedIn(orderList()), IsEmpty());
  pointer::moveTo(middleOf(viewport()));
  EXPECT_FALSE(isCovered(picture(), {30, 0, 17}));
}

class RoundPart : public Viewing {
 protected:
  void SetUp() override {
    Window::SetUp();
    open(sandbox.write("posts.lode", R"({"lodestone": 1, "features": [
      {"id": "plate", "op": "add", "shape": {"type": "box", "size": [60, 20, 4]}, "at": [-15, -10, 0]},
      {"id": "thick", "op": "add", "shape": {"type": "cylinder", "radius": 9, "height": 15, "segments": 16}},
      {"id": "thin", "op": "add", "shape": {"type": "cylinder", "radius": 3.5, "height": 20}, "at": [30, 0, 0]}]})"));
    choose("Front");
  }

  std::string measured() const {
    return viewport()
        .measurement()
        .value_or(gui::Measurement{})
        .text(Unit::Millimetre)
        .toStdString();
  }
};

TEST_F(RoundPart, IsShadedSmoothlyAndItsFlatFacesEvenly) {
  const QImage image = picture();
  const int y = inView({0, 0, 10}).y();
  int steepest = 0;
  for (int x = inView({-6, 0, 10}).x(); x < inView({6, 0, 10}).x(); ++x) {
    steepest = std::max(steepest, std::abs(qRed(image.pixel(x, y)) - qRed(image.pixel(x + 1, y))));
  }
  EXPECT_LE(steepest, 2);
  EXPECT_NE(image.pixel(inView({-6, 0, 10})), image.pixel(inView({6, 0, 10})));
  EXPECT_EQ(image.pixel(inView({-12, 0, 2})), image.pixel(inView({40, 0, 2})));
}

TEST_F(RoundPart, HasItsDiametersAndDistancesMeasured) {
  choose("Measure");
  clickInView({2, -9, 10});
  EXPECT_EQ(measured(), "⌀18 mm");
  clickInView({31, -3, 16});
  EXPECT_EQ(measured(), "30 mm") << "from axis to axis";
  choose("Top");
  clickInView({15, 5, 4});
  clickInView({2, 2, 15});
  EXPECT_EQ(measured(), "11 mm") << "between parallel faces";
  EXPECT_THAT(selectedIn(orderList()), IsEmpty());
}

TEST_F(Viewing, TheEngineIsShownAndChosenAndALevelIsVerified) {
  openBlock();
  EXPECT_EQ(find<QAbstractButton>("Engine").text(), "Engine: Nef polyhedra ");
  choose("Plane sections");
  EXPECT_EQ(find<QAbstractButton>("Engine").text(), "Engine: Plane sections ");
  EXPECT_FALSE(window->isWindowModified());
  choose("Previous Level");
  choose("Verify This Level on Nef Polyhedra");
  EXPECT_EQ(window->statusBar()->currentMessage(), "Level 2 is exactly what Nef polyhedra give");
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
  void SetUp() override {
    Window::SetUp();
    showPanel("equation");
  }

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
  EXPECT_THAT(selectedIn(orderList()), ElementsAre("block", "slot"));
  select("rib");
  EXPECT_EQ(box().extraSelections().back().cursor.selectedText(), "rib");
  pointer::click(sliderAt(1));
  awaitText("( & block ( ~ slot ) )");
}

TEST_F(Equation, UsesTheNamesThatTheListsShow) {
  open(sandbox.write("named.csg", "difference() { cube(9); cube(5); }"));
  awaitText(R"(( & "Box 9 × 9 × 9" ( ~ "Box 5 × 5 × 5" ) ))");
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
