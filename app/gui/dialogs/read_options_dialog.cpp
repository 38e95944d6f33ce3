#include "app/gui/dialogs/read_options_dialog.hpp"

#include <QCheckBox>
#include <QFormLayout>
#include <QListWidget>
#include <QPlainTextEdit>

#include "app/gui/panels/parameter_field.hpp"
#include "app/gui/style/text.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"

namespace lodestone::gui {

ReadOptionsDialog::ReadOptionsDialog(const OpenFile& source,
                                     const std::vector<std::string>& allParts,
                                     std::vector<std::string> shown, Unit units, QWidget* parent)
    : CheckedDialog(parent, tr("Parts and Import Options"), tr("Read Again")),
      options_(source.options),
      shown_(std::move(shown)),
      parts_(new QListWidget),
      tolerance_(new ParameterField({"tolerance", &options_.tolerance}, units)),
      defines_(new QPlainTextEdit(toQt(join(options_.defines, "\n")))),
      hidden_(new QCheckBox(tr("Also read the solids that the document hides"))),
      recognize_(new QCheckBox(tr("Find the features that the file does not state"))) {
  for (const std::string& name : allParts) {
    auto* item = new QListWidgetItem(name.empty() ? tr("(no name)") : toQt(name), parts_);
    const bool isUsed = std::ranges::count(shown_, name) > 0;
    item->setCheckState(isUsed ? Qt::Checked : Qt::Unchecked);
    item->setData(Qt::UserRole, toQt(name));
  }
  parts_->setAccessibleName(tr("Parts to use"));
  tolerance_->setToolTip(tr("How far flat facets may stray from curved surfaces"));
  defines_->setPlaceholderText(tr("One on each line: width = 40"));
  form().addRow(tr("&Parts to use"), parts_);
  form().addRow(tr("&Tolerance (%1)").arg(toQt(nameOf(units))), tolerance_);
  form().addRow(tr("&Variables"), defines_);
  form().setRowVisible(defines_, extensionOf(source.path) == ".scad");
  hidden_->setChecked(options_.hidden);
  recognize_->setChecked(options_.recognize);
  form().addRow(QString(), hidden_);
  form().addRow(QString(), recognize_);
  form().setRowVisible(hidden_, extensionOf(source.path) == ".fcstd");
}

bool ReadOptionsDialog::collect() {
  tolerance_->store({"tolerance", &options_.tolerance});
  if (options_.tolerance && *options_.tolerance <= 0) {
    throw Error(tr("The tolerance must be positive.").toStdString());
  }

  std::vector<std::string> ticked;
  for (int row = 0; row < parts_->count(); ++row) {
    if (parts_->item(row)->checkState() != Qt::Checked) continue;
    ticked.push_back(parts_->item(row)->data(Qt::UserRole).toString().toStdString());
  }
  if (ticked.empty() && parts_->count() > 0)
    throw Error(tr("Choose at least one part.").toStdString());
  options_.hidden = hidden_->isChecked();
  options_.recognize = recognize_->isChecked();
  if (!std::ranges::is_permutation(ticked, shown_)) {
    const bool isAll = std::ssize(ticked) == parts_->count();
    options_.parts = isAll ? std::vector<std::string>() : ticked;
    options_.hidden = options_.hidden || (isAll && !hidden_->isHidden());
  }

  options_.defines.clear();
  for (const QString& line : defines_->toPlainText().split('\n')) {
    if (!line.trimmed().isEmpty()) options_.defines.push_back(line.trimmed().toStdString());
  }
  return true;
}

}  // namespace lodestone::gui
