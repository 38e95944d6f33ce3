#include <QLineEdit>
#include <QPainter>

#include "app/gui/style/text.hpp"
#include "tests/app/gui/window_fixture.hpp"
#include "tests/support/gmsh.hpp"

namespace lodestone::test {
namespace {

class RealPart : public Window {
 protected:
  /// The share of a mesh's outline, as the camera sees it, on which the picture disagrees with it.
  double mismatchWith(const Mesh& mesh) const {
    const QImage drawn = picture();
    QImage outline(drawn.size(), QImage::Format_RGB32);
    outline.fill(Qt::white);
    QPainter painter(&outline);
    painter.setBrush(Qt::black);
    for (const auto& [a, b, c] : mesh.triangles) {
      painter.drawPolygon(
          QPolygon({inView(mesh.vertices[a]), inView(mesh.vertices[b]), inView(mesh.vertices[c])}));
    }
    painter.end();

    double inside = 0;
    double wrong = 0;
    const gui::Camera& camera = viewport().camera();
    // The axes and the legend are along the bottom.
    for (int y = 2; y < drawn.height() - 90; y += 2) {
      for (int x = 2; x < drawn.width() - 2; x += 2) {
        const bool isInside = outline.pixelColor(x, y) == Qt::black;
        // On the border itself, two ways of drawing may differ.
        const QImage around = outline.copy(x - 2, y - 2, 5, 5);
        if (around != around.mirrored(true, true)) continue;
        inside += isInside;
        wrong +=
            isInside != isCovered(drawn, camera.lineThrough(QPointF(x, y), drawn.size()).through);
      }
    }
    return wrong / inside;
  }
};

TEST_F(RealPart, TheHeatbedCableCoverIsReorderedScrubbedAndExported) {
  if (corpusPath().empty()) GTEST_SKIP() << "no corpus was configured";
  // The volume of OpenSCAD's own mesh of this part.
  constexpr double fullVolume = 5234.853;
  open(corpusPath() / "openscad/prusa-heatbed-cable-cover.csg");
  ASSERT_EQ(figure("level"), "Level 53 of 53");
  const Mesh full = exported();
  EXPECT_NEAR(full.volume(), fullVolume, 0.01);
  EXPECT_LT(mismatchWith(full), 0.01);

  // Any other box that adds material, put first, is level 0 all by itself.
  const std::vector<std::string> before = rows();
  const auto isAddedBox = [&](const std::string& name) {
    select(gui::toQt(name));
    const QModelIndex row = orderList().currentIndex();
    return name.starts_with("Box") &&
           row.data(Qt::AccessibleDescriptionRole).toString().contains("Adds");
  };
  const auto box = std::find_if(before.begin() + 1, before.end(), isAddedBox);
  ASSERT_NE(box, before.end());
  double boxVolume = 1;
  for (const char* side : {"Size X", "Size Y", "Size Z"}) {
    boxVolume *= find<QLineEdit>(side).text().toDouble();
  }
  choose("Move to Top");
  EXPECT_EQ(rows().front(), *box);
  pointer::click(viewport().mapToGlobal(QPoint(5, 5)));

  pointer::pull(sliderAt(53), sliderAt(0));
  pointer::release();
  const Mesh first = exported();
  EXPECT_EQ(first.triangles.size(), 12);
  EXPECT_NEAR(first.volume(), boxVolume, 0.01);
  EXPECT_LT(mismatchWith(first), 0.01);
  EXPECT_GT(mismatchWith(full), 0.1);

  pointer::pull(sliderAt(0), sliderAt(53));
  pointer::release();
  EXPECT_NEAR(exported().volume(), fullVolume, 0.01);
  EXPECT_LT(mismatchWith(full), 0.01);
}

TEST_F(RealPart, TheNistBracketIsReorderedScrubbedDefeaturedAndMeshedByGmsh) {
  if (corpusPath().empty()) GTEST_SKIP() << "no corpus was configured";
  const std::filesystem::path source = corpusPath() / "step/nist-ftc-06.step";
  open(source);
  const Index top = workspace->scrubber.topLevel();
  ASSERT_GT(top, 20);

  const std::vector<std::string> before = rows();
  pointer::dragAndDrop(rowOnScreen(orderList(), gui::toQt(before[4])).center(),
                       above(gui::toQt(before[1])));
  settle();
  EXPECT_EQ(rows()[1], before[4]);

  const std::string fullVolume = figure("volume");
  pointer::pull(sliderAt(top), sliderAt(1));
  pointer::release();
  settle();
  EXPECT_NE(figure("volume"), fullVolume);
  pointer::pull(sliderAt(1), sliderAt(top));
  pointer::release();
  settle();
  EXPECT_EQ(figure("volume"), fullVolume);

  button("Fillets").click();
  settle();
  EXPECT_THAT(workspace->audit.remaining(), testing::IsEmpty());
  EXPECT_THAT(workspace->audit.warnings(), testing::IsEmpty());
  const std::filesystem::path simple = sandbox / "simple.step";
  inNextDialog([&](QDialog&) { type("File", gui::fromPath(simple)); });
  choose("Export");

  const GmshView original = readWithGmsh(source), result = readWithGmsh(simple);
  EXPECT_EQ(result.solids, 1);
  EXPECT_LT(result.faces, original.faces - 20) << "it has 26 blends besides those of its letters";
  EXPECT_NEAR(result.volume / original.volume, 1, 0.002);
  EXPECT_THAT(readFile(simple), testing::HasSubstr("CYLINDRICAL_SURFACE"));
  EXPECT_THAT(tetrahedraOf(simple, 20), testing::Optional(testing::Gt(1000)));
}

}  // namespace
}  // namespace lodestone::test
