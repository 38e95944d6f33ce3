#pragma once

#include <QString>
#include <memory>
#include <string>
#include <vector>

#include "core/lod/criteria.hpp"

namespace lodestone::gui {

/// The order and the rules, as the user has left them.
struct OrderChoice {
  std::vector<std::string> ids;  ///< Before the rules move anything.
  std::vector<std::string> keep;
  std::vector<std::string> drop;
  std::optional<Criterion> criterion;  ///< For as long as `ids` is what it gave.
  bool isFixed = false;  ///< The user wants this very order, so a budget may not look for a better.

  /// In all that is worth saving.
  bool operator==(const OrderChoice& other) const {
    return ids == other.ids && keep == other.keep && drop == other.drop;
  }
};

/// The order and the rules are kept beside the document, so that changing them copies no shape.
struct Snapshot {
  std::shared_ptr<const Document> document;
  std::shared_ptr<const OrderChoice> order;

  bool operator==(const Snapshot& other) const {
    return document == other.document && *order == *other.order;
  }
};

/// Snapshots to step back and forth through. Copying it is cheap.
class UndoHistory {
 public:
  explicit UndoHistory(Snapshot first) : entries_{{{}, std::move(first)}} {}

  const Snapshot& current() const { return entries_[position_].snapshot; }

  void push(QString label, Snapshot snapshot) {
    entries_.resize(position_ + 1);
    if (entries_.size() > mostSteps) entries_.erase(entries_.begin());
    position_ = entries_.size();
    entries_.push_back({std::move(label), std::move(snapshot)});
  }

  bool canUndo() const { return position_ > 0; }
  bool canRedo() const { return position_ + 1 < entries_.size(); }
  QString undoLabel() const { return canUndo() ? entries_[position_].label : QString(); }
  QString redoLabel() const { return canRedo() ? entries_[position_ + 1].label : QString(); }
  void undo() { position_ -= canUndo(); }
  void redo() { position_ += canRedo(); }

 private:
  static constexpr std::size_t mostSteps = 500;

  struct Entry {
    QString label;  ///< Of the edit that led here.
    Snapshot snapshot;
  };

  std::vector<Entry> entries_;
  std::size_t position_ = 0;
};

}  // namespace lodestone::gui
