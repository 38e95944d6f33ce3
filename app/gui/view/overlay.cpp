#include "app/gui/view/overlay.hpp"

#include <QPainter>

#include "app/gui/style/text.hpp"
#include "app/gui/style/theme.hpp"
#include "app/gui/view/viewport.hpp"

namespace lodestone::gui {

Overlay::Overlay(Viewport* viewport) : QWidget(viewport), viewport_(*viewport) {
  setAttribute(Qt::WA_TransparentForMouseEvents);
}

void Overlay::paintEvent(QPaintEvent*) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  if (viewport_.canDraw()) {
    drawPanes(painter);
    drawLegend(painter);
    drawAxes(painter);
    drawMeasurement(painter);
    drawMark(painter);
  }
  painter.setPen(palette().color(QPalette::PlaceholderText));
  const QRectF first(QPointF(), viewport_.canDraw() ? viewport_.paneSize() : size());
  painter.drawText(first.adjusted(24, 0, -24, 0), Qt::AlignCenter | Qt::TextWordWrap,
                   viewport_.excuse());
  if (!viewport_.prompt().isEmpty()) {
    drawTag(painter, viewport_.prompt(), {width() / 2.0, 2.0 * fontMetrics().height()}, true);
  }
}

void Overlay::drawPanes(QPainter& painter) const {
  double left = 0;
  const double paneWidth = viewport_.paneSize().width();
  for (const Pane& pane : viewport_.picture()->panes) {
    painter.setPen(palette().color(QPalette::Mid));
    if (left > 0) painter.drawLine(QLineF(left, 0, left, height()));
    if (!pane.caption.isEmpty()) {
      drawTag(painter, pane.caption, {left + paneWidth / 2, 1.5 * fontMetrics().height()}, false);
    }
    left += paneWidth;
  }
}

void Overlay::drawLegend(QPainter& painter) const {
  const std::vector<LegendEntry>& legend = viewport_.picture()->legend;
  const double line = fontMetrics().height() + 4;
  double top = height() - 10 - line * sizeOf(legend);
  for (const LegendEntry& entry : legend) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(entry.colour);
    painter.drawRoundedRect(QRectF(width() - 24, top + line / 2 - 6, 12, 12), 2, 2);
    painter.setPen(palette().color(QPalette::Text));
    painter.drawText(QRectF(0, top, width() - 32, line), Qt::AlignRight | Qt::AlignVCenter,
                     entry.text);
    top += line;
  }
}

void Overlay::drawAxes(QPainter& painter) const {
  constexpr std::array<QRgb, 3> inks{0xd55e00, 0x009e73, 0x2a6fc9};
  const double radius = fontMetrics().height() * 0.6;
  const double arm = 3.6 * radius;
  const QPointF origin(arm + 2 * radius, height() - arm - 2 * radius);
  const Camera& camera = viewport_.camera();
  std::array axes{0, 1, 2};
  std::ranges::sort(axes, {}, [&](int axis) { return camera.towardsEye()[axis]; });
  for (const int axis : axes) {
    const QPointF tip = origin + QPointF(camera.right()[axis], -camera.up()[axis]) * arm;
    painter.setPen(QPen(QColor(inks[axis]), 2, Qt::SolidLine, Qt::RoundCap));
    painter.setBrush(QColor(inks[axis]));
    painter.drawLine(origin, tip);
    painter.drawEllipse(tip, radius - 1, radius - 1);
    painter.setPen(Qt::white);
    painter.drawText(QRectF(tip, tip).adjusted(-radius, -radius, radius, radius), Qt::AlignCenter,
                     QChar('X' + axis));
  }
}

void Overlay::drawMeasurement(QPainter& painter) const {
  const std::optional<Measurement>& measurement = viewport_.measurement();
  if (!measurement) return;
  const auto onScreen = [&](const Vec3& point) {
    return viewport_.camera().project(point, viewport_.paneSize());
  };
  const QLineF line(onScreen(measurement->from.point), onScreen(measurement->end()));
  painter.setPen(QPen(palette().color(QPalette::Highlight), 2));
  painter.setBrush(palette().base());
  painter.drawLine(line);
  for (const QPointF& end : {line.p1(), line.p2()}) painter.drawEllipse(end, 4, 4);
  const QString text = measurement->text(viewport_.units());
  if (!text.isEmpty())
    drawTag(painter, text, line.center() - QPointF(0, 1.4 * fontMetrics().height()), true);
}

void Overlay::drawMark(QPainter& painter) const {
  const std::optional<PlacedDetail>& detail = viewport_.marked();
  if (!detail) return;
  const QPointF center = viewport_.camera().project(detail->at, viewport_.paneSize());
  const double radius = fontMetrics().height();
  painter.setPen(QPen(palette().color(QPalette::Highlight), 3));
  painter.setBrush(Qt::NoBrush);
  painter.drawEllipse(center, radius, radius);
  drawTag(painter, titleOf(FeatureKind{detail->kind, detail->size}),
          center - QPointF(0, 2.2 * radius), true);
}

void Overlay::drawTag(QPainter& painter, const QString& text, QPointF center, bool isPrompt) const {
  constexpr int flags = Qt::AlignCenter | Qt::TextWordWrap;
  QRectF box(QPointF(),
             fontMetrics().boundingRect(0, 0, width() - 48, 0, flags, text).size() + QSize(24, 10));
  box.moveCenter(center);
  painter.setPen(Qt::NoPen);
  painter.setBrush(isPrompt ? palette().color(QPalette::Highlight)
                            : withAlpha(palette().color(QPalette::Base), 0.8F));
  painter.drawRoundedRect(box, 5, 5);
  painter.setPen(palette().color(isPrompt ? QPalette::HighlightedText : QPalette::Text));
  painter.drawText(box, flags, text);
}

}  // namespace lodestone::gui
