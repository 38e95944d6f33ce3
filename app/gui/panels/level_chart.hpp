#pragma once

#include <QWidget>

#include "app/gui/state/scrubber.hpp"

class QSlider;

namespace lodestone::gui {

/// The level slider, under a chart of each level's error and triangles that is lined up with it.
class LevelChart : public QWidget {
  Q_OBJECT

 public:
  explicit LevelChart(Scrubber& scrubber);

  /// Where the slider's handle is centred at a level.
  double xOf(Index level) const;

  QSize sizeHint() const override { return {600, 9 * fontMetrics().height()}; }
  QSize minimumSizeHint() const override { return {240, sizeHint().height()}; }

 protected:
  bool event(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;

 private:
  void followScrubber();
  QRectF plot() const;
  Index levelAt(double x) const;
  QString describe(Index level) const;
  void drawScales(QPainter& painter) const;
  /// `share` gives a level's height, from 0 to 1.
  void drawSeries(QPainter& painter, const QColor& colour, bool isFilled,
                  const std::function<double(const Level&)>& share) const;
  void drawEnclosing(QPainter& painter) const;
  void drawKey(QPainter& painter) const;

  Scrubber& scrubber_;
  QSlider* slider_;
  std::vector<Level> levels_;  ///< Kept while new ones are measured, so that nothing flickers.
  std::size_t mostTriangles_ = 1;
};

}  // namespace lodestone::gui
