#include <QLabel>
#include <QListWidget>

#include "app/gui/style/text.hpp"
#include "tests/app/gui/window_fixture.hpp"

namespace lodestone::test {
namespace {

using testing::HasSubstr;
using WhatIsFound = Window;

TEST_F(WhatIsFound, ABlendThatIsNoFeatureIsListedAndAClickShowsIt) {
  open(sourcePath("tests/data/step/variable-fillet.step"));
  EXPECT_FALSE(find<QListWidget>("Still there").isVisible());
  pointer::click(button("Fillets").mapToGlobal(QPoint(8, 8)));
  settle();
  auto& list = find<QListWidget>("Still there");
  ASSERT_EQ(list.count(), 1);
  EXPECT_THAT(list.item(0)->text().toStdString(), HasSubstr("Fillet R4"));

  // The blend is on the top edge at the front, which cannot be seen from behind and below.
  viewport().lookFrom({180, -60});
  pointer::click(list.viewport()->mapToGlobal(list.visualItemRect(list.item(0)).center()));
  const gui::Camera& camera = viewport().camera();
  ASSERT_TRUE(viewport().marked());
  EXPECT_EQ(camera.target, workspace->audit.remaining().front().at);
  EXPECT_LT(camera.towardsEye().y, 0);
  EXPECT_GT(camera.towardsEye().z, 0);

  pointer::click(button("Fillets").mapToGlobal(QPoint(8, 8)));
  settle();
  EXPECT_FALSE(list.isVisible());
  EXPECT_FALSE(viewport().marked());
}

TEST_F(WhatIsFound, AFeatureThatGoesUnaskedIsNamedAsPlainText) {
  open(sandbox.write("post.lode", R"({"lodestone": 1, "features": [
    {"id": "plate", "op": "add", "shape": {"type": "box", "size": [20, 20, 5]}},
    {"id": "post", "op": "add", "shape": {"type": "boss", "diameter": 8, "height": 9}, "at": [10, 10, 5]},
    {"id": "socket", "name": "<b>M3</b>", "op": "subtract",
     "shape": {"type": "hole", "diameter": 3, "depth": 5}, "at": [10, 10, 14]}]})"));
  pointer::click(button("Bosses").mapToGlobal(QPoint(8, 8)));
  settle();
  const auto& label = find<QLabel>("Findings");
  EXPECT_TRUE(label.isVisible());
  EXPECT_EQ(label.textFormat(), Qt::PlainText);
  EXPECT_THAT(label.text().toStdString(), HasSubstr("no rule names: \"socket\" (<b>M3</b>)"));
}

TEST_F(WhatIsFound, SavingThroughALinkNeverReplacesTheOpenFile) {
  const std::filesystem::path model = sandbox.write("a.csg", "cube(2);");
  std::filesystem::create_symlink(model, sandbox / "link.lode");
  open(model);
  EXPECT_FALSE(workspace->file.saveAs(sandbox / "link.lode"));
  EXPECT_THAT(messages(), HasSubstr("a file that the part is made from"));
  EXPECT_EQ(readFile(model), "cube(2);");
}

}  // namespace
}  // namespace lodestone::test
