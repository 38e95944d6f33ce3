#pragma once

#include <QObject>
#include <optional>

#include "app/gui/state/revision.hpp"
#include "app/gui/state/undo_history.hpp"
#include "app/gui/work/job_queue.hpp"
#include "core/jobs/ordering.hpp"

namespace lodestone::gui {

/// The open document, its order and its undo history.
///
/// An edit changes document() at once, and revision() when its merge arrives. If the merge fails
/// or is cancelled, all goes back to how it was when revision() last kept up.
class Editor : public QObject {
  Q_OBJECT

 public:
  Editor(JobQueue& jobs, Reviser& reviser);

  const Document& document() const { return *history_.current().document; }
  /// As it would be saved.
  Document documentWithOrder() const;
  const RevisionPtr& revision() const { return recent_.back(); }
  const OrderChoice& choice() const { return *history_.current().order; }
  /// What that makes of the features of revision().
  const RuledOrder& ruled() const { return ruled_; }
  const Order& order() const { return ruled_.order; }
  const UndoHistory& history() const { return history_; }
  const std::vector<RevisionPtr>& recentRevisions() const { return recent_; }

  bool isModified() const { return history_.current() != saved_; }
  /// Whether the order is among what is unsaved.
  bool isReordered() const { return !saved_ || *saved_->order != *history_.current().order; }
  /// Whether there is an edit that revision() does not show yet.
  bool isMerging() const { return history_.current().document != revision()->document; }
  void setSaved(bool isSaved);
  /// The order that the document's file holds.
  const std::vector<std::string>& savedOrder() const { return savedOrder_; }
  void setSavedOrder(std::vector<std::string> ids) { savedOrder_ = std::move(ids); }

  /// Begins again with another document, and no history.
  void open(RevisionPtr revision, OrderChoice order);
  /// Takes a document that has been merged already, undoably.
  void adopt(const QString& label, RevisionPtr revision, OrderChoice order);
  /// False, with nothing changed, if `change` throws an Error or leaves the document invalid.
  bool edit(const QString& label, const std::function<void(Document&)>& change);
  void reorder(const QString& label, OrderChoice order);
  /// Merges the document again, as after a change of engine. `onFailure` runs if that fails.
  void remerge(std::function<void()> onFailure);
  void undo();
  void redo();

 signals:
  /// The document, its history or whether it is saved.
  void documentChanged();
  /// The revision or the order.
  void shownChanged();
  /// Follows the other two when the document is a different one altogether.
  void opened();
  void editBegan();
  void refused(const QString& reason);

 private:
  void catchUp();
  void show(RevisionPtr revision);

  JobQueue& jobs_;
  Reviser& reviser_;
  JobQueue::Ticket merge_;
  std::vector<RevisionPtr> recent_;  ///< So that undo seldom waits. The last is the one shown.
  RuledOrder ruled_;
  UndoHistory history_;
  UndoHistory shownHistory_;
  std::optional<Snapshot> saved_;
  std::vector<std::string> savedOrder_;
};

}  // namespace lodestone::gui
