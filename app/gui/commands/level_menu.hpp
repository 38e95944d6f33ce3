#pragma once

#include <QMenu>
#include <QTimer>

#include "app/gui/state/workspace.hpp"

namespace lodestone::gui {

/// Stepping and playing through the levels, and changing the order that makes them.
class LevelMenu : public QMenu {
  Q_OBJECT

 public:
  LevelMenu(Workspace& workspace, QWidget* window);

  const QList<QAction*>& transport() const { return transport_; }
  const QList<QAction*>& criteria() const { return criteria_; }
  const QList<QAction*>& moves() const { return moves_; }
  /// Pin and Suppress.
  const QList<QAction*>& rules() const { return rules_; }

 private:
  void addTransport();
  void addCriteria();
  void addMoves();
  void addRules();
  void setPlaying(bool isPlaying);
  void playNext();

  Workspace& workspace_;
  QList<QAction*> transport_;
  QList<QAction*> criteria_;
  QList<QAction*> moves_;
  QList<QAction*> rules_;
  QAction* play_ = nullptr;
  QTimer beat_;
};

}  // namespace lodestone::gui
