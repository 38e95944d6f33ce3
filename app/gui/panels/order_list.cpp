#include "app/gui/panels/order_list.hpp"

#include <QHeaderView>
#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>

#include "app/gui/state/ordering.hpp"
#include "app/gui/style/icons.hpp"

namespace lodestone::gui {

OrderList::OrderList(Workspace& workspace, OrderModel* order)
    : StepView(workspace, order), order_(*order) {
  setAccessibleName(tr("Order"));
  setRootIsDecorated(false);
  setDragDropMode(DragDrop);
  setDefaultDropAction(Qt::MoveAction);
  setAutoScrollMargin(0);
  header()->setStretchLastSection(false);
  header()->setSectionsMovable(false);
  header()->setMinimumSectionSize(iconSize().width());
  header()->setSectionResizeMode(OrderModel::NameColumn, QHeaderView::Stretch);
  header()->resizeSection(OrderModel::LevelColumn,
                          header()->sectionSizeHint(OrderModel::LevelColumn));
  header()->resizeSection(OrderModel::VolumeColumn,
                          fontMetrics().horizontalAdvance(tr("no effect")) + 10);
  for (const int column : {OrderModel::PinColumn, OrderModel::SuppressColumn}) {
    header()->resizeSection(column, iconSize().width() + 6);
  }

  const Scrubber& scrubber = workspace.scrubber;
  connect(&scrubber, &Scrubber::moved, this,
          [this, &scrubber] { scrollTo(order_.rowAt(scrubber.level()), PositionAtCenter); });
  connect(&workspace.editor, &Editor::opened, this, &OrderList::scrollToTop);
  connect(&workspace.editor, &Editor::shownChanged, this, [this, &workspace] {
    // A row of an assembly ends in its part's name, which matters less than the feature's.
    const bool isAssembly = workspace.editor.revision()->document->parts.size() > 1;
    setTextElideMode(isAssembly ? Qt::ElideRight : Qt::ElideMiddle);
  });
  connect(&workspace.selection, &StepSelection::hoverChanged, viewport(),
          qOverload<>(&QWidget::update));
  scrolling_.setInterval(40);
  connect(&scrolling_, &QTimer::timeout, this,
          [this] { verticalScrollBar()->setValue(verticalScrollBar()->value() + rowsPerBeat_); });
}

void OrderList::drawRow(QPainter* painter, const QStyleOptionViewItem& option,
                        const QModelIndex& index) const {
  StepView::drawRow(painter, option, index);
  if (underMouse() && option.rect.contains(viewport()->mapFromGlobal(QCursor::pos()))) {
    for (const int column : {OrderModel::PinColumn, OrderModel::SuppressColumn}) {
      const QModelIndex cell = index.siblingAtColumn(column);
      if (cell.data(Qt::DecorationRole).isValid()) continue;
      QRect place({}, iconSize());
      place.moveCenter(visualRect(cell).center());
      iconNamed(column == OrderModel::PinColumn ? "pin" : "suppress")
          .paint(painter, place, Qt::AlignCenter, QIcon::Disabled);
    }
  }

  // A rule under the level's own row parts the active features from the rest. In a closed run it is
  // as long as the run's active share. A thinned mesh may be of another order, and has none.
  const OrderModel::Row& row = order_.rowOf(index);
  const Index level = workspace().scrubber.level();
  const bool isThinned = workspace().optimiser.preview() && workspace().optimiser.goal().budget;
  if (isThinned || row.isOpen || level < row.place || level >= row.place + row.count) return;
  const int width = static_cast<int>(viewport()->width() * (level + 1 - row.place) / row.count);
  painter->fillRect(0, option.rect.bottom() - 1, width, 2, palette().highlight());
}

void OrderList::inPlace(const std::function<void()>& action) {
  const int scrolled = verticalScrollBar()->value();
  action();
  executeDelayedItemsLayout();
  verticalScrollBar()->setValue(scrolled);
}

bool OrderList::press(const QModelIndex& cell) {
  if (!cell.isValid()) return false;
  const std::vector<Index> features = featuresAt(cell);
  if (cell.column() == OrderModel::PinColumn) {
    inPlace([&] { togglePin(workspace(), features); });
  } else if (cell.column() == OrderModel::SuppressColumn) {
    inPlace([&] { toggleSuppression(workspace(), features); });
  } else if (cell.column() == OrderModel::LevelColumn && order_.rowOf(cell).isHead()) {
    inPlace([&] { order_.toggleRun(cell); });
  } else {
    return false;
  }
  return true;
}

void OrderList::mousePressEvent(QMouseEvent* event) {
  wasPressedOnSwitch_ =
      event->button() == Qt::LeftButton && press(indexAt(event->position().toPoint()));
  if (!wasPressedOnSwitch_) StepView::mousePressEvent(event);
}

void OrderList::mouseMoveEvent(QMouseEvent* event) {
  if (!wasPressedOnSwitch_) StepView::mouseMoveEvent(event);
}

void OrderList::mouseReleaseEvent(QMouseEvent* event) {
  if (!std::exchange(wasPressedOnSwitch_, false)) StepView::mouseReleaseEvent(event);
}

void OrderList::mouseDoubleClickEvent(QMouseEvent* event) {
  const QModelIndex cell = indexAt(event->position().toPoint());
  // The first click has moved the row away, and the second is not meant for the one that came.
  wasPressedOnSwitch_ = cell.column() >= OrderModel::PinColumn ||
                        press(cell.siblingAtColumn(OrderModel::LevelColumn));
  if (!wasPressedOnSwitch_) inPlace([&] { StepView::mouseDoubleClickEvent(event); });
}

void OrderList::keyPressEvent(QKeyEvent* event) {
  const QModelIndex head = currentIndex().siblingAtColumn(OrderModel::LevelColumn);
  const bool toggles = head.isValid() && event->modifiers() == Qt::NoModifier &&
                       event->key() == (order_.rowOf(head).isOpen ? Qt::Key_Left : Qt::Key_Right);
  if (!toggles || !press(head)) StepView::keyPressEvent(event);
}

void OrderList::dragMoveEvent(QDragMoveEvent* event) {
  StepView::dragMoveEvent(event);
  const int margin = fontMetrics().height(), y = event->position().toPoint().y();
  const int depth = y < margin ? y - margin : std::max(0, y - (viewport()->height() - margin));
  rowsPerBeat_ = depth == 0 ? 0 : (depth < 0 ? -1 : 1) + 2 * depth / margin;
  if (!scrolling_.isActive()) scrolling_.start();
}

void OrderList::dragLeaveEvent(QDragLeaveEvent* event) {
  scrolling_.stop();
  StepView::dragLeaveEvent(event);
}

void OrderList::dropEvent(QDropEvent* event) {
  scrolling_.stop();
  inPlace([&] { StepView::dropEvent(event); });
}

}  // namespace lodestone::gui
