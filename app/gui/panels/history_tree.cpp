#include "app/gui/panels/history_tree.hpp"

#include <QApplication>

#include "app/gui/style/icons.hpp"
#include "app/gui/style/text.hpp"
#include "core/model/catalogue.hpp"

namespace lodestone::gui {
namespace {

/// An index holds the number of its node in the outline.
class HistoryModel : public StepModel {
 public:
  explicit HistoryModel(const Workspace& workspace) : workspace_(workspace) {
    followEditor();
    connect(&workspace.editor, &Editor::shownChanged, this, &HistoryModel::followEditor);
    connect(&workspace.scrubber, &Scrubber::changed, this, &HistoryModel::followLevel);
  }

  std::string idAt(const QModelIndex& index) const override { return nodeAt(index).id; }

  QModelIndexList rowsOf(const StepSelection::Ids& ids) const override {
    QModelIndexList rows;
    for (Index node = 0; node < outline().nodes.size(); ++node) {
      if (ids.contains(outline().nodes[node].id)) rows.append(indexOf(node));
    }
    return rows;
  }

  QModelIndex index(int row, int column, const QModelIndex& parent) const override {
    return hasIndex(row, column, parent) ? createIndex(row, 0, childrenOf(parent)[row])
                                         : QModelIndex();
  }

  QModelIndex parent(const QModelIndex& child) const override {
    const Index node = child.isValid() ? nodeAt(child).parent : noIndex;
    return node == hiddenRoot() || node == noIndex ? QModelIndex() : indexOf(node);
  }

  int rowCount(const QModelIndex& parent) const override {
    return static_cast<int>(childrenOf(parent).size());
  }
  int columnCount(const QModelIndex&) const override { return 1; }

  QVariant data(const QModelIndex& index, int role) const override {
    const Step* step = steps_[index.internalId()];
    if (step == nullptr) return partData(index.row(), role);
    switch (role) {
      case Qt::DisplayRole:
        return toQt(step->label());
      case Qt::DecorationRole:
        return iconOf(step->op, step->isGroup());
      case Qt::ForegroundRole:
        if (isPresent(nodeAt(index))) return {};
        return QApplication::palette().brush(QPalette::Disabled, QPalette::Text);
      case Qt::ToolTipRole:
        return plainTip(describe(*step));
      default:
        return {};
    }
  }

 private:
  const Outline& outline() const { return revision_->outline(); }
  const Outline::Node& nodeAt(const QModelIndex& index) const {
    return outline().nodes[index.internalId()];
  }
  /// An only part needs no row.
  Index hiddenRoot() const { return outline().roots.size() == 1 ? outline().roots[0] : noIndex; }

  const std::vector<Index>& membersOf(Index node) const {
    return node == noIndex ? outline().roots : outline().nodes[node].children;
  }
  const std::vector<Index>& childrenOf(const QModelIndex& parent) const {
    return membersOf(parent.isValid() ? static_cast<Index>(parent.internalId()) : hiddenRoot());
  }
  QModelIndex indexOf(Index node) const {
    const Index row = positionIn(membersOf(outline().nodes[node].parent), node);
    return createIndex(static_cast<int>(row), 0, node);
  }

  bool isPresent(const Outline::Node& node) const {
    for (Index tool = node.firstTool; tool < node.endTool; ++tool) {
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

  static QString describe(const Step& step) {
    const QString kind =
        step.shape ? translatedTitle(kindOf(*step.shape).title) : HistoryTree::tr("Group");
    return HistoryTree::tr("%1\n%2: %3").arg(toQt(step.label()), titleOfKey(nameOf(step.op)), kind);
  }

  void followEditor() {
    if (revision_ == workspace_.editor.revision()) return;
    beginResetModel();
    revision_ = workspace_.editor.revision();
    steps_.clear();
    for (const Part& part : revision_->document->parts) {
      steps_.push_back(nullptr);
      forEachStep(part.history, [this](const Step& step) { steps_.push_back(&step); });
    }
    followLevel();
    endResetModel();
    emit rearranged();
  }

  void followLevel() {
    if (revision_ == workspace_.editor.revision()) isActive_ = workspace_.scrubber.activeFeatures();
  }

  const Workspace& workspace_;
  RevisionPtr revision_;
  std::vector<const Step*> steps_;  ///< Of each node; null for a part.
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
  connect(model(), &QAbstractItemModel::modelReset, this, &HistoryTree::unfold);
  connect(&workspace.editor, &Editor::opened, this, [this] {
    folded_.clear();
    foldedParts_.clear();
    expandAll();
    scrollToTop();
  });
}

void HistoryTree::unfold() {
  const QSignalBlocker quiet(this);
  expandAll();
  for (const QModelIndex& group : steps().rowsOf(folded_)) collapse(group);
  for (const int part : foldedParts_) collapse(model()->index(part, 0));
}

void HistoryTree::noteFolding(const QModelIndex& index) {
  const auto note = [&](auto& folded, const auto& key) {
    if (isExpanded(index)) {
      folded.erase(key);
    } else {
      folded.insert(key);
    }
  };
  const std::string id = steps().idAt(index);
  id.empty() ? note(foldedParts_, index.row()) : note(folded_, id);
}

}  // namespace lodestone::gui
