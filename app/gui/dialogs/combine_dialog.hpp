#pragma once

#include <filesystem>

#include "app/gui/dialogs/checked_dialog.hpp"
#include "app/gui/state/workspace.hpp"
#include "app/gui/view/picture.hpp"

class QCheckBox;
class QComboBox;

namespace lodestone::gui {

class ParameterField;

/// Chooses a second part, where it stands, and how it is combined with the open one.
class CombineDialog : public CheckedDialog {
  Q_OBJECT

 public:
  CombineDialog(Workspace& workspace, QWidget* parent);
  ~CombineDialog() override { workspace_.jobs.withdraw(reading_); }

  std::filesystem::path second() const;
  const CombineOptions& options() const { return options_; }

  /// Shows, without blocking, what the filter found each feature to be.
  static void showReport(const std::vector<Combination::Entry>& features, QWidget* parent);

 signals:
  /// The second part where it would stand, or null.
  void previewChanged(const std::shared_ptr<const Ghost>& ghost);

 private:
  bool collect() override;
  void readSecond();
  void preview();

  Workspace& workspace_;
  Mesh second_;  ///< In the open part's units.
  JobQueue::Ticket reading_;
  CombineOptions options_;
  QLineEdit* file_;
  QComboBox* operation_;
  ParameterField* at_;
  ParameterField* rotate_;
  QCheckBox* filter_;
  QCheckBox* flatten_;
};

}  // namespace lodestone::gui
