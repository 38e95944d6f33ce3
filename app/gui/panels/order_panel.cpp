#include "app/gui/panels/order_panel.hpp"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPainter>
#include <QToolButton>

#include "app/gui/panels/order_model.hpp"

namespace lodestone::gui {
namespace {

class OrderList : public StepView {
 public:
  OrderList(Workspace& workspace, OrderModel* order)
      : StepView(workspace, order), scrubber_(workspace.scrubber), order_(*order) {
    setAccessibleName(OrderPanel::tr("Order"));
    setRootIsDecorated(false);
    setDragDropMode(DragDrop);
    setDefaultDropAction(Qt::MoveAction);
    header()->setStretchLastSection(false);
    header()->setSectionsMovable(false);
    header()->setSectionResizeMode(OrderModel::NameColumn, QHeaderView::Stretch);
    for (const int column : {OrderModel::LevelColumn, OrderModel::VolumeColumn}) {
      header()->resizeSection(column, header()->sectionSizeHint(column) + 4);
    }
    connect(&scrubber_, &Scrubber::moved, this,
            [this] { scrollTo(order_.rowAt(scrubber_.level())); });
    connect(&workspace.editor, &Editor::opened, this, &OrderList::scrollToTop);
  }

 protected:
  /// A rule under the level's own row parts the active features from the rest.
  void drawRow(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
    StepView::drawRow(painter, option, index);
    if (order_.placeAt(index) != scrubber_.level()) return;
    painter->fillRect(0, option.rect.bottom() - 1, viewport()->width(), 2, palette().highlight());
  }

 private:
  const Scrubber& scrubber_;
  const OrderModel& order_;
};

QToolButton* buttonFor(QAction* action) {
  auto* button = new QToolButton;
  button->setDefaultAction(action);
  button->setAutoRaise(!action->icon().isNull());
  if (!button->autoRaise()) button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
  return button;
}

}  // namespace

OrderPanel::OrderPanel(Workspace& workspace, const QList<QAction*>& criteria,
                       const QList<QAction*>& moves)
    : filter_(new QLineEdit) {
  auto* model = new OrderModel(workspace);
  list_ = new OrderList(workspace, model);
  filter_->setPlaceholderText(tr("Filter"));
  filter_->setAccessibleName(tr("Filter the features"));
  filter_->setClearButtonEnabled(true);
  connect(filter_, &QLineEdit::textChanged, model, &OrderModel::setFilter);
  connect(&workspace.editor, &Editor::opened, filter_, &QLineEdit::clear);

  auto* sorting = new QHBoxLayout;
  sorting->addWidget(new QLabel(tr("By ")));
  for (QAction* action : criteria) sorting->addWidget(buttonFor(action), 1);
  auto* moving = new QHBoxLayout;
  moving->addWidget(filter_);
  for (QAction* action : moves) moving->addWidget(buttonFor(action));

  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->setSpacing(2);
  for (QHBoxLayout* row : {sorting, moving}) row->setContentsMargins(4, 2, 4, 2);
  column->addLayout(sorting);
  column->addWidget(list_);
  column->addLayout(moving);
}

void OrderPanel::focusFilter() {
  filter_->setFocus();
  filter_->selectAll();
}

}  // namespace lodestone::gui
