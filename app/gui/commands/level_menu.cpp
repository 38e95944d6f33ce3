#include "app/gui/commands/level_menu.hpp"

#include "app/gui/commands/actions.hpp"
#include "app/gui/state/ordering.hpp"

namespace lodestone::gui {

LevelMenu::LevelMenu(Workspace& workspace, QWidget* window)
    : QMenu(tr("&Levels"), window), workspace_(workspace) {
  addTransport();
  addSeparator();
  addCriteria();
  addMoves();
  addSeparator();
  addRules();
}

void LevelMenu::addTransport() {
  Scrubber& scrubber = workspace_.scrubber;
  QAction* previous = addCommand(*this, {tr("P&revious Level"), tr("Ctrl+Left"), "previous"}, [&] {
    scrubber.setLevel(std::max<Index>(scrubber.level(), 1) - 1);
  });
  QAction* next = addCommand(*this, {tr("&Next Level"), tr("Ctrl+Right"), "next"},
                             [&] { scrubber.setLevel(scrubber.level() + 1); });
  play_ = addCommand(*this, {tr("&Play"), tr("Ctrl+Space"), "play", tr("Step through the levels")},
                     [this] { setPlaying(!beat_.isActive()); });
  transport_ = {previous, play_, next};
  connect(&beat_, &QTimer::timeout, this, &LevelMenu::playNext);
  connect(&workspace_.editor, &Editor::opened, this, [this] { setPlaying(false); });
}

void LevelMenu::addCriteria() {
  QMenu* menu = addMenu(tr("&Order By"));
  const auto add = [&](Criterion criterion, const QString& text, const QString& tip) {
    QAction* action =
        criteria_.emplace_back(addSwitch(*menu, {text, {}, {}, tip}, false, [this, criterion] {
          orderFeaturesBy(workspace_, criterion);
        }));
    const auto showInForce = [=, this] {
      const OrderChoice& choice = workspace_.editor.choice();
      const bool isAsDesigned = !choice.criterion && choice.ids.empty();
      action->setChecked(isAsDesigned ? criterion == Criterion::ByHistory
                                      : choice.criterion == criterion);
    };
    connect(action, &QAction::triggered, this, showInForce);
    connect(&workspace_.editor, &Editor::documentChanged, this, showInForce);
  };
  add(Criterion::ByHistory, tr("History"), tr("Order the features as they were designed"));
  add(Criterion::ByVolume, tr("Volume"),
      tr("Put first the features that change the most material"));
  add(Criterion::ByEnclosure, tr("Enclosing"),
      tr("Add all material before cutting any, so that levels contain the full part"));
  add(Criterion::ByError, tr("Error"), tr("Keep each level as near to the full part as it can be"));
  add(Criterion::ByTriangles, tr("Triangles"),
      tr("Put first what removes the most error for its triangles"));
}

void LevelMenu::addMoves() {
  const auto add = [this](Move move, const ActionLook& look) {
    QAction* action = addCommand(*this, look, [this, move] { moveSelection(workspace_, move); });
    action->setEnabled(false);
    connect(&workspace_.selection, &StepSelection::changed, action,
            [this, action] { action->setEnabled(!workspace_.selection.ids().empty()); });
    moves_ << action;
  };
  add(Move::ToTop, {tr("Move to &Top"), tr("Alt+Home"), "top"});
  add(Move::Up, {tr("Move &Up"), tr("Alt+Up"), "up"});
  add(Move::Down, {tr("Move &Down"), tr("Alt+Down"), "down"});
  add(Move::ToBottom, {tr("Move to &Bottom"), tr("Alt+End"), "bottom"});
}

void LevelMenu::addRules() {
  const auto add = [this](const ActionLook& look,
                          void (*toggle)(Workspace&, const std::vector<Index>&),
                          std::vector<Index> RuledOrder::*list) {
    QAction* action = rules_.emplace_back(addSwitch(
        *this, look, false, [=, this] { toggle(workspace_, workspace_.selection.features()); }));
    const auto refresh = [=, this] {
      const std::vector<Index> features = workspace_.selection.features();
      action->setEnabled(!features.empty());
      action->setChecked(!features.empty() &&
                         std::ranges::includes(workspace_.editor.ruled().*list, features));
    };
    connect(action, &QAction::triggered, this, refresh);
    connect(&workspace_.selection, &StepSelection::changed, this, refresh);
    connect(&workspace_.editor, &Editor::shownChanged, this, refresh);
    refresh();
  };
  add({tr("P&in"), tr("P"), "pin", tr("Keep the selection, whatever a budget or a rule says")},
      togglePin, &RuledOrder::kept);
  add({tr("&Suppress"), tr("S"), "suppress", tr("Put the selection last, and leave it out")},
      toggleSuppression, &RuledOrder::dropped);
}

void LevelMenu::setPlaying(bool isPlaying) {
  play_->setText(isPlaying ? tr("&Pause") : tr("&Play"));
  play_->setIcon(iconNamed(isPlaying ? "pause" : "play"));
  if (!isPlaying) return beat_.stop();

  Scrubber& scrubber = workspace_.scrubber;
  if (scrubber.level() == scrubber.topLevel()) scrubber.setLevel(0);
  // A whole run takes about eight seconds, within what the eye can follow.
  beat_.start(std::clamp(8000 / static_cast<int>(scrubber.topLevel() + 1), 30, 500));
}

void LevelMenu::playNext() {
  Scrubber& scrubber = workspace_.scrubber;
  scrubber.setLevel(scrubber.level() + 1);
  if (scrubber.level() == scrubber.topLevel()) setPlaying(false);
}

}  // namespace lodestone::gui
