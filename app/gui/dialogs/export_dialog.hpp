#pragma once

#include <QTimer>

#include "app/gui/dialogs/checked_dialog.hpp"
#include "app/gui/state/workspace.hpp"
#include "core/jobs/export_formats.hpp"

class QButtonGroup;
class QCheckBox;
class QComboBox;
class QSpinBox;

namespace lodestone::gui {

class ExportPreview;

/// Fills in an export's plan. The view behind it shows what would be written.
class ExportDialog : public CheckedDialog {
  Q_OBJECT

 public:
  ExportDialog(Workspace& workspace, QWidget* parent);

  const ExportCall& call() const { return call_; }
  void done(int result) override;

 private:
  enum Content { ThisLevel, WithinBudget, EveryLevel, ListedLevels };

  bool collect() override;
  void addFileRows();
  void addContentRows();
  void addOptionRows();
  const ExportFormat& format() const;
  void followFormat();
  /// These throw an Error if a field makes no sense.
  std::vector<Budget> budgets() const;
  Goal goal() const;
  ExportPlan plan() const;
  void preview();
  void copyCommand();
  bool mayReplace(const ExportRequest& request);

  Workspace& workspace_;
  const Goal firstGoal_;
  const Index firstLevel_;
  ExportCall call_;
  std::filesystem::path confirmed_;  ///< The file chooser has asked about replacing this.
  QComboBox* format_;
  QCheckBox* asText_;
  QLineEdit* file_;
  QButtonGroup* content_;
  QLineEdit* budget_;
  QCheckBox* thins_;
  QCheckBox* encloses_;
  QLineEdit* list_;
  QSpinBox* pieces_;
  QSpinBox* density_;
  QComboBox* units_;
  QComboBox* up_;
  ExportPreview* preview_;
  QLabel* summary_;
  QTimer typing_;
};

}  // namespace lodestone::gui
