#include "app/gui/panels/goal_box.hpp"

#include <QCheckBox>
#include <QGridLayout>
#include <QSpinBox>
#include <QToolButton>
#include <cmath>

namespace lodestone::gui {

GoalBox::GoalBox(Optimiser& optimiser)
    : optimiser_(optimiser),
      error_(new QDoubleSpinBox),
      triangles_(new QSpinBox),
      pieces_(new QSpinBox),
      thins_(new QCheckBox(tr("Thin the mesh"))),
      encloses_(new QCheckBox(tr("Enclose the part"))) {
  auto* grid = new QGridLayout(this);
  grid->setContentsMargins(4, 2, 0, 0);
  grid->setVerticalSpacing(3);
  const auto addRow = [&](Kind kind, const QString& title, const QString& tip, auto* limit,
                          const QString& suffix) {
    QToolButton* button = buttons_[kind] = new QToolButton;
    button->setText(title);
    button->setToolTip(tip);
    button->setCheckable(true);
    button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    limit->setAccessibleName(title);
    limit->setSuffix(suffix);
    limit->setKeyboardTracking(false);
    limit->setStepType(QAbstractSpinBox::AdaptiveDecimalStepType);
    connect(button, &QToolButton::clicked, this, [=, this](bool isOn) {
      // The button takes no focus, so the box still holds back what was typed in it.
      const auto before = limit->value();
      limit->interpretText();
      if (limit->value() == before) pursue(isOn ? kind : None);
    });
    connect(limit, &std::remove_pointer_t<decltype(limit)>::valueChanged, this,
            [=, this] { pursue(kind); });
    grid->addWidget(button, kind, 0);
    grid->addWidget(limit, kind, 1);
  };
  error_->setRange(0, 100);
  error_->setDecimals(3);
  error_->setValue(1);
  triangles_->setRange(4, 999'999);
  triangles_->setValue(1000);
  pieces_->setRange(1, 256);
  pieces_->setValue(8);
  addRow(ByError, tr("Simplest within"),
         tr("Find the fewest triangles that stay within this error"), error_, tr("% error"));
  addRow(ByTriangles, tr("Best with at most"),
         tr("Find the least error that these triangles can give"), triangles_, tr(" triangles"));
  addRow(Convex, tr("For collision"),
         tr("Cover the level with convex pieces, for a physics engine"), pieces_,
         tr(" convex pieces"));

  thins_->setToolTip(
      tr("Also join triangles. Without this, a budget only chooses an exact level."));
  encloses_->setToolTip(tr("Accept only a result that contains the full part"));
  grid->addWidget(thins_, None, 0);
  grid->addWidget(encloses_, None, 1);
  for (QCheckBox* box : {thins_, encloses_})
    connect(box, &QCheckBox::clicked, this, [this] { pursue(kindInForce()); });
  connect(&optimiser, &Optimiser::changed, this, &GoalBox::followOptimiser);
  followOptimiser();
}

GoalBox::Kind GoalBox::kindInForce() const {
  const Goal& goal = optimiser_.goal();
  if (goal.convex > 0) return Convex;
  return !goal.budget ? None : goal.budget->maxTriangles ? ByTriangles : ByError;
}

void GoalBox::pursue(Kind kind) {
  Goal goal{.decimate = thins_->isChecked()};
  if (kind == ByError) goal.budget = {{}, error_->value() / 100, encloses_->isChecked()};
  if (kind == ByTriangles) goal.budget = {triangles_->value(), {}, encloses_->isChecked()};
  if (kind == Convex) goal.convex = pieces_->value();
  optimiser_.setGoal(goal);
}

void GoalBox::followOptimiser() {
  const Goal& goal = optimiser_.goal();
  const QSignalBlocker a(error_), b(triangles_), c(pieces_);
  for (int kind = 0; kind < None; ++kind) buttons_[kind]->setChecked(kind == kindInForce());
  thins_->setChecked(goal.decimate);
  // Setting even the same value would wipe out what is being typed.
  const auto show = [](auto* box, auto value) {
    if (box->value() != value) box->setValue(value);
  };
  if (goal.convex > 0) show(pieces_, static_cast<int>(goal.convex));
  if (!goal.budget) return;
  encloses_->setChecked(goal.budget->enclosing);
  if (goal.budget->maxError) show(error_, std::round(*goal.budget->maxError * 1e5) / 1e3);
  if (goal.budget->maxTriangles) show(triangles_, static_cast<int>(*goal.budget->maxTriangles));
}

}  // namespace lodestone::gui
