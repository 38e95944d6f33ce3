#pragma once

#include <QWidget>

#include "app/gui/state/result_audit.hpp"

class QLabel;
class QListWidget;

namespace lodestone::gui {

/// Where what is shown is not what the rules ask. It takes no room if there is nothing to tell.
class FindingsBox : public QWidget {
  Q_OBJECT

 public:
  explicit FindingsBox(ResultAudit& audit);

 private:
  void refresh();

  ResultAudit& audit_;
  QLabel* heading_;
  QListWidget* remaining_;
  QLabel* warnings_;
};

}  // namespace lodestone::gui
