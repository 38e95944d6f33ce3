#pragma once

#include <QDialog>
#include <functional>

class QDialogButtonBox;
class QFormLayout;
class QLabel;
class QLineEdit;

namespace lodestone::gui {

/// A form that stays open, and says why, for as long as what it holds makes no sense.
class CheckedDialog : public QDialog {
  Q_OBJECT

 public:
  void accept() override;

 protected:
  CheckedDialog(QWidget* parent, const QString& title, const QString& acceptText);

  /// Takes the values from the fields. Throws an Error for a bad one; false if the user backs out.
  virtual bool collect() = 0;

  QFormLayout& form() { return *form_; }
  QDialogButtonBox& buttons() { return *buttons_; }
  /// A row with a file's name, and a button that runs `browse`.
  void addFileRow(const QString& title, QLineEdit* name, const std::function<void()>& browse);
  /// Goes over the panels, so that the view can show a preview.
  void standAside();
  void complain(const QString& problem);

 private:
  QFormLayout* form_;
  QLabel* problem_;
  QDialogButtonBox* buttons_;
};

}  // namespace lodestone::gui
