#pragma once

#include <filesystem>

#include "app/gui/dialogs/checked_dialog.hpp"
#include "core/features/combine.hpp"

class QCheckBox;
class QComboBox;

namespace lodestone::gui {

class ParameterField;

/// Chooses a second part, where it stands, and how it is combined with the open one.
class CombineDialog : public CheckedDialog {
  Q_OBJECT

 public:
  CombineDialog(const std::filesystem::path& folder, Unit units, QWidget* parent);

  std::filesystem::path second() const;
  const CombineOptions& options() const { return options_; }

  /// Shows, without blocking, what the filter found each feature to be.
  static void showReport(const std::vector<Combination::Entry>& features, QWidget* parent);

 private:
  bool collect() override;

  CombineOptions options_;
  QLineEdit* file_;
  QComboBox* operation_;
  ParameterField* at_;
  ParameterField* rotate_;
  QCheckBox* filter_;
  QCheckBox* flatten_;
};

}  // namespace lodestone::gui
