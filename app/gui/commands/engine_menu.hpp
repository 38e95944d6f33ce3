#pragma once

#include <QMenu>

#include "app/gui/state/workspace.hpp"

namespace lodestone::gui {

/// Which engine makes the part, and a second opinion on a level.
class EngineMenu : public QMenu {
  Q_OBJECT

 public:
  EngineMenu(Workspace& workspace, QWidget* window);

  /// Says which engine made the part, and opens this menu.
  QWidget* makeButton();

 signals:
  void engineChanged();

 private:
  void choose(Engine engine);
  void verify();

  Workspace& workspace_;
};

}  // namespace lodestone::gui
