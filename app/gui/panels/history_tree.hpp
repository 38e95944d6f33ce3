#pragma once

#include <QHash>

#include "app/gui/panels/step_view.hpp"

namespace lodestone::gui {

/// The parts, groups and features as they were designed. Reordering never changes it.
class HistoryTree : public StepView {
  Q_OBJECT

 public:
  static constexpr int isRunRole = Qt::UserRole;

  explicit HistoryTree(Workspace& workspace);

 private:
  /// Opens groups and closes runs, but for those that the user set otherwise before an edit.
  void unfold(const QModelIndex& parent);
  void noteFolding(const QModelIndex& index);
  QString keyOf(const QModelIndex& index) const;

  QHash<QString, bool> chosen_;  ///< Whether each is open.
};

}  // namespace lodestone::gui
