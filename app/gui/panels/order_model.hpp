#pragma once

#include "app/gui/panels/step_view.hpp"

namespace lodestone::gui {

/// The order, or those of its places whose features match a filter. Dropping steps reorders.
class OrderModel : public StepModel {
  Q_OBJECT

 public:
  enum Column { LevelColumn, NameColumn, VolumeColumn, PinColumn, SuppressColumn, ColumnCount };

  /// One place of the order, or the head of a run of them.
  struct Row {
    Index place = 0;
    Index count = 1;
    bool isOpen = false;  ///< A head that its members follow.

    bool isHead() const { return count > 1; }
    bool operator==(const Row&) const = default;
  };

  explicit OrderModel(Workspace& workspace);

  /// A rule, or else some letters of a name or an id.
  void setFilter(const QString& text);
  const Row& rowOf(const QModelIndex& index) const { return rows_[index.row()]; }
  /// The row that shows a place. Invalid if the filter hides it.
  QModelIndex rowAt(Index place) const;
  void toggleRun(const QModelIndex& head);

  StepSelection::Ids idsAt(const QModelIndex& index) const override;
  QModelIndexList rowsOf(const StepSelection::Ids& ids) const override;
  void unfoldFor(const StepSelection::Ids& ids) override;

  QModelIndex index(int row, int column, const QModelIndex& parent) const override;
  QModelIndex parent(const QModelIndex&) const override { return {}; }
  int rowCount(const QModelIndex& parent) const override;
  int columnCount(const QModelIndex&) const override { return ColumnCount; }
  QVariant data(const QModelIndex& index, int role) const override;
  QVariant headerData(int column, Qt::Orientation, int role) const override;
  bool dropMimeData(const QMimeData* data, Qt::DropAction, int row, int column,
                    const QModelIndex& parent) override;

 private:
  const Outline::Feature& featureAt(Index place) const {
    return revision_->outline().features[ruled_.order[place]];
  }
  std::span<const Index> featuresOf(const Row& row) const {
    return {&ruled_.order[row.place], row.count};
  }
  /// How many of a row's features are in a sorted list.
  Index countIn(const std::vector<Index>& sorted, const Row& row) const;
  bool isRedundant(const Row& row) const { return countIn(revision_->redundant, row) == row.count; }
  double usefulVolumeOf(const Row& row) const;
  QString textAt(const Row& row, int column) const;
  QVariant iconAt(const Row& row, int column) const;
  QString describe(const Row& row, int column) const;
  std::vector<Row> filteredRows() const;
  std::vector<Row> foldedRows() const;
  void refresh();

  Workspace& workspace_;
  QString filter_;
  RevisionPtr revision_;
  RuledOrder ruled_;
  std::vector<Row> rows_;
  std::vector<bool> isActive_;
  std::set<std::string, std::less<>> openRuns_;  ///< By name.
};

}  // namespace lodestone::gui
