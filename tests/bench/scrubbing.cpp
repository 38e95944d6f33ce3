#include <vtkGenericOpenGLRenderWindow.h>
#include <vtkNew.h>

#include <QApplication>

#include "app/gui/view/stage.hpp"
#include "tests/bench/bench.hpp"

namespace lodestone::bench {

double secondsPerScrubStep(const Document& document, const Order& order) {
  setenv("QT_QPA_PLATFORM", "offscreen", 1);
  std::string name = "lodestone-bench";
  std::array words{name.data()};
  int count = 1;
  const QApplication application(count, words.data());

  gui::Workspace workspace(LODESTONE_PROGRAM, {});
  const gui::RevisionPtr revision =
      workspace.reviser.revise(std::make_shared<const Document>(document), {}, {});
  workspace.editor.open(revision, {revision->outline().idsOf(order)});
  while (workspace.isBusy()) QApplication::processEvents(QEventLoop::WaitForMoreEvents);

  const vtkNew<vtkGenericOpenGLRenderWindow> window;
  gui::Stage stage(window);
  const double all = seconds([&] {
    for (Index level = 0; level < order.size(); ++level) {
      workspace.scrubber.setLevel(level);
      stage.show(gui::composePicture(workspace, {}), 1);
    }
  });
  return all / static_cast<double>(order.size());
}

}  // namespace lodestone::bench
