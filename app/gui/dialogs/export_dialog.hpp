#pragma once

#include "app/gui/dialogs/checked_dialog.hpp"
#include "app/gui/state/workspace.hpp"

class QCheckBox;
class QComboBox;
class QRadioButton;
class QTreeWidget;

namespace lodestone::gui {

/// Chooses a mesh format, a file and the levels to write, with a preview of each.
class ExportDialog : public CheckedDialog {
  Q_OBJECT

 public:
  ExportDialog(const Workspace& workspace, QWidget* parent);

  const ExportRequest& request() const { return request_; }

 private:
  bool collect() override;
  void addFileRows();
  void addLevelRows();
  void followFormat();
  void preview();
  std::vector<Index> chosenLevels() const;
  bool mayReplace();

  const Workspace& workspace_;
  ExportRequest request_;
  QComboBox* format_;
  QCheckBox* asText_;
  QLineEdit* file_;
  QRadioButton* thisLevel_;
  QRadioButton* everyLevel_;
  QLineEdit* list_;
  QTreeWidget* preview_;
  QLabel* summary_;
};

}  // namespace lodestone::gui
