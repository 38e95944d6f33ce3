#include "app/gui/panels/message_bar.hpp"

#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPlainTextEdit>
#include <QToolButton>

#include "app/gui/style/icons.hpp"
#include "app/gui/style/theme.hpp"

namespace lodestone::gui {

MessageBar::MessageBar(const Notices& notices) : kind_(new QLabel), text_(new QPlainTextEdit) {
  QFont bold = font();
  bold.setBold(true);
  kind_->setFont(bold);
  text_->setAccessibleName(tr("Messages"));
  text_->setReadOnly(true);
  text_->setFrameShape(QFrame::NoFrame);
  text_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  text_->viewport()->setAutoFillBackground(false);
  text_->document()->setDocumentMargin(0);
  auto* closer = new QToolButton;
  closer->setIcon(iconNamed("close"));
  closer->setAutoRaise(true);
  closer->setAccessibleName(tr("Dismiss the messages"));

  auto* row = new QHBoxLayout(this);
  row->setContentsMargins(12, 5, 4, 5);
  row->setSpacing(10);
  row->addWidget(kind_);
  row->addWidget(text_, 1);
  row->addWidget(closer);

  connect(closer, &QToolButton::clicked, this, &MessageBar::dismiss);
  connect(&notices, &Notices::outdated, this, &MessageBar::dismiss);
  connect(&notices, &Notices::error, this, [this](const QString& text) { add(text, true); });
  connect(&notices, &Notices::warning, this, [this](const QString& text) { add(text, false); });
  hide();
}

void MessageBar::add(const QString& message, bool isError) {
  messages_.removeAll(message);
  messages_.insert(isError ? 0 : messages_.size(), message);
  hasError_ = hasError_ || isError;
  kind_->setText(hasError_               ? tr("Error")
                 : messages_.size() == 1 ? tr("Warning")
                                         : tr("%1 warnings").arg(messages_.size()));
  text_->setPlainText(text());
  show();
  fitHeight();
  update();
}

void MessageBar::dismiss() {
  messages_.clear();
  hasError_ = false;
  hide();
}

void MessageBar::fitHeight() {
  constexpr int mostLines = 5;
  const QRect needed =
      fontMetrics().boundingRect(0, 0, text_->width() - 8, 0, Qt::TextWordWrap, text());
  const int most = mostLines * fontMetrics().lineSpacing();
  text_->setVerticalScrollBarPolicy(needed.height() > most ? Qt::ScrollBarAlwaysOn
                                                           : Qt::ScrollBarAlwaysOff);
  text_->setFixedHeight(std::min(needed.height(), most) + 4);
}

void MessageBar::resizeEvent(QResizeEvent*) {
  fitHeight();
}

void MessageBar::paintEvent(QPaintEvent*) {
  const QColor accent = hasError_ ? colours().removing : colours().changed;
  QPainter painter(this);
  painter.fillRect(rect(), mixed(palette().color(QPalette::Base), accent, 0.18F));
  painter.fillRect(0, 0, 4, height(), accent);
}

}  // namespace lodestone::gui
