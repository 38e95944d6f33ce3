#pragma once

#include <QWidget>

#include "app/gui/state/workspace.hpp"

class QLabel;

namespace lodestone::gui {

/// The strip along the bottom: the level's figures, the chart and slider, and the goal.
class LevelBar : public QWidget {
  Q_OBJECT

 public:
  /// The actions become its buttons.
  LevelBar(Workspace& workspace, const QList<QAction*>& transport);

 private:
  QWidget* makeReadout(const QList<QAction*>& transport);
  void refresh();
  void showMeasures(const Level& level);

  Workspace& workspace_;
  QLabel* level_;
  QLabel* featureTitle_ = nullptr;
  QLabel* feature_;
  QLabel* volume_;
  QLabel* triangles_;
  QLabel* error_;
};

}  // namespace lodestone::gui
