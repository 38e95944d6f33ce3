#pragma once

#include <QAction>
#include <QMenu>

#include "app/gui/style/icons.hpp"

namespace lodestone::gui {

struct ActionLook {
  QString text;
  QKeySequence shortcut;
  QString icon;
  QString tip;
};

/// Adds a command to a menu. `run` may take whether the action is checked.
template <class Run>
QAction* addCommand(QMenu& menu, const ActionLook& look, Run run) {
  QAction* action = menu.addAction(look.text);
  action->setShortcut(look.shortcut);
  if (!look.icon.isEmpty()) action->setIcon(iconNamed(look.icon));
  action->setStatusTip(look.tip);
  const QString keys = look.shortcut.toString(QKeySequence::NativeText);
  action->setToolTip((look.tip.isEmpty() ? action->iconText() : look.tip) +
                     (keys.isEmpty() ? QString() : " (" + keys + ')'));
  QObject::connect(action, &QAction::triggered, &menu, std::move(run));
  return action;
}

/// As addCommand, for one that is on or off.
template <class Run>
QAction* addSwitch(QMenu& menu, const ActionLook& look, bool isOn, Run run) {
  QAction* action = addCommand(menu, look, std::move(run));
  action->setCheckable(true);
  action->setChecked(isOn);
  action->setIconVisibleInMenu(false);
  return action;
}

}  // namespace lodestone::gui
