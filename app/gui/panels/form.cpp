#include "app/gui/panels/form.hpp"

#include <QFormLayout>
#include <QLabel>

#include "app/gui/style/text.hpp"

namespace lodestone::gui {
namespace {

QLabel* plainLabel(const QString& text) {
  auto* label = new QLabel;
  label->setTextFormat(Qt::PlainText);
  label->setText(text);
  return label;
}

}  // namespace

Form::Form() : rows_(new QFormLayout(this)) {
  rows_->setContentsMargins(8, 2, 8, 8);
  rows_->setVerticalSpacing(4);
}

void Form::addHeading(const QString& text) {
  QLabel* heading = plainLabel(text);
  QFont bold = font();
  bold.setBold(true);
  heading->setFont(bold);
  heading->setWordWrap(true);
  heading->setContentsMargins(0, 6, 0, 0);
  rows_->addRow(heading);
}

void Form::addNote(const QString& text) {
  QLabel* note = plainLabel(text);
  note->setWordWrap(true);
  note->setForegroundRole(QPalette::PlaceholderText);
  rows_->addRow(note);
}

void Form::addFact(const QString& title, const QString& value) {
  QLabel* fact = plainLabel(value);
  fact->setWordWrap(true);
  fact->setTextInteractionFlags(Qt::TextSelectableByMouse);
  addField(title, fact);
}

void Form::addFacts(const Properties& properties) {
  for (const auto& [key, value] : properties) addFact(titleOfKey(key), toQt(value));
}

void Form::addField(const QString& title, QWidget* field) {
  QLabel* label = plainLabel(title);
  label->setForegroundRole(QPalette::PlaceholderText);
  rows_->addRow(label, field);
}

}  // namespace lodestone::gui
