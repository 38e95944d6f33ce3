#include "app/gui/panels/order_model.hpp"

#include <QApplication>
#include <QLocale>

#include "app/gui/state/ordering.hpp"
#include "app/gui/style/icons.hpp"
#include "app/gui/style/text.hpp"
#include "core/jobs/rules.hpp"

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
  const auto followLevel = [this] {
    if (revision_ == workspace_.editor.revision())
      isActive_ = workspace_.optimiser.activeFeatures();
  };
  connect(&workspace.scrubber, &Scrubber::changed, this, followLevel);
  connect(&workspace.optimiser, &Optimiser::changed, this, followLevel);
}

void OrderModel::setFilter(const QString& text) {
  filter_ = text.trimmed();
  refresh();
}

QModelIndex OrderModel::rowAt(Index place) const {
  const auto found = std::ranges::find_if(rows_, [&](const Row& row) {
    return !row.isOpen && row.place <= place && place < row.place + row.count;
  });
  return index(static_cast<int>(found - rows_.begin()), 0, {});
}

void OrderModel::toggleRun(const QModelIndex& head) {
  const std::string name(unnumbered(featureAt(rowOf(head).place).label));
  if (openRuns_.erase(name) == 0) openRuns_.insert(name);
  refresh();
}

StepSelection::Ids OrderModel::idsAt(const QModelIndex& index) const {
  StepSelection::Ids ids;
  for (const Index feature : featuresOf(rowOf(index)))
    ids.insert(revision_->outline().features[feature].id);
  return ids;
}

QModelIndexList OrderModel::rowsOf(const StepSelection::Ids& ids) const {
  const std::vector<Index> features = featuresUnder(revision_->outline(), ids);
  QModelIndexList rows;
  for (int row = 0; row < rowCount({}); ++row) {
    if (countIn(features, rows_[row]) == rows_[row].count) rows << createIndex(row, 0);
  }
  return rows;
}

void OrderModel::unfoldFor(const StepSelection::Ids& ids) {
  const std::vector<Index> features = featuresUnder(revision_->outline(), ids);
  const std::size_t before = openRuns_.size();
  for (const Row& row : rows_) {
    if (countIn(features, row) % row.count != 0)
      openRuns_.emplace(unnumbered(featureAt(row.place).label));
  }
  if (openRuns_.size() != before) refresh();
}

QModelIndex OrderModel::index(int row, int column, const QModelIndex& parent) const {
  return hasIndex(row, column, parent) ? createIndex(row, column) : QModelIndex();
}

int OrderModel::rowCount(const QModelIndex& parent) const {
  return parent.isValid() ? 0 : static_cast<int>(rows_.size());
}

QVariant OrderModel::data(const QModelIndex& index, int role) const {
  const QPalette palette = QApplication::palette();
  const Row& row = rowOf(index);
  switch (role) {
    case Qt::DisplayRole:
      return textAt(row, index.column());
    case Qt::DecorationRole:
      return iconAt(row, index.column());
    case Qt::ForegroundRole:
      if (std::ranges::none_of(featuresOf(row),
                               [&](Index feature) { return isActive_[feature]; })) {
        return palette.brush(QPalette::Disabled, QPalette::Text);
      }
      return palette.brush(index.column() == NameColumn ? QPalette::Text
                                                        : QPalette::PlaceholderText);
    case Qt::FontRole: {
      QFont font;
      font.setItalic(isRedundant(row));
      font.setStrikeOut(index.column() == NameColumn && countIn(ruled_.dropped, row) > 0);
      return font;
    }
    case Qt::TextAlignmentRole:
      return alignmentOf(index.column());
    case Qt::ToolTipRole:
      return plainTip(describe(row, index.column()));
    case Qt::AccessibleDescriptionRole:
      return describe(row, index.column());
    default:
      return {};
  }
}

QVariant OrderModel::headerData(int column, Qt::Orientation, int role) const {
  if (role == Qt::TextAlignmentRole) return alignmentOf(column);
  if (role == Qt::ToolTipRole && column == VolumeColumn) {
    return tr("The material that a feature changes at its place in the history");
  }
  if (role == Qt::DecorationRole && column >= PinColumn)
    return iconNamed(column == PinColumn ? "pin" : "suppress");
  if (role != Qt::DisplayRole || column >= PinColumn) return {};
  if (column == LevelColumn) return tr("Level");
  if (column == NameColumn) return tr("Feature");
  return cubed(revision_->document->units);
}

bool OrderModel::dropMimeData(const QMimeData* data, Qt::DropAction, int row, int,
                              const QModelIndex&) {
  const bool isAtEnd = row < 0 || row >= rowCount({});
  moveFeatures(workspace_, featuresUnder(revision_->outline(), draggedIds(*data)),
               isAtEnd ? sizeOf(ruled_.order) : rows_[row].place);
  return true;
}

Index OrderModel::countIn(const std::vector<Index>& sorted, const Row& row) const {
  return static_cast<Index>(std::ranges::count_if(
      featuresOf(row), [&](Index feature) { return std::ranges::binary_search(sorted, feature); }));
}

double OrderModel::usefulVolumeOf(const Row& row) const {
  double volume = 0;
  for (const Index feature : featuresOf(row)) volume += revision_->usefulVolumes[feature];
  return volume;
}

QString OrderModel::textAt(const Row& row, int column) const {
  const std::string& label = featureAt(row.place).label;
  if (column == LevelColumn) return row.isHead() ? QString() : QString::number(row.place);
  if (column == NameColumn) {
    const Document& document = *revision_->document;
    if (row.isHead()) return runLabel(label, row.count, document);
    // Each part of an assembly may have its "Pad".
    const std::string& part =
        document.parts[revision_->outline().tools[featureAt(row.place).tools.front()].part].name;
    const bool namesPart = document.parts.size() > 1 && !part.empty() && part != label;
    // Rules choose holes and fillets by size, which their author's names seldom give.
    const FeatureKind& kind = revision_->kinds[ruled_.order[row.place]];
    const QString name = shortLabel(label, document);
    const bool lacksSize = (kind.name == "hole" || kind.name == "fillet") && kind.size &&
                           !name.contains(formatAmount(*kind.size)) && !name.contains("⌀");
    return name + (lacksSize ? sizeOfKind(kind) : QString()) +
           (namesPart ? " · " + toQt(part) : QString());
  }
  if (column != VolumeColumn) return {};
  if (isRedundant(row)) return tr("no effect");
  // The column has room for six digits.
  const double volume = usefulVolumeOf(row);
  return volume < 999'999.5 ? formatAmount(volume)
                            : QLocale().toString(volume, 'e', 2).replace("e+0", "e");
}

QVariant OrderModel::iconAt(const Row& row, int column) const {
  if (column == LevelColumn && row.isHead()) return iconNamed(row.isOpen ? "unfolded" : "folded");
  if (column == NameColumn) return iconOf(featureAt(row.place));
  if (column == PinColumn && countIn(ruled_.kept, row) > 0) return iconNamed("pin");
  if (column == SuppressColumn && countIn(ruled_.dropped, row) > 0) return iconNamed("suppress");
  return {};
}

QString OrderModel::describe(const Row& row, int column) const {
  if (column == PinColumn)
    return tr("Pin: keep this at every level that a budget or a rule chooses");
  if (column == SuppressColumn) return tr("Suppress: put this last, and leave it out");
  const Outline::Feature& feature = featureAt(row.place);
  const QString action = !feature.removes ? tr("Adds %1")
                         : feature.adds   ? tr("Adds and removes %1")
                                          : tr("Removes %1");
  QStringList lines{toQt(row.isHead() ? unnumbered(feature.label) : feature.label),
                    titleOf(revision_->kinds[ruled_.order[row.place]]),
                    action.arg(formatVolume(usefulVolumeOf(row), revision_->document->units))};
  if (row.isHead()) lines << tr("Levels %1 to %2").arg(row.place).arg(row.place + row.count - 1);
  if (isRedundant(row)) lines << tr("The full part is the same without it.");
  if (countIn(ruled_.required, row) > countIn(ruled_.kept, row))
    lines << tr("A pinned feature needs it.");
  return lines.join('\n');
}

std::vector<OrderModel::Row> OrderModel::filteredRows() const {
  std::vector<Index> byRule;
  if (filter_.compare(tr("no effect"), Qt::CaseInsensitive) == 0) byRule = revision_->redundant;
  try {
    byRule = RuleMatcher(*revision_->document, *revision_->model, revision_->kinds)
                 .featuresMatching(filter_.toStdString());
  } catch (const Error&) {
    // Then it is only some letters.
  }
  std::vector<Row> rows;
  for (Index place = 0; place < ruled_.order.size(); ++place) {
    const Outline::Feature& feature = featureAt(place);
    if (countIn(byRule, {place}) > 0 || toQt(feature.id).contains(filter_, Qt::CaseInsensitive) ||
        toQt(feature.label).contains(filter_, Qt::CaseInsensitive) ||
        textAt({place}, NameColumn).contains(filter_, Qt::CaseInsensitive)) {
      rows.push_back({place});
    }
  }
  return rows;
}

std::vector<OrderModel::Row> OrderModel::foldedRows() const {
  const auto traitsAt = [&](Index place) {
    return std::tuple(unnumbered(featureAt(place).label), featureAt(place).adds,
                      countIn(ruled_.kept, {place}), countIn(ruled_.dropped, {place}));
  };
  std::vector<Row> rows;
  for (Index first = 0, end = 0; first < ruled_.order.size(); first = end) {
    while (end < ruled_.order.size() && traitsAt(end) == traitsAt(first)) ++end;
    const bool isRun = end - first >= shortestRun;
    const bool isOpen = openRuns_.contains(unnumbered(featureAt(first).label));
    if (isRun) rows.push_back({first, end - first, isOpen});
    for (Index place = first; place < end && (isOpen || !isRun); ++place) rows.push_back({place});
  }
  return rows;
}

void OrderModel::refresh() {
  revision_ = workspace_.editor.revision();
  ruled_ = workspace_.editor.ruled();
  isActive_ = workspace_.optimiser.activeFeatures();
  std::vector<Row> rows = filter_.isEmpty() ? foldedRows() : filteredRows();
  // With as many rows as before, the list can keep its current one.
  const bool resets = rows.size() != rows_.size();
  if (resets) beginResetModel();
  rows_ = std::move(rows);
  if (resets) {
    endResetModel();
  } else if (!rows_.empty()) {
    emit dataChanged(createIndex(0, 0), createIndex(rowCount({}) - 1, ColumnCount - 1));
  }
  emit headerDataChanged(Qt::Horizontal, VolumeColumn, VolumeColumn);
  emit rearranged();
}

}  // namespace lodestone::gui
