#include "app/gui/panels/level_bar.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QSpinBox>
#include <QToolButton>

#include "app/gui/panels/level_chart.hpp"
#include "app/gui/style/text.hpp"

namespace lodestone::gui {
namespace {

QLabel* figureNamed(const char* name) {
  auto* label = new QLabel;
  label->setObjectName(name);
  label->setTextFormat(Qt::PlainText);
  label->setTextInteractionFlags(Qt::TextSelectableByMouse);
  return label;
}

}  // namespace

LevelBar::LevelBar(Workspace& workspace, const QList<QAction*>& transport)
    : workspace_(workspace),
      level_(figureNamed("level")),
      feature_(figureNamed("feature")),
      volume_(figureNamed("volume")),
      triangles_(figureNamed("triangles")),
      error_(figureNamed("error")) {
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins(10, 4, 10, 2);
  row->addWidget(makeReadout(transport));
  row->addWidget(new LevelChart(workspace.scrubber), 1);
  row->addWidget(makeChoices());
  connect(&workspace.scrubber, &Scrubber::changed, this, &LevelBar::refresh);
  connect(&workspace.scrubber, &Scrubber::levelsChanged, this, &LevelBar::refresh);
  refresh();
}

QWidget* LevelBar::makeReadout(const QList<QAction*>& transport) {
  QFont large = font();
  large.setPointSizeF(large.pointSizeF() * 1.2);
  large.setBold(true);
  level_->setFont(large);
  auto* heading = new QHBoxLayout;
  heading->setSpacing(0);
  heading->addWidget(level_, 1);
  for (QAction* action : transport) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    heading->addWidget(button);
  }

  // A fixed width keeps the slider still under the pointer while the figures change.
  auto* readout = new QWidget;
  readout->setFixedWidth(fontMetrics().averageCharWidth() * 40);
  auto* form = new QFormLayout(readout);
  form->setContentsMargins({});
  form->setVerticalSpacing(5);
  form->addRow(heading);
  const auto addFigure = [form](const QString& title, QLabel* figure) {
    form->addRow(title, figure);
    form->labelForField(figure)->setForegroundRole(QPalette::PlaceholderText);
  };
  addFigure(tr("Brings in"), feature_);
  addFigure(tr("Volume"), volume_);
  addFigure(tr("Triangles"), triangles_);
  addFigure(tr("Error"), error_);
  return readout;
}

QWidget* LevelBar::makeChoices() {
  auto* choices = new QWidget;
  auto* form = new QFormLayout(choices);
  form->setContentsMargins(8, 2, 0, 0);
  form->setVerticalSpacing(4);
  addMode(*form);
  addLimits(*form);
  return choices;
}

void LevelBar::addMode(QFormLayout& form) {
  auto* mode = new QComboBox;
  mode->setAccessibleName(tr("Mode"));
  mode->addItems({tr("Extended"), tr("Strict"), tr("Naive")});
  mode->setToolTip(
      tr("Extended: the history, without the features that are not active yet.\n"
         "Strict: a feature acts only where no later one reaches.\n"
         "Naive: plain Booleans in the new order, which can end at a different part."));
  form.addRow(tr("&Mode"), mode);
  Scrubber& scrubber = workspace_.scrubber;
  connect(mode, &QComboBox::currentIndexChanged, &scrubber,
          [&scrubber](int index) { scrubber.setMode(static_cast<Mode>(index)); });
  connect(&scrubber, &Scrubber::changed, mode,
          [&scrubber, mode] { mode->setCurrentIndex(static_cast<int>(scrubber.mode())); });
}

void LevelBar::addLimits(QFormLayout& form) {
  auto* enclosing = new QCheckBox(tr("Only levels that enclose the part"));
  const auto addLimit = [&](const QString& title, auto* limit, const auto& find) {
    const auto apply = [this, enclosing, limit, find] {
      goTo(find(workspace_.scrubber.levels(), limit->value(), enclosing->isChecked()));
    };
    auto* button = new QToolButton;
    button->setText(title);
    button->setToolTip(tr("Move the slider to the best level within this limit"));
    button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    limit->setAccessibleName(title);
    limit->setKeyboardTracking(false);
    limit->setStepType(QAbstractSpinBox::AdaptiveDecimalStepType);
    connect(button, &QToolButton::clicked, this, apply);
    connect(limit, &std::remove_pointer_t<decltype(limit)>::valueChanged, this, apply);
    form.addRow(button, limit);
  };

  auto* error = new QDoubleSpinBox;
  error->setRange(0, 100);
  error->setDecimals(3);
  error->setValue(1);
  error->setSuffix(tr("% error"));
  addLimit(tr("Simplest within"), error, [](const auto& levels, double percent, bool encloses) {
    return simplestWithin(levels, percent / 100, encloses);
  });
  auto* triangles = new QSpinBox;
  triangles->setRange(4, 9'999'999);
  triangles->setValue(1000);
  triangles->setSuffix(tr(" triangles"));
  addLimit(tr("Best with at most"), triangles, mostAccurateWithin);
  form.addRow(enclosing);
}

void LevelBar::goTo(std::optional<Index> level) {
  if (level) return workspace_.scrubber.setLevel(*level);
  emit workspace_.notices.remark(workspace_.scrubber.isMeasuring()
                                     ? tr("The levels are still being measured")
                                     : tr("No level is within that limit"));
}

void LevelBar::refresh() {
  const Scrubber& scrubber = workspace_.scrubber;
  const Revision& revision = *workspace_.editor.revision();
  const Order& order = workspace_.editor.order();
  for (QLabel* figure : {feature_, volume_, triangles_, error_}) figure->setText("–");
  if (order.empty()) return level_->setText(tr("No features"));

  level_->setText(tr("Level %1 of %2").arg(scrubber.level()).arg(scrubber.topLevel()));
  const QString name = toQt(revision.outline().features[order[scrubber.level()]].label);
  feature_->setText(fontMetrics().elidedText(name.simplified(), Qt::ElideRight,
                                             fontMetrics().averageCharWidth() * 29));
  if (scrubber.levels().empty()) return;
  const Level& level = scrubber.levels()[scrubber.level()];
  volume_->setText(formatVolume(level.volume, revision.document->units));
  triangles_->setText(formatCount(level.triangles));
  const QString error = formatPercent(level.error);
  error_->setText(level.encloses && level.error > 0 ? tr("%1, encloses").arg(error) : error);
}

}  // namespace lodestone::gui
