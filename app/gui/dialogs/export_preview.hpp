#pragma once

#include <QTreeWidget>

#include "app/gui/state/workspace.hpp"

namespace lodestone::gui {

/// A row for each file or level of an export, filled in as its figures come.
class ExportPreview : public QTreeWidget {
  Q_OBJECT

 public:
  explicit ExportPreview(Workspace& workspace);
  ~ExportPreview() override { forget(); }

  /// Throws an Error if the plan names levels that there are not, or only empty ones.
  void preview(ExportPlan plan);
  void forget();

  QSize sizeHint() const override { return {400, 7 * fontMetrics().height()}; }

 signals:
  void failed(const QString& problem);

 private:
  void addRow(const QString& what, const Level& measures, const QString& distance);
  QString describeLevel(Index level) const;
  void list(const std::vector<Preview>& results);

  Workspace& workspace_;
  JobQueue::Ticket measuring_;
};

}  // namespace lodestone::gui
