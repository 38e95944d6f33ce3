#pragma once

#include "app/gui/dialogs/checked_dialog.hpp"
#include "core/model/document.hpp"

namespace lodestone::gui {

class ParameterField;

/// Chooses the stock from which the part is taken away.
class ComplementDialog : public CheckedDialog {
  Q_OBJECT

 public:
  ComplementDialog(double suggestedMargin, Unit units, QWidget* parent);

  double margin() const { return margin_; }

 private:
  bool collect() override;

  double margin_;
  ParameterField* field_;
};

}  // namespace lodestone::gui
