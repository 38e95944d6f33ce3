#include "app/gui/dialogs/complement_dialog.hpp"

#include <QFormLayout>
#include <QLabel>

#include "app/gui/panels/parameter_field.hpp"
#include "app/gui/style/text.hpp"
#include "core/base/error.hpp"

namespace lodestone::gui {

ComplementDialog::ComplementDialog(double suggestedMargin, Unit units, QWidget* parent)
    : CheckedDialog(parent, tr("Complement"), tr("Make the Complement")),
      margin_(suggestedMargin),
      field_(new ParameterField({"margin", &margin_}, units)) {
  auto* purpose = new QLabel(
      tr("Replaces the part by all of a stock box that is not the part: a mould's cavity, or the "
         "fluid around it. Each feature stays, with the opposite effect."));
  purpose->setWordWrap(true);
  form().addRow(purpose);
  form().addRow(tr("&Margin on every side (%1)").arg(toQt(nameOf(units))), field_);
}

bool ComplementDialog::collect() {
  field_->store({"margin", &margin_});
  if (margin_ < 0) throw Error(tr("The margin must be zero or more.").toStdString());
  return true;
}

}  // namespace lodestone::gui
