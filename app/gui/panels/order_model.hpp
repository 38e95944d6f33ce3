#pragma once

#include "app/gui/panels/step_view.hpp"

namespace lodestone::gui {

/// The order, or those of its places whose features match a filter. Dropping steps reorders.
class OrderModel : public StepModel {
  Q_OBJECT

 public:
  enum Column { LevelColumn, NameColumn, VolumeColumn, ColumnCount };

  explicit OrderModel(Workspace& workspace);

  void setFilter(const QString& text);
  Index placeAt(const QModelIndex& index) const { return places_[index.row()]; }
  /// Invalid if the filter hides that place.
  QModelIndex rowAt(Index place) const;

  std::string idAt(const QModelIndex& index) const override { return featureAt(index).id; }
  QModelIndexList rowsOf(const StepSelection::Ids& ids) const override;

  QModelIndex index(int row, int column, const QModelIndex& parent) const override;
  QModelIndex parent(const QModelIndex&) const override { return {}; }
  int rowCount(const QModelIndex& parent) const override;
  int columnCount(const QModelIndex&) const override { return ColumnCount; }
  QVariant data(const QModelIndex& index, int role) const override;
  QVariant headerData(int column, Qt::Orientation, int role) const override;
  bool dropMimeData(const QMimeData* data, Qt::DropAction, int row, int column,
                    const QModelIndex& parent) override;

 private:
  const Outline::Feature& featureAt(const QModelIndex& index) const {
    return revision_->outline().features[order_[placeAt(index)]];
  }
  bool isRedundant(const QModelIndex& index) const;
  QString textAt(const QModelIndex& index) const;
  QString describe(const QModelIndex& index) const;
  void refresh();

  Workspace& workspace_;
  QString filter_;
  RevisionPtr revision_;
  Order order_;
  std::vector<Index> places_;  ///< Of each row.
};

}  // namespace lodestone::gui
