#include "app/gui/dialogs/export_preview.hpp"

#include <QHeaderView>
#include <QStyle>

#include "app/gui/panels/level_chart.hpp"
#include "app/gui/style/text.hpp"

namespace lodestone::gui {

ExportPreview::ExportPreview(Workspace& workspace) : workspace_(workspace) {
  setAccessibleName(tr("Preview"));
  setHeaderLabels({tr("Holds"), tr("Triangles"), tr("Error"), tr("Largest deviation")});
  setRootIsDecorated(false);
  setUniformRowHeights(true);
  setTextElideMode(Qt::ElideMiddle);
  setSelectionMode(QAbstractItemView::NoSelection);
  header()->setStretchLastSection(false);
  header()->setSectionResizeMode(0, QHeaderView::Stretch);
  for (int column = 1; column < columnCount(); ++column) {
    header()->resizeSection(
        column, std::max(header()->sectionSizeHint(column), 10 * fontMetrics().averageCharWidth()));
  }
}

void ExportPreview::forget() {
  workspace_.jobs.withdraw(measuring_);
  clear();
}

void ExportPreview::preview(ExportPlan plan) {
  forget();
  const std::vector<Level>& levels = workspace_.scrubber.levels();
  if (plan.allLevels) plan.levels = {"0-max"};
  const std::vector<Index> chosen = levelsNamed(plan.levels, workspace_.editor.order().size());
  // The exact levels have been measured already, but for their deviation.
  if (!levels.empty() && !chosen.empty()) {
    if (std::ranges::all_of(chosen, [&](Index level) { return levels[level].isEmpty; })) {
      throw Error(tr("That is empty, so there is nothing to export.").toStdString());
    }
    for (const Index level : chosen) {
      if (plan.convex == 0) addRow(describeLevel(level), levels[level], "…");
    }
  }
  plan.output.clear();
  const auto work = [this, &worker = workspace_.reviser.worker,
                     call = PreviewCall{workspace_.optimiser.part(), plan}](
                        const Task& task) -> JobQueue::Finish {
    try {
      return [this, results = worker.ask(call, task).results] { list(results); };
    } catch (const Error& error) {
      return [this, problem = asSentence(error.what())] { emit failed(problem); };
    }
  };
  measuring_ = workspace_.jobs.start({tr("Previewing the export"), work});
}

QString ExportPreview::describeLevel(Index level) const {
  const Revision& revision = *workspace_.editor.revision();
  const std::string& label = revision.outline().features[workspace_.editor.order()[level]].label;
  return tr("Level %1: up to %2")
      .arg(QString::number(level), shortLabel(label, *revision.document));
}

void ExportPreview::addRow(const QString& what, const Level& measures, const QString& distance) {
  addTopLevelItem(new QTreeWidgetItem(
      {measures.isBroken ? tr("%1 (%2)").arg(what, describeBreak(measures)) : what,
       measures.isEmpty ? tr("empty") : formatCount(measures.triangles),
       formatPercent(measures.error), measures.isEmpty ? QString() : distance}));
}

void ExportPreview::list(const std::vector<Preview>& results) {
  clear();
  for (const Preview& result : results) {
    const QString what = result.form == Preview::Form::Exact
                             ? describeLevel(sizeOf(result.active) - 1)
                         : result.form == Preview::Form::Thinned
                             ? tr("%1 features, thinned").arg(result.active.size())
                             : tr("%1 convex pieces").arg(result.meshes.size());
    addRow(what, result.measures,
           formatLength(result.distance, workspace_.editor.document().units));
    QStringList findings;
    if (!result.remaining.empty())
      findings << tr("Details that a rule would drop, and are still there: %1")
                      .arg(result.remaining.size());
    for (const std::string& warning : result.warnings) findings << asSentence(warning);
    for (const QString& finding : findings) {
      auto* row = new QTreeWidgetItem(topLevelItem(topLevelItemCount() - 1), {finding});
      row->setIcon(0, style()->standardIcon(QStyle::SP_MessageBoxWarning));
      row->setToolTip(0, plainTip(finding));
      row->setFirstColumnSpanned(true);
      row->parent()->setExpanded(true);
    }
  }
}

}  // namespace lodestone::gui
