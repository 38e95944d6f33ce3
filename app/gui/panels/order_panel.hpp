#pragma once

#include <QWidget>

#include "app/gui/state/workspace.hpp"

class QLineEdit;
class QTreeView;

namespace lodestone::gui {

/// The list in which features are dragged into the order that they appear in, with its tools.
class OrderPanel : public QWidget {
  Q_OBJECT

 public:
  /// The actions become its buttons.
  OrderPanel(Workspace& workspace, const QList<QAction*>& criteria, const QList<QAction*>& moves);

  QTreeView* list() const { return list_; }
  void focusFilter();

 private:
  QTreeView* list_;
  QLineEdit* filter_;
};

}  // namespace lodestone::gui
