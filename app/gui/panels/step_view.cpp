#include "app/gui/panels/step_view.hpp"

#include <QApplication>
#include <QDrag>
#include <QMimeData>
#include <QMouseEvent>
#include <QScopedValueRollback>

#include "app/gui/style/text.hpp"
#include "app/gui/work/wire.hpp"

namespace lodestone::gui {

Qt::ItemFlags StepModel::flags(const QModelIndex& index) const {
  if (!index.isValid()) return Qt::ItemIsDropEnabled;
  if (idsAt(index).empty()) return Qt::ItemIsEnabled;
  return Qt::ItemIsEnabled | Qt::ItemIsSelectable | Qt::ItemIsDragEnabled;
}

// Ids mean something only to the process that they came from.
QStringList StepModel::mimeTypes() const {
  return {
      QStringLiteral("application/x-lodestone-steps-%1").arg(QCoreApplication::applicationPid())};
}

QMimeData* StepModel::mimeData(const QModelIndexList& indexes) const {
  StepSelection::Ids all;
  for (const QModelIndex& index : indexes) all.merge(idsAt(index));
  const std::vector<std::string> ids(all.begin(), all.end());
  auto* data = new QMimeData;
  data->setData(mimeTypes().front(), QByteArray::fromStdString(pack(ids)));
  return data;
}

StepSelection::Ids StepModel::draggedIds(const QMimeData& data) const {
  if (!data.hasFormat(mimeTypes().front())) return {};
  const std::string bytes = data.data(mimeTypes().front()).toStdString();
  const auto ids = WireReader(bytes).take<std::vector<std::string>>();
  return {ids.begin(), ids.end()};
}

std::string_view StepModel::unnumbered(std::string_view label) {
  const std::size_t sign = label.find_last_not_of("0123456789");
  const bool isNumbered =
      sign != std::string_view::npos && label.substr(0, sign + 1).ends_with(" #");
  return isNumbered ? label.substr(0, sign - 1) : label;
}

QString StepModel::runLabel(const std::string& label, std::size_t count, const Document& document) {
  return tr("%1 × %2").arg(formatCount(count),
                           shortLabel(std::string(unnumbered(label)), document));
}

StepView::StepView(Workspace& workspace, StepModel* steps) : workspace_(workspace), steps_(*steps) {
  steps->setParent(this);
  setModel(steps);
  setFrameShape(QFrame::NoFrame);
  setUniformRowHeights(true);
  setAllColumnsShowFocus(true);
  setSelectionMode(ExtendedSelection);
  setDragEnabled(true);
  setIconSize({18, 18});
  setTextElideMode(Qt::ElideMiddle);
  setMouseTracking(true);
  setContextMenuPolicy(Qt::ActionsContextMenu);
  connect(&workspace.selection, &StepSelection::changed, this, &StepView::followSelection);
  connect(&workspace.selection, &StepSelection::wantsShowing, this, [this] {
    if (!isSynchronising_) steps_.unfoldFor(workspace_.selection.ids());
    revealSelection();
  });
  connect(steps, &StepModel::rearranged, this, &StepView::followSelection);
  connect(steps, &StepModel::rearranged, this, &StepView::revealSelection);
  connect(&workspace.scrubber, &Scrubber::changed, viewport(), qOverload<>(&QWidget::update));
  connect(&workspace.optimiser, &Optimiser::changed, viewport(), qOverload<>(&QWidget::update));
}

std::vector<Index> StepView::featuresAt(const QModelIndex& index) const {
  if (!index.isValid()) return {};
  return featuresUnder(workspace_.editor.revision()->outline(), steps_.idsAt(index));
}

bool StepView::viewportEvent(QEvent* event) {
  if (event->type() == QEvent::MouseMove) {
    const auto& move = static_cast<const QMouseEvent&>(*event);
    if (move.buttons() == Qt::NoButton)
      workspace_.selection.hover(featuresAt(indexAt(move.position().toPoint())));
  } else if (event->type() == QEvent::Leave || event->type() == QEvent::MouseButtonPress) {
    workspace_.selection.hover({});
  }
  return QTreeView::viewportEvent(event);
}

void StepView::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) {
  QTreeView::selectionChanged(selected, deselected);
  if (isSynchronising_) return;
  const QScopedValueRollback guard(isSynchronising_, true);
  StepSelection::Ids ids;
  for (const QModelIndex& index : selectedIndexes()) ids.merge(steps_.idsAt(index));
  // A press may begin a drag, and the place to drop must stay where it is until the release.
  workspace_.selection.select(std::move(ids), QApplication::mouseButtons() == Qt::NoButton);
}

void StepView::followSelection() {
  if (isSynchronising_) return;
  const QScopedValueRollback guard(isSynchronising_, true);
  const QModelIndexList rows = steps_.rowsOf(workspace_.selection.ids());
  // Neighbours go in one range, since Qt is slow with thousands of them.
  QItemSelection ranges;
  for (const QModelIndex& row : rows) {
    const QModelIndex end = row.siblingAtColumn(steps_.columnCount() - 1);
    if (!ranges.isEmpty() && ranges.back().bottomRight() == end.siblingAtRow(end.row() - 1)) {
      ranges.back() = {ranges.back().topLeft(), end};
    } else {
      ranges.append({row, end});
    }
  }
  selectionModel()->select(ranges, QItemSelectionModel::ClearAndSelect);
  if (rows.isEmpty()) return;
  setAutoScroll(false);
  selectionModel()->setCurrentIndex(rows.front(), QItemSelectionModel::NoUpdate);
  setAutoScroll(true);
}

void StepView::revealSelection() {
  if (!isSynchronising_ && selectionModel()->hasSelection()) scrollTo(currentIndex());
}

void StepView::mouseReleaseEvent(QMouseEvent* event) {
  QTreeView::mouseReleaseEvent(event);
  const QScopedValueRollback guard(isSynchronising_, true);
  emit workspace_.selection.wantsShowing();
}

// Qt's own drag carries a picture of the rows, which hides the place where they would land.
void StepView::startDrag(Qt::DropActions) {
  auto* drag = new QDrag(this);
  drag->setMimeData(steps_.mimeData(selectedIndexes()));
  drag->exec(Qt::MoveAction);
}

void StepView::mouseDoubleClickEvent(QMouseEvent* event) {
  const QModelIndex index = indexAt(event->position().toPoint());
  if (!index.isValid() || steps_.hasChildren(index.siblingAtColumn(0))) {
    return QTreeView::mouseDoubleClickEvent(event);
  }
  const Order& order = workspace_.editor.order();
  for (const Index feature : featuresAt(index)) {
    workspace_.scrubber.setLevel(
        static_cast<Index>(std::ranges::find(order, feature) - order.begin()));
  }
}

}  // namespace lodestone::gui
