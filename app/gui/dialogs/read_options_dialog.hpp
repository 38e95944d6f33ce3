#pragma once

#include <string>
#include <vector>

#include "app/gui/dialogs/checked_dialog.hpp"
#include "app/gui/state/document_file.hpp"

class QCheckBox;
class QListWidget;
class QPlainTextEdit;

namespace lodestone::gui {

class ParameterField;

/// Chooses how the open file is read: which of its parts, how finely, and with which variables.
class ReadOptionsDialog : public CheckedDialog {
  Q_OBJECT

 public:
  /// `shown` are the parts in use. Any others of `allParts` that are ticked are read by name.
  ReadOptionsDialog(const OpenFile& source, const std::vector<std::string>& allParts,
                    std::vector<std::string> shown, Unit units, QWidget* parent);

  const ReadOptions& options() const { return options_; }

 private:
  bool collect() override;

  ReadOptions options_;
  std::vector<std::string> shown_;
  QListWidget* parts_;
  ParameterField* tolerance_;
  QPlainTextEdit* defines_;
  QCheckBox* hidden_;
  QCheckBox* recognize_;
};

}  // namespace lodestone::gui
