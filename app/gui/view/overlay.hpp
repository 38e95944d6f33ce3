#pragma once

#include <QWidget>

namespace lodestone::gui {

class Viewport;

/// The flat things over the 3D view: captions, the legend, the axes, a measurement, a marked
/// detail and any prompt.
class Overlay : public QWidget {
  Q_OBJECT

 public:
  explicit Overlay(Viewport* viewport);

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  void drawPanes(QPainter& painter) const;
  void drawLegend(QPainter& painter) const;
  void drawAxes(QPainter& painter) const;
  void drawMeasurement(QPainter& painter) const;
  void drawMark(QPainter& painter) const;
  void drawTag(QPainter& painter, const QString& text, QPointF center, bool isPrompt) const;

  Viewport& viewport_;
};

}  // namespace lodestone::gui
