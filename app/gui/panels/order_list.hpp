#pragma once

#include <QTimer>

#include "app/gui/panels/order_model.hpp"

namespace lodestone::gui {

/// The rows of the order, with the line of the level, and a pin and a switch on each.
class OrderList : public StepView {
  Q_OBJECT

 public:
  OrderList(Workspace& workspace, OrderModel* order);

 protected:
  void drawRow(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  void dragMoveEvent(QDragMoveEvent* event) override;
  void dragLeaveEvent(QDragLeaveEvent* event) override;
  void dropEvent(QDropEvent* event) override;

 private:
  /// False if there is nothing to press in that cell.
  bool press(const QModelIndex& cell);
  /// Runs an action that may rebuild the rows, without letting the list jump.
  void inPlace(const std::function<void()>& action);

  OrderModel& order_;
  QTimer scrolling_;  ///< Qt's own starts again at each move, and so waits for a still pointer.
  int rowsPerBeat_ = 0;
  bool wasPressedOnSwitch_ = false;
};

}  // namespace lodestone::gui
