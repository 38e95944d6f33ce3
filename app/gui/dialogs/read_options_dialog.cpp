#include "app/gui/dialogs/read_options_dialog.hpp"

#include <QFormLayout>
#include <QListWidget>
#include <QPlainTextEdit>

#include "app/gui/panels/parameter_field.hpp"
#include "app/gui/style/text.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"

namespace lodestone::gui {

ReadOptionsDialog::ReadOptionsDialog(const Source& source, const std::vector<std::string>& allParts,
                                     Unit units, QWidget* parent)
    : CheckedDialog(parent, tr("Parts and Import Options"), tr("Read Again")),
      options_(source.options),
      parts_(new QListWidget),
      tolerance_(new ParameterField({"tolerance", &options_.tolerance})),
      defines_(new QPlainTextEdit(toQt(join(options_.defines, "\n")))) {
  for (const std::string& name : allParts) {
    auto* item = new QListWidgetItem(name.empty() ? tr("(no name)") : toQt(name), parts_);
    const bool isUsed = options_.parts.empty() || std::ranges::count(options_.parts, name) > 0;
    item->setCheckState(isUsed ? Qt::Checked : Qt::Unchecked);
    item->setData(Qt::UserRole, toQt(name));
  }
  parts_->setAccessibleName(tr("Parts to use"));
  tolerance_->setToolTip(
      tr("How far flat facets may stray from the curved surfaces of FreeCAD, STEP and BREP files"));
  defines_->setPlaceholderText(tr("One on each line: width = 40"));
  form().addRow(tr("&Parts to use"), parts_);
  form().addRow(tr("&Tolerance (%1)").arg(toQt(nameOf(units))), tolerance_);
  form().addRow(tr("&Variables"), defines_);
  form().setRowVisible(defines_, extensionOf(source.path) == ".scad");
}

bool ReadOptionsDialog::collect() {
  tolerance_->store({"tolerance", &options_.tolerance});
  if (options_.tolerance && *options_.tolerance <= 0) {
    throw Error(tr("The tolerance must be positive.").toStdString());
  }

  options_.parts.clear();
  for (int row = 0; row < parts_->count(); ++row) {
    if (parts_->item(row)->checkState() != Qt::Checked) continue;
    options_.parts.push_back(parts_->item(row)->data(Qt::UserRole).toString().toStdString());
  }
  if (std::ssize(options_.parts) == parts_->count()) {
    options_.parts.clear();
  } else if (options_.parts.empty()) {
    throw Error(tr("Choose at least one part.").toStdString());
  }

  options_.defines.clear();
  for (const QString& line : defines_->toPlainText().split('\n')) {
    if (!line.trimmed().isEmpty()) options_.defines.push_back(line.trimmed().toStdString());
  }
  return true;
}

}  // namespace lodestone::gui
