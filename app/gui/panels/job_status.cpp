#include "app/gui/panels/job_status.hpp"

#include <QHBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QToolButton>

namespace lodestone::gui {

JobStatus::JobStatus(JobQueue& jobs) {
  auto* title = new QLabel;
  title->setTextFormat(Qt::PlainText);
  auto* bar = new QProgressBar;
  bar->setAccessibleName(tr("Progress"));
  bar->setTextVisible(false);
  bar->setFixedSize(120, 10);
  auto* cancel = new QToolButton;
  cancel->setText(tr("Cancel"));
  cancel->setShortcut(Qt::Key_Escape);

  auto* row = new QHBoxLayout(this);
  row->setContentsMargins({});
  row->addWidget(title);
  row->addWidget(bar);
  row->addWidget(cancel);

  connect(cancel, &QToolButton::clicked, &jobs, &JobQueue::cancelAll);
  connect(&jobs, &JobQueue::pendingChanged, this, [=, this, &jobs] {
    title->setText(jobs.title());
    bar->setMaximum(0);
    setVisible(jobs.isBusy());
  });
  connect(&jobs, &JobQueue::progressed, this, [=, &jobs](const QString& stage, double fraction) {
    title->setText(stage.isEmpty() || stage == jobs.title()
                       ? jobs.title()
                       : tr("%1: %2").arg(jobs.title(), stage));
    bar->setMaximum(fraction > 0 ? 1000 : 0);
    bar->setValue(static_cast<int>(fraction * 1000));
  });
  hide();
}

}  // namespace lodestone::gui
