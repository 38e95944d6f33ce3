#pragma once

#include <QWidget>

#include "app/gui/state/workspace.hpp"

class QFormLayout;
class QLabel;

namespace lodestone::gui {

/// The strip along the bottom: the level's figures, the chart and slider, the mode and the limits.
class LevelBar : public QWidget {
  Q_OBJECT

 public:
  /// The actions become its buttons.
  LevelBar(Workspace& workspace, const QList<QAction*>& transport);

 private:
  QWidget* makeReadout(const QList<QAction*>& transport);
  QWidget* makeChoices();
  void addMode(QFormLayout& form);
  void addLimits(QFormLayout& form);
  void goTo(std::optional<Index> level);
  void refresh();

  Workspace& workspace_;
  QLabel* level_;
  QLabel* feature_;
  QLabel* volume_;
  QLabel* triangles_;
  QLabel* error_;
};

}  // namespace lodestone::gui
