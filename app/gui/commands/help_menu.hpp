#pragma once

#include <QMenu>

namespace lodestone::gui {

class HelpMenu : public QMenu {
  Q_OBJECT

 public:
  explicit HelpMenu(QWidget* window);

 private:
  void showControls();
  void showAbout();
};

}  // namespace lodestone::gui
