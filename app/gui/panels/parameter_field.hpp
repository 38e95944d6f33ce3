#pragma once

#include <QLineEdit>
#include <vector>

#include "core/model/catalogue.hpp"
#include "core/model/document.hpp"

class QCheckBox;

namespace lodestone::gui {

/// A box for a value that lives elsewhere. Undo takes back what is being typed, and otherwise goes
/// to the window, so that the text and the value never part.
class ValueBox : public QLineEdit {
  Q_OBJECT

 public:
  ValueBox();

  /// Leaves alone what the user is typing.
  void display(const QString& value);

 signals:
  /// The user has finished typing something.
  void edited();

 protected:
  bool event(QEvent* event) override;

 private:
  QString value_;
};

/// Edits one parameter of any type. A number is text, so that it stays the decimal that was typed.
class ParameterField : public QWidget {
  Q_OBJECT

 public:
  /// Shows the parameter, and keeps no pointer into it. A length is in `units`, and may be typed in
  /// others. The user sees the value times `factor`.
  explicit ParameterField(const Parameter& parameter, std::optional<Unit> units = {},
                          double factor = 1, QString title = {});

  /// Leaves alone a box that the user is typing in.
  void display(const Parameter& parameter);
  /// Throws an Error that names the parameter if the text is not a value of its type.
  void store(const Parameter& parameter) const;

 signals:
  void edited();

 private:
  ValueBox* addBox(const QString& name);
  double numberIn(std::size_t box) const;

  std::optional<Unit> units_;
  double factor_;
  std::vector<ValueBox*> boxes_;
  QCheckBox* check_ = nullptr;
};

}  // namespace lodestone::gui
