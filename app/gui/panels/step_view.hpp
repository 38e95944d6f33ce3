#pragma once

#include <QAbstractItemModel>
#include <QTreeView>

#include "app/gui/state/workspace.hpp"

namespace lodestone::gui {

/// Rows that stand for steps of the revision that is shown, and that can be dragged.
class StepModel : public QAbstractItemModel {
  Q_OBJECT

 public:
  using QAbstractItemModel::QAbstractItemModel;

  /// So many features in a row with one name, but for their numbers, are folded into one row.
  static constexpr Index shortestRun = 3;

  /// One step, or all of a run, or none for a row that is not a step.
  virtual StepSelection::Ids idsAt(const QModelIndex& index) const = 0;
  /// The rows that show these steps as selected, in sequence.
  virtual QModelIndexList rowsOf(const StepSelection::Ids& ids) const = 0;

  /// Makes sure that these steps have rows.
  virtual void unfoldFor(const StepSelection::Ids&) {}

  Qt::ItemFlags flags(const QModelIndex& index) const override;
  Qt::DropActions supportedDropActions() const override { return Qt::MoveAction; }
  QStringList mimeTypes() const override;
  QMimeData* mimeData(const QModelIndexList& indexes) const override;

 signals:
  /// Rows now stand for other steps.
  void rearranged();

 protected:
  StepSelection::Ids draggedIds(const QMimeData& data) const;
  /// "Box #3" without its number.
  static std::string_view unnumbered(std::string_view label);
  static QString runLabel(const std::string& label, std::size_t count, const Document& document);
};

/// Shows a StepModel, and keeps its selection the same as the workspace's.
class StepView : public QTreeView {
  Q_OBJECT

 public:
  StepView(Workspace& workspace, StepModel* steps);

 protected:
  const StepModel& steps() const { return steps_; }
  Workspace& workspace() const { return workspace_; }
  std::vector<Index> featuresAt(const QModelIndex& index) const;

  void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;
  bool viewportEvent(QEvent* event) override;
  void startDrag(Qt::DropActions actions) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  /// Goes to the level at which a feature appears.
  void mouseDoubleClickEvent(QMouseEvent* event) override;

 private:
  void followSelection();
  void revealSelection();

  Workspace& workspace_;
  StepModel& steps_;
  bool isSynchronising_ = false;
};

}  // namespace lodestone::gui
