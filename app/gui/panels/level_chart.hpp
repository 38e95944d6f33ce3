#pragma once

#include <QWidget>

#include "app/gui/state/optimiser.hpp"

class QSlider;

namespace lodestone::gui {

/// "2 pieces, 1 void".
QString describeBreak(const Level& level);

/// The level slider, under a chart of each level's error and triangles that is lined up with it.
class LevelChart : public QWidget {
  Q_OBJECT

 public:
  LevelChart(Scrubber& scrubber, const Optimiser& optimiser);

  /// Where the slider's handle is centred at a level.
  double xOf(Index level) const;

  QSize sizeHint() const override { return {600, 7 * fontMetrics().height()}; }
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
  /// A bar under the plot, along the levels that have a property.
  void drawBar(QPainter& painter, bool Level::*property, const QColor& colour, double drop) const;
  /// The error that a thinned mesh has with each level's triangles.
  void drawThinned(QPainter& painter) const;
  void drawKey(QPainter& painter) const;

  Scrubber& scrubber_;
  const Optimiser& optimiser_;
  QSlider* slider_;
  std::vector<Level> levels_;  ///< Kept while new ones are measured, so that nothing flickers.
  std::size_t mostTriangles_ = 1;
};

}  // namespace lodestone::gui
