#pragma once

#include <string>
#include <vector>

#include "app/gui/dialogs/checked_dialog.hpp"
#include "app/gui/state/document_file.hpp"

class QListWidget;
class QPlainTextEdit;

namespace lodestone::gui {

class ParameterField;

/// Chooses how the open file is read: which of its parts, how finely, and with which variables.
class ReadOptionsDialog : public CheckedDialog {
  Q_OBJECT

 public:
  ReadOptionsDialog(const Source& source, const std::vector<std::string>& allParts, Unit units,
                    QWidget* parent);

  const ReadOptions& options() const { return options_; }

 private:
  bool collect() override;

  ReadOptions options_;
  QListWidget* parts_;
  ParameterField* tolerance_;
  QPlainTextEdit* defines_;
};

}  // namespace lodestone::gui
