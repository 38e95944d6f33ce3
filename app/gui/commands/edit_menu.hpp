#pragma once

#include <QMenu>

#include "app/gui/state/workspace.hpp"
#include "app/gui/view/picture.hpp"

namespace lodestone::gui {

/// Undo, and the changes to the selected steps or to the part as a whole.
class EditMenu : public QMenu {
  Q_OBJECT

 public:
  EditMenu(Workspace& workspace, QWidget* window);

  QList<QAction*> tools() const { return {undo_, redo_}; }
  QList<QAction*> stepActions() const { return {duplicate_, explode_, delete_}; }

 signals:
  /// A copy that can do nothing where its original is.
  void needsPlace(const Step& copy);
  /// By a combination or a complement, which may be of quite another size.
  void partReplaced();
  /// A second part that is about to be combined, or null.
  void previewChanged(const std::shared_ptr<const Ghost>& ghost);

 private:
  void refresh();
  void duplicateSelection();
  void explodeSelection();
  void deleteSelection();
  void prune();
  void combineWithPart();
  void makeComplement();
  /// For a job: merges a document that was made from `original`, and has the editor take it up.
  JobQueue::Finish adoption(const QString& label, const Snapshot& original, Document made,
                            const Task& task);

  Workspace& workspace_;
  QAction* undo_;
  QAction* redo_;
  QAction* duplicate_;
  QAction* explode_;
  QAction* delete_;
  QAction* prune_;
  QList<QAction*> needPart_;
};

}  // namespace lodestone::gui
