#pragma once

#include <QWidget>
#include <vector>

#include "core/model/catalogue.hpp"

class QCheckBox;
class QLineEdit;

namespace lodestone::gui {

/// Edits one parameter of any type. A number is text, so that it stays the decimal that was typed.
class ParameterField : public QWidget {
  Q_OBJECT

 public:
  /// Shows the parameter, and keeps no pointer into it.
  explicit ParameterField(const Parameter& parameter);

  /// Leaves alone a box that the user is typing in.
  void display(const Parameter& parameter);
  /// Throws an Error that names the parameter if the text is not a value of its type.
  void store(const Parameter& parameter) const;

 signals:
  void edited();

 private:
  QLineEdit* addBox(const QString& name);

  std::vector<QLineEdit*> boxes_;
  QCheckBox* check_ = nullptr;
};

}  // namespace lodestone::gui
