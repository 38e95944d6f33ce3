#include "app/gui/panels/order_model.hpp"

#include <QApplication>

#include "app/gui/state/ordering.hpp"
#include "app/gui/style/icons.hpp"
#include "app/gui/style/text.hpp"

namespace lodestone::gui {
namespace {

QVariant alignmentOf(int column) {
  const auto side = column == OrderModel::NameColumn ? Qt::AlignLeft : Qt::AlignRight;
  return static_cast<int>(side | Qt::AlignVCenter);
}

}  // namespace

OrderModel::OrderModel(Workspace& workspace) : workspace_(workspace) {
  refresh();
  connect(&workspace.editor, &Editor::shownChanged, this, &OrderModel::refresh);
}

void OrderModel::setFilter(const QString& text) {
  filter_ = text.trimmed();
  refresh();
}

QModelIndex OrderModel::rowAt(Index place) const {
  return index(static_cast<int>(std::ranges::find(places_, place) - places_.begin()), 0, {});
}

QModelIndexList OrderModel::rowsOf(const StepSelection::Ids& ids) const {
  const std::vector<Index> features = featuresUnder(revision_->outline(), ids);
  QModelIndexList rows;
  for (int row = 0; row < rowCount({}); ++row) {
    if (std::ranges::binary_search(features, order_[places_[row]])) rows << createIndex(row, 0);
  }
  return rows;
}

QModelIndex OrderModel::index(int row, int column, const QModelIndex& parent) const {
  return hasIndex(row, column, parent) ? createIndex(row, column) : QModelIndex();
}

int OrderModel::rowCount(const QModelIndex& parent) const {
  return parent.isValid() ? 0 : static_cast<int>(places_.size());
}

QVariant OrderModel::data(const QModelIndex& index, int role) const {
  const QPalette palette = QApplication::palette();
  switch (role) {
    case Qt::DisplayRole:
      return textAt(index);
    case Qt::DecorationRole:
      return index.column() == NameColumn ? iconOf(featureAt(index)) : QVariant();
    case Qt::ForegroundRole:
      if (placeAt(index) > workspace_.scrubber.level()) {
        return palette.brush(QPalette::Disabled, QPalette::Text);
      }
      return palette.brush(index.column() == NameColumn ? QPalette::Text
                                                        : QPalette::PlaceholderText);
    case Qt::FontRole: {
      QFont font;
      font.setItalic(isRedundant(index));
      return font;
    }
    case Qt::TextAlignmentRole:
      return alignmentOf(index.column());
    case Qt::ToolTipRole:
      return plainTip(describe(index));
    case Qt::AccessibleDescriptionRole:
      return describe(index);
    default:
      return {};
  }
}

QVariant OrderModel::headerData(int column, Qt::Orientation, int role) const {
  if (role == Qt::TextAlignmentRole) return alignmentOf(column);
  if (role == Qt::ToolTipRole && column == VolumeColumn) {
    return tr("The material that a feature changes at its place in the history");
  }
  if (role != Qt::DisplayRole) return {};
  if (column == LevelColumn) return tr("Level");
  if (column == NameColumn) return tr("Feature");
  return tr("Useful %1").arg(cubed(revision_->document->units));
}

bool OrderModel::dropMimeData(const QMimeData* data, Qt::DropAction, int row, int,
                              const QModelIndex&) {
  const bool isAtEnd = row < 0 || row >= rowCount({});
  moveFeatures(workspace_.editor, featuresUnder(revision_->outline(), draggedIds(*data)),
               isAtEnd ? sizeOf(order_) : places_[row]);
  return true;
}

bool OrderModel::isRedundant(const QModelIndex& index) const {
  return std::ranges::binary_search(revision_->redundant, order_[placeAt(index)]);
}

QString OrderModel::textAt(const QModelIndex& index) const {
  if (index.column() == LevelColumn) return QString::number(placeAt(index));
  if (index.column() == NameColumn) return toQt(featureAt(index).label);
  if (isRedundant(index)) return tr("no effect");
  return formatAmount(revision_->usefulVolumes[order_[placeAt(index)]]);
}

QString OrderModel::describe(const QModelIndex& index) const {
  const Outline::Feature& feature = featureAt(index);
  const QString action = !feature.removes ? tr("Adds %1")
                         : feature.adds   ? tr("Adds and removes %1")
                                          : tr("Removes %1");
  const double volume = revision_->usefulVolumes[order_[placeAt(index)]];
  QStringList lines{toQt(feature.label),
                    action.arg(formatVolume(volume, revision_->document->units))};
  if (isRedundant(index)) lines << tr("The full part is the same without it.");
  return lines.join('\n');
}

void OrderModel::refresh() {
  const Editor& editor = workspace_.editor;
  const bool wantsRedundant = filter_.compare(tr("no effect"), Qt::CaseInsensitive) == 0;
  std::vector<Index> places;
  for (Index place = 0; place < editor.order().size(); ++place) {
    const Revision& revision = *editor.revision();
    const Index number = editor.order()[place];
    const Outline::Feature& feature = revision.outline().features[number];
    if (toQt(feature.label).contains(filter_, Qt::CaseInsensitive) ||
        toQt(feature.id).contains(filter_, Qt::CaseInsensitive) ||
        (wantsRedundant && std::ranges::binary_search(revision.redundant, number))) {
      places.push_back(place);
    }
  }
  // With as many rows as before, the list can keep its scroll position.
  const bool resets = places.size() != places_.size();
  if (resets) beginResetModel();
  revision_ = editor.revision();
  order_ = editor.order();
  places_ = std::move(places);
  if (resets) {
    endResetModel();
  } else if (!places_.empty()) {
    emit dataChanged(createIndex(0, 0), createIndex(rowCount({}) - 1, ColumnCount - 1));
  }
  emit headerDataChanged(Qt::Horizontal, VolumeColumn, VolumeColumn);
  emit rearranged();
}

}  // namespace lodestone::gui
