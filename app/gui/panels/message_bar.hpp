#pragma once

#include <QWidget>

#include "app/gui/state/notices.hpp"

class QLabel;
class QPlainTextEdit;

namespace lodestone::gui {

/// Errors and warnings, above the view and out of the way of the work. Hidden when it has none.
class MessageBar : public QWidget {
  Q_OBJECT

 public:
  explicit MessageBar(const Notices& notices);

  QString text() const { return messages_.join('\n'); }

 protected:
  void paintEvent(QPaintEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;

 private:
  void add(const QString& message, bool isError);
  void dismiss();
  void fitHeight();

  QStringList messages_;
  bool hasError_ = false;
  QLabel* kind_;
  QPlainTextEdit* text_;
};

}  // namespace lodestone::gui
