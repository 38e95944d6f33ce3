#include "app/gui/commands/engine_menu.hpp"

#include <QToolButton>

#include "app/gui/commands/actions.hpp"
#include "app/gui/style/text.hpp"

namespace lodestone::gui {

EngineMenu::EngineMenu(Workspace& workspace, QWidget* window)
    : QMenu(tr("&Engine"), window), workspace_(workspace) {
  const auto add = [this](Engine engine, const QString& tip) {
    QAction* action = addSwitch(*this, {titleOf(engine), {}, {}, tip},
                                workspace_.reviser.engine == engine, [=, this] { choose(engine); });
    connect(this, &EngineMenu::engineChanged, action,
            [=, this] { action->setChecked(workspace_.reviser.engine == engine); });
  };
  add(Engine::Auto, tr("Nef polyhedra where they are quick, and plane sections otherwise"));
  add(Engine::Nef, tr("CGAL's Nef polyhedra: exact, and slow on a large part"));
  add(Engine::Sections, tr("Plane by plane: just as exact, and much quicker"));
  addSeparator();
  QAction* check =
      addCommand(*this,
                 {tr("&Verify This Level on Nef Polyhedra"),
                  {},
                  {},
                  tr("Make the level again, one Boolean after another, and compare exactly")},
                 [this] { verify(); });
  connect(&workspace.editor, &Editor::shownChanged, check,
          [=, this] { check->setEnabled(!workspace_.editor.order().empty()); });
  check->setEnabled(false);
}

QWidget* EngineMenu::makeButton() {
  auto* button = new QToolButton;
  button->setAccessibleName(tr("Engine"));
  button->setAutoRaise(true);
  button->setMenu(this);
  button->setPopupMode(QToolButton::InstantPopup);
  const auto refresh = [=, this] {
    button->setText(
        tr("Engine: %1 ").arg(titleOf(workspace_.editor.revision()->model->set->engine)));
  };
  connect(&workspace_.editor, &Editor::shownChanged, button, refresh);
  refresh();
  return button;
}

void EngineMenu::choose(Engine engine) {
  const Engine before = workspace_.reviser.engine.exchange(engine);
  emit engineChanged();
  if (engine == before || workspace_.editor.order().empty()) return;
  workspace_.editor.remerge([=, this] {
    workspace_.reviser.engine = before;
    emit engineChanged();
  });
}

void EngineMenu::verify() {
  workspace_.optimiser.dropGoal();
  const VerifyCall call{workspace_.optimiser.part(), workspace_.editor.order(),
                        workspace_.scrubber.mode(), workspace_.scrubber.level()};
  const auto work = [this, call](const Task& task) -> JobQueue::Finish {
    return [this, level = call.level, differences = workspace_.reviser.worker.ask(call, task)] {
      for (const std::string& difference : differences)
        emit workspace_.notices.error(toQt(difference));
      if (differences.empty())
        emit workspace_.notices.remark(
            tr("Level %1 is exactly what Nef polyhedra give").arg(level));
    };
  };
  workspace_.jobs.start({tr("Verifying"), work});
}

}  // namespace lodestone::gui
