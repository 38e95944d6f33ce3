#include "app/gui/panels/level_bar.hpp"

#include <QFormLayout>
#include <QLabel>
#include <QToolButton>

#include "app/gui/panels/goal_box.hpp"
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
  row->addWidget(new LevelChart(workspace.scrubber, workspace.optimiser), 1);
  row->addWidget(new GoalBox(workspace.optimiser));
  connect(&workspace.optimiser, &Optimiser::changed, this, &LevelBar::refresh);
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
  readout->setFixedWidth(fontMetrics().averageCharWidth() * 37);
  auto* form = new QFormLayout(readout);
  form->setContentsMargins({});
  form->setVerticalSpacing(2);
  form->addRow(heading);
  const auto addFigure = [form](const QString& title, QLabel* figure) {
    form->addRow(title, figure);
    form->labelForField(figure)->setForegroundRole(QPalette::PlaceholderText);
  };
  addFigure(tr("Brings in"), feature_);
  featureTitle_ = qobject_cast<QLabel*>(form->labelForField(feature_));
  addFigure(tr("Volume"), volume_);
  addFigure(tr("Triangles"), triangles_);
  addFigure(tr("Error"), error_);
  return readout;
}

void LevelBar::refresh() {
  const Scrubber& scrubber = workspace_.scrubber;
  const Revision& revision = *workspace_.editor.revision();
  const Order& order = workspace_.editor.order();
  for (QLabel* figure : {feature_, volume_, triangles_, error_}) figure->setText("–");
  if (order.empty()) return level_->setText(tr("No features"));

  const std::shared_ptr<const Preview> preview = workspace_.optimiser.preview();
  featureTitle_->setText(preview ? tr("Strays by") : tr("Brings in"));
  if (preview) {
    level_->setText(preview->form == Preview::Form::Thinned
                        ? tr("Thinned mesh")
                        : tr("%1 convex pieces").arg(preview->meshes.size()));
    feature_->setText(formatLength(preview->distance, revision.document->units));
    return showMeasures(preview->measures);
  }
  level_->setText(tr("Level %1 of %2").arg(scrubber.level()).arg(scrubber.topLevel()));
  const QString name =
      shortLabel(revision.outline().features[order[scrubber.level()]].label, *revision.document);
  feature_->setText(fontMetrics().elidedText(name.simplified(), Qt::ElideMiddle,
                                             fontMetrics().averageCharWidth() * 26));
  if (!scrubber.levels().empty()) showMeasures(scrubber.levels()[scrubber.level()]);
}

void LevelBar::showMeasures(const Level& level) {
  volume_->setText(formatVolume(level.volume, workspace_.editor.revision()->document->units));
  triangles_->setText(formatCount(level.triangles) +
                      (level.isBroken ? ", " + describeBreak(level) : ""));
  const QString error = formatPercent(level.error);
  error_->setText(level.encloses && level.error > 0 ? tr("%1, encloses").arg(error) : error);
}

}  // namespace lodestone::gui
