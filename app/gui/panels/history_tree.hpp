#pragma once

#include "app/gui/panels/step_view.hpp"

namespace lodestone::gui {

/// The parts, groups and features as they were designed. Reordering never changes it.
class HistoryTree : public StepView {
  Q_OBJECT

 public:
  explicit HistoryTree(Workspace& workspace);

 private:
  /// Opens every group but those that the user closed before an edit.
  void unfold();
  void noteFolding(const QModelIndex& index);

  StepSelection::Ids folded_;
  std::set<int> foldedParts_;  ///< Parts have no id.
};

}  // namespace lodestone::gui
