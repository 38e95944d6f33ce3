#include "app/gui/panels/order_panel.hpp"

#include <QBoxLayout>
#include <QLineEdit>
#include <QToolButton>

#include "app/gui/panels/order_list.hpp"

namespace lodestone::gui {
namespace {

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
  filter_->setPlaceholderText(tr("Filter: a name, or hole<5"));
  filter_->setAccessibleName(tr("Filter the features"));
  filter_->setClearButtonEnabled(true);
  connect(filter_, &QLineEdit::textChanged, model, &OrderModel::setFilter);
  connect(&workspace.editor, &Editor::opened, filter_, &QLineEdit::clear);

  auto* sorting = new QHBoxLayout;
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
