#include "app/gui/panels/findings_box.hpp"

#include <QLabel>
#include <QListWidget>
#include <QVBoxLayout>

#include "app/gui/style/text.hpp"

namespace lodestone::gui {

FindingsBox::FindingsBox(ResultAudit& audit)
    : audit_(audit), heading_(new QLabel), remaining_(new QListWidget), warnings_(new QLabel) {
  remaining_->setAccessibleName(tr("Still there"));
  remaining_->setUniformItemSizes(true);
  remaining_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  warnings_->setAccessibleName(tr("Findings"));
  warnings_->setTextFormat(Qt::PlainText);
  warnings_->setWordWrap(true);
  heading_->setWordWrap(true);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  for (QWidget* row : QList<QWidget*>{heading_, remaining_, warnings_}) column->addWidget(row);

  connect(&audit, &ResultAudit::changed, this, &FindingsBox::refresh);
  connect(remaining_, &QListWidget::currentRowChanged, this, [this](int row) {
    if (row >= 0) audit_.pointAt(row);
  });
  // The row may be the current one already, and the view have been turned since.
  connect(remaining_, &QListWidget::clicked, this,
          [this](const QModelIndex& index) { audit_.pointAt(index.row()); });
  refresh();
}

void FindingsBox::refresh() {
  constexpr int mostRowsShown = 6;
  const QSignalBlocker quiet(remaining_);
  remaining_->clear();
  for (const PlacedDetail& detail : audit_.remaining()) {
    remaining_->addItem(tr("%1 at %2, %3, %4")
                            .arg(titleOf(FeatureKind{detail.kind, detail.size}),
                                 formatAmount(detail.at.x), formatAmount(detail.at.y),
                                 formatAmount(detail.at.z)));
  }
  const int count = remaining_->count();
  heading_->setText(tr("Still there: %1. Click one to see it.").arg(count));
  heading_->setVisible(count > 0);
  remaining_->setVisible(count > 0);
  remaining_->setFixedHeight(std::min(count, mostRowsShown) * remaining_->sizeHintForRow(0) +
                             2 * remaining_->frameWidth());

  QStringList sentences;
  for (const std::string& warning : audit_.warnings()) sentences << asSentence(warning);
  warnings_->setText(sentences.join('\n'));
  warnings_->setVisible(!sentences.isEmpty());
}

}  // namespace lodestone::gui
