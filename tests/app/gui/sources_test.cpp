// What becomes of the user's work when the file that it was done on changes.

#include <QSpinBox>

#include "app/gui/commands/file_menu.hpp"
#include "app/gui/style/text.hpp"
#include "tests/app/gui/window_fixture.hpp"

namespace lodestone::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Sources : public Window {
 protected:
  /// A plate with holes of these diameters, each in a place of its own.
  std::filesystem::path writePlate(const std::vector<int>& diameters) const {
    std::string holes;
    for (const int d : diameters)
      holes += fmt::format("translate([{}, 10, -1]) cylinder(d = {}, h = 9); ", 10 * d, d);
    sandbox.write("sizes.scad", "thickness = 2;");
    return sandbox.write(
        "plate.scad",
        "include <sizes.scad>\ndifference() { cube([80, 20, thickness]); " + holes + "}");
  }

  static std::string hole(int diameter) {
    return fmt::format("Cylinder ⌀{} × 9 (line 2)", diameter);
  }

  void saveAsLode() {
    inNextDialog([](QDialog& dialog) { dialog.accept(); });
    choose("Save");
  }

  void waitForFeatures(std::size_t count) {
    waitUntil("the reading", [&] { return rows().size() == count && !workspace->isBusy(); });
  }
};

TEST_F(Sources, AShapeAddedEarlyInTheFileMovesNoOtherRowOrPin) {
  open(writePlate({3, 4, 5}));
  select(gui::toQt(hole(3)));
  choose("Move Up");
  select(gui::toQt(hole(4)));
  choose("Suppress");
  const std::string plate = rows().front();
  ASSERT_THAT(rows(), ElementsAre(plate, hole(5), hole(3), hole(4)));

  writePlate({6, 3, 4, 5});
  waitForFeatures(5);
  EXPECT_THAT(rows(), ElementsAre(plate, hole(5), hole(3), hole(6), hole(4)));
  EXPECT_EQ(figure("level"), "Level 3 of 4");
}

TEST_F(Sources, AChangeToAnIncludedFileIsFollowedToo) {
  open(writePlate({}));
  sandbox.write("sizes.scad", "thickness = 3;");
  waitUntil("the reload", [&] { return figure("volume") == "4,800 mm³"; });
}

TEST_F(Sources, ASavedDocumentRemembersItsLevelAndOffersToFollowItsSource) {
  const auto source = writePlate({3, 4});
  open(source);
  choose("Previous Level");
  saveAsLode();
  EXPECT_THAT(readFile(sandbox / "plate.lode"), HasSubstr(R"("source": {"file": "plate.scad")"));

  start();
  writePlate({2, 3, 4});
  answerNext("Update");
  open(sandbox / "plate.lode");
  waitForFeatures(4);
  EXPECT_THAT(rows(), ElementsAre(testing::_, hole(4), hole(3), hole(2)));
  EXPECT_EQ(figure("level"), "Level 1 of 3");
  choose("Save");

  answerNext("Update");
  writePlate({3, 4});
  waitForFeatures(3);

  start();
  std::filesystem::remove(source);
  open(sandbox / "plate.lode");
  EXPECT_EQ(messages(), "");
  EXPECT_EQ(rows().size(), 4);
}

TEST_F(Sources, ASavedDocumentRemembersItsBudget) {
  const auto path = openBlock();
  find<QSpinBox>("Best with at most").setValue(30);
  settle();
  choose("Save");
  start();
  open(path);
  EXPECT_EQ(find<QSpinBox>("Best with at most").value(), 30);
  EXPECT_EQ(figure("level"), "Thinned mesh");
}

TEST_F(Sources, AStepFileIsOnScreenBeforeItsFeaturesAreRecognised) {
  open(sandbox.write("plate.csg",
                     "difference() { cube([30, 20, 4]);"
                     " multmatrix([[1,0,0,9],[0,1,0,9],[0,0,1,0]]) cylinder(h = 4, r = 2.5); }"));
  inNextDialog([&](QDialog&) { type("File", gui::fromPath(sandbox / "plate.step")); });
  choose("Export");

  std::vector<std::size_t> counts;
  QObject scope;
  QObject::connect(&workspace->editor, &gui::Editor::opened, &scope,
                   [&] { counts.push_back(rows().size()); });
  open(sandbox / "plate.step");
  EXPECT_THAT(counts, ElementsAre(1, 2));
  EXPECT_EQ(rows().back(), "Hole ⌀5 through");
}

TEST_F(Sources, AFileOpenedByARelativeNameIsReloadedFromAnyFolder) {
  openBlock();
  const std::filesystem::path before = std::filesystem::current_path();
  std::filesystem::current_path(sandbox.path());
  start();
  open("block.lode");
  std::filesystem::current_path(before);
  choose("Reload");
  EXPECT_EQ(messages(), "");
  EXPECT_EQ(workspace->file.source().path, sandbox / "block.lode");
}

}  // namespace
}  // namespace lodestone::test
