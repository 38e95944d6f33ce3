#include "app/gui/panels/history_tree.hpp"

#include <QApplication>

#include "app/gui/style/icons.hpp"
#include "app/gui/style/text.hpp"

namespace lodestone::gui {
namespace {

/// An index holds the number of its row in `rows_`, whose first is the unseen root.
class HistoryModel : public StepModel {
 public:
  explicit HistoryModel(const Workspace& workspace) : workspace_(workspace) {
    followEditor();
    connect(&workspace.editor, &Editor::shownChanged, this, &HistoryModel::followEditor);
    connect(&workspace.scrubber, &Scrubber::changed, this, &HistoryModel::followLevel);
    connect(&workspace.optimiser, &Optimiser::changed, this, &HistoryModel::followLevel);
  }

  StepSelection::Ids idsAt(const QModelIndex& index) const override {
    StepSelection::Ids ids;
    const Row& row = rowAt(index);
    if (row.isRun) {
      for (const Index member : row.children) ids.insert(nodeOf(rows_[member]).id);
    } else if (row.step != nullptr) {
      ids.insert(row.step->id);
    }
    return ids;
  }

  QModelIndexList rowsOf(const StepSelection::Ids& ids) const override {
    QModelIndexList found;
    for (Index number = 1; number < rows_.size(); ++number) {
      const StepSelection::Ids own = idsAt(indexOf(number));
      if (!own.empty() &&
          std::ranges::all_of(own, [&](const std::string& id) { return ids.contains(id); })) {
        found.append(indexOf(number));
      }
    }
    return found;
  }

  QModelIndex index(int row, int column, const QModelIndex& parent) const override {
    return hasIndex(row, column, parent) ? createIndex(row, 0, rowAt(parent).children[row])
                                         : QModelIndex();
  }
  QModelIndex parent(const QModelIndex& child) const override {
    return indexOf(rowAt(child).parent);
  }
  int rowCount(const QModelIndex& parent) const override {
    return static_cast<int>(rowAt(parent).children.size());
  }
  int columnCount(const QModelIndex&) const override { return 1; }

  QVariant data(const QModelIndex& index, int role) const override {
    const Row& row = rowAt(index);
    if (role == HistoryTree::isRunRole) return row.isRun;
    if (row.step == nullptr) return partData(index.row(), role);
    const Document& document = *revision_->document;
    switch (role) {
      case Qt::DisplayRole:
        return row.isRun ? runLabel(row.step->label(), row.children.size(), document)
                         : shortLabel(row.step->label(), document);
      case Qt::DecorationRole:
        return row.step->op == Operation::Intersect
                   ? iconOf(Operation::Intersect, row.step->isGroup())
                   : iconOf(nodeOf(row));
      case Qt::ForegroundRole:
        if (isPresent(row)) return {};
        return QApplication::palette().brush(QPalette::Disabled, QPalette::Text);
      case Qt::ToolTipRole:
        return plainTip(describe(row));
      default:
        return {};
    }
  }

 private:
  /// A part, a step, or a run of features that stands for its first.
  struct Row {
    Index parent = 0;
    Index node = noIndex;
    const Step* step = nullptr;
    bool isRun = false;
    std::vector<Index> children;
  };

  const Outline& outline() const { return revision_->outline(); }
  const Row& rowAt(const QModelIndex& index) const {
    return rows_[index.isValid() ? index.internalId() : 0];
  }
  const Outline::Node& nodeOf(const Row& row) const { return outline().nodes[row.node]; }

  QModelIndex indexOf(Index number) const {
    if (number == 0) return {};
    return createIndex(static_cast<int>(positionIn(rows_[rows_[number].parent].children, number)),
                       0, number);
  }

  bool isPresent(const Row& row) const {
    const Row& last = row.isRun ? rows_[row.children.back()] : row;
    for (Index tool = nodeOf(row).firstTool; tool < nodeOf(last).endTool; ++tool) {
      if (isActive_[outline().tools[tool].feature]) return true;
    }
    return false;
  }

  QVariant partData(int part, int role) const {
    if (role == Qt::DecorationRole) return iconNamed("part");
    if (role != Qt::DisplayRole) return {};
    const std::string& name = revision_->document->parts[part].name;
    return name.empty() ? HistoryTree::tr("Part %1").arg(part + 1) : toQt(name);
  }

  QString describe(const Row& row) const {
    const Outline::Node& node = nodeOf(row);
    QStringList lines{toQt(row.step->label()),
                      node.isGroup
                          ? HistoryTree::tr("Group")
                          : titleOf(revision_->kinds[outline().tools[node.firstTool].feature])};
    if (node.isCutAway && node.op != Operation::Intersect) {
      lines << (node.op == Operation::Add
                    ? HistoryTree::tr("Removes material, as part of a cutter")
                    : HistoryTree::tr("Leaves material, as a gap in a cutter"));
    }
    return lines.join('\n');
  }

  Index addRow(Row row) {
    rows_[row.parent].children.push_back(sizeOf(rows_));
    rows_.push_back(std::move(row));
    return sizeOf(rows_) - 1;
  }

  void addRows(const History& history, Index listNode, Index parent) {
    const std::vector<Index>& nodes = outline().nodes[listNode].children;
    for (Index first = 0, end = 0; first < history.size(); first = end) {
      const Step& leader = history[first];
      const auto repeats = [&](const Step& step) {
        return !step.isGroup() && step.op == leader.op &&
               unnumbered(step.label()) == unnumbered(leader.label());
      };
      for (++end; end < history.size() && repeats(leader) && repeats(history[end]);) ++end;
      const Index holder =
          end - first < shortestRun ? parent : addRow({parent, nodes[first], &leader, true});
      for (Index i = first; i < end; ++i)
        addRows(history[i].steps, nodes[i], addRow({holder, nodes[i], &history[i]}));
    }
  }

  void followEditor() {
    if (revision_ == workspace_.editor.revision()) return;
    beginResetModel();
    revision_ = workspace_.editor.revision();
    rows_ = {Row()};
    const std::vector<Part>& parts = revision_->document->parts;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      // An only part needs no row.
      addRows(parts[i].history, outline().roots[i],
              parts.size() == 1 ? 0 : addRow({0, outline().roots[i]}));
    }
    followLevel();
    endResetModel();
    emit rearranged();
  }

  void followLevel() {
    if (revision_ == workspace_.editor.revision())
      isActive_ = workspace_.optimiser.activeFeatures();
  }

  const Workspace& workspace_;
  RevisionPtr revision_;
  std::vector<Row> rows_;
  std::vector<bool> isActive_;
};

}  // namespace

HistoryTree::HistoryTree(Workspace& workspace) : StepView(workspace, new HistoryModel(workspace)) {
  setAccessibleName(tr("History"));
  setHeaderHidden(true);
  setIndentation(14);
  setDragDropMode(DragOnly);
  connect(this, &QTreeView::collapsed, this, &HistoryTree::noteFolding);
  connect(this, &QTreeView::expanded, this, &HistoryTree::noteFolding);
  connect(model(), &QAbstractItemModel::modelReset, this, [this] { unfold({}); });
  connect(&workspace.editor, &Editor::opened, this, [this] {
    chosen_.clear();
    unfold({});
    scrollToTop();
  });
}

QString HistoryTree::keyOf(const QModelIndex& index) const {
  const StepSelection::Ids ids = steps().idsAt(index);
  return ids.empty() ? QString::number(index.row()) : '/' + toQt(*ids.begin());
}

void HistoryTree::unfold(const QModelIndex& parent) {
  const QSignalBlocker quiet(this);
  for (int row = 0; row < model()->rowCount(parent); ++row) {
    const QModelIndex index = model()->index(row, 0, parent);
    if (!model()->hasChildren(index)) continue;
    setExpanded(index, chosen_.value(keyOf(index), !index.data(isRunRole).toBool()));
    unfold(index);
  }
}

void HistoryTree::noteFolding(const QModelIndex& index) {
  chosen_[keyOf(index)] = isExpanded(index);
}

}  // namespace lodestone::gui
