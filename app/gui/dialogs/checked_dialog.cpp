#include "app/gui/dialogs/checked_dialog.hpp"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include "app/gui/style/text.hpp"
#include "app/gui/style/theme.hpp"
#include "core/base/error.hpp"

namespace lodestone::gui {

CheckedDialog::CheckedDialog(QWidget* parent, const QString& title, const QString& acceptText)
    : QDialog(parent),
      form_(new QFormLayout),
      problem_(new QLabel),
      buttons_(new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel)) {
  setWindowTitle(title);
  setMinimumWidth(fontMetrics().averageCharWidth() * 72);
  QPalette warning = palette();
  warning.setColor(QPalette::WindowText, colours().removing);
  problem_->setObjectName("problem");
  problem_->setPalette(warning);
  problem_->setTextFormat(Qt::PlainText);
  problem_->setWordWrap(true);
  buttons_->button(QDialogButtonBox::Ok)->setText(acceptText);
  connect(buttons_, &QDialogButtonBox::accepted, this, &CheckedDialog::accept);
  connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);

  auto* column = new QVBoxLayout(this);
  column->addLayout(form_, 1);
  column->addWidget(problem_);
  column->addWidget(buttons_);
}

void CheckedDialog::standAside() {
  const QRect window = parentWidget()->window()->geometry();
  adjustSize();
  move(window.left() + 8, std::max(window.top(), window.center().y() - height() / 2));
}

void CheckedDialog::accept() {
  try {
    if (collect()) QDialog::accept();
  } catch (const Error& error) {
    complain(toQt(error.what()));
  }
}

void CheckedDialog::addFileRow(const QString& title, QLineEdit* name,
                               const std::function<void()>& browse) {
  auto* button = new QPushButton(tr("Browse…"));
  button->setAutoDefault(false);
  connect(button, &QPushButton::clicked, this, browse);
  name->setAccessibleName(title);
  auto* row = new QHBoxLayout;
  row->addWidget(name);
  row->addWidget(button);
  form_->addRow(title, row);
}

void CheckedDialog::complain(const QString& problem) {
  problem_->setText(problem);
}

}  // namespace lodestone::gui
