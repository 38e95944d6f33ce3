#pragma once

#include <QScrollArea>

#include "app/gui/state/workspace.hpp"

namespace lodestone::gui {

/// The form of the selected step, or else the facts of the document.
class PropertyPanel : public QScrollArea {
  Q_OBJECT

 public:
  explicit PropertyPanel(Workspace& workspace);

 private:
  void refresh();
  QWidget* makeSummary() const;
  void replaceForm(QWidget* form);

  Workspace& workspace_;
};

}  // namespace lodestone::gui
