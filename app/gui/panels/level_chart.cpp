#include "app/gui/panels/level_chart.hpp"

#include <QHelpEvent>
#include <QMouseEvent>
#include <QPainter>
#include <QSlider>
#include <QStyle>
#include <QToolTip>
#include <QVBoxLayout>

#include "app/gui/style/text.hpp"
#include "app/gui/style/theme.hpp"

namespace lodestone::gui {
namespace {

/// Errors span orders of magnitude, so their scale is logarithmic, down from 100%.
constexpr int errorDecades = 4;

double heightOfError(double error) {
  return std::clamp(1 + std::log10(std::max(error, 1e-30)) / errorDecades, 0.0, 1.0);
}

/// Nothing for fewer triangles than thinning can reach.
std::optional<double> errorOn(const std::vector<CurvePoint>& curve, std::size_t triangles) {
  const auto after = std::ranges::upper_bound(curve, triangles, {}, &CurvePoint::triangles);
  if (after == curve.begin()) return std::nullopt;
  const CurvePoint& before = *(after - 1);
  if (after == curve.end()) return before.error;
  const double share = static_cast<double>(triangles - before.triangles) /
                       static_cast<double>(after->triangles - before.triangles);
  return std::lerp(before.error, after->error, share);
}

}  // namespace

QString describeBreak(const Level& level) {
  QStringList faults;
  if (level.pieces > 1) faults << LevelChart::tr("%1 pieces").arg(level.pieces);
  if (level.voids > 0)
    faults << (level.voids == 1 ? LevelChart::tr("1 void")
                                : LevelChart::tr("%1 voids").arg(level.voids));
  return faults.join(", ");
}

LevelChart::LevelChart(Scrubber& scrubber, const Optimiser& optimiser)
    : scrubber_(scrubber), optimiser_(optimiser), slider_(new QSlider(Qt::Horizontal)) {
  setAccessibleName(tr("Error and triangles at each level"));
  slider_->setAccessibleName(tr("Level of detail"));
  auto* column = new QVBoxLayout(this);
  const int margin = fontMetrics().horizontalAdvance("00,000 ");
  column->setContentsMargins(margin, 0, margin, 0);
  column->addStretch();
  column->addWidget(slider_);

  connect(slider_, &QSlider::valueChanged, &scrubber, &Scrubber::setLevel);
  connect(&scrubber, &Scrubber::changed, this, &LevelChart::followScrubber);
  connect(&optimiser, &Optimiser::changed, this, qOverload<>(&QWidget::update));
  connect(&scrubber, &Scrubber::levelsChanged, this, [this] {
    if (scrubber_.isMeasuring() && levels_.size() == scrubber_.topLevel() + 1) return;
    levels_ = scrubber_.levels();
    mostTriangles_ = 1;
    for (const Level& level : levels_) mostTriangles_ = std::max(mostTriangles_, level.triangles);
    update();
  });
  followScrubber();
}

void LevelChart::followScrubber() {
  const QSignalBlocker quiet(slider_);
  slider_->setMaximum(static_cast<int>(scrubber_.topLevel()));
  slider_->setPageStep(slider_->maximum() / 10 + 1);
  slider_->setValue(static_cast<int>(scrubber_.level()));
  update();
}

QRectF LevelChart::plot() const {
  const double halfHandle = style()->pixelMetric(QStyle::PM_SliderLength, nullptr, slider_) / 2.0;
  return {QPointF(slider_->x() + halfHandle, fontMetrics().height() * 1.4),
          QPointF(slider_->x() + slider_->width() - halfHandle, slider_->y() - 10)};
}

double LevelChart::xOf(Index level) const {
  return plot().left() + plot().width() * level / std::max<Index>(scrubber_.topLevel(), 1);
}

Index LevelChart::levelAt(double x) const {
  const double share = std::clamp((x - plot().left()) / plot().width(), 0.0, 1.0);
  return static_cast<Index>(std::lround(share * scrubber_.topLevel()));
}

QString LevelChart::describe(Index level) const {
  const Level& measures = levels_[level];
  QStringList lines{tr("Level %1: error %2, %3 triangles")
                        .arg(QString::number(level), formatPercent(measures.error),
                             formatCount(measures.triangles))};
  if (measures.isBroken)
    lines << tr("Broken, in a way that the full part is not: %1").arg(describeBreak(measures));
  if (const auto thinned = errorOn(optimiser_.curve(), measures.triangles);
      thinned && *thinned < measures.error) {
    lines << tr("Thinned to as many triangles: about %1").arg(formatPercent(*thinned));
  }
  return lines.join('\n');
}

bool LevelChart::event(QEvent* event) {
  if (event->type() != QEvent::ToolTip || levels_.empty()) return QWidget::event(event);
  const auto* help = static_cast<QHelpEvent*>(event);
  QToolTip::showText(help->globalPos(), describe(levelAt(help->x())), this);
  return true;
}

void LevelChart::mousePressEvent(QMouseEvent* event) {
  slider_->setFocus();
  mouseMoveEvent(event);
}

void LevelChart::mouseMoveEvent(QMouseEvent* event) {
  if (event->buttons() == Qt::LeftButton) scrubber_.setLevel(levelAt(event->position().x()));
}

void LevelChart::paintEvent(QPaintEvent*) {
  QPainter painter(this);
  QFont small = font();
  small.setPointSizeF(font().pointSizeF() * 0.88);
  painter.setFont(small);
  drawScales(painter);
  painter.setRenderHint(QPainter::Antialiasing);
  drawKey(painter);
  if (levels_.empty()) return;

  const double x = xOf(scrubber_.level());
  painter.setPen(palette().color(QPalette::Text));
  painter.drawLine(QLineF(x, plot().top(), x, slider_->y()));
  drawBar(painter, &Level::encloses, colours().enclosing, 2);
  drawBar(painter, &Level::isBroken, colours().cap, 6);
  drawThinned(painter);
  drawSeries(painter, colours().removing, true,
             [](const Level& level) { return heightOfError(level.error); });
  drawSeries(painter, colours().adding, false, [this](const Level& level) {
    return static_cast<double>(level.triangles) / static_cast<double>(mostTriangles_);
  });
}

void LevelChart::drawScales(QPainter& painter) const {
  const QRectF area = plot();
  painter.fillRect(area, palette().base());
  for (int decade = 0; decade <= errorDecades; ++decade) {
    const double y = std::round(area.top() + area.height() * decade / errorDecades);
    painter.setPen(withAlpha(palette().color(QPalette::Mid), 0.5F));
    painter.drawLine(QLineF(area.left(), y, area.right(), y));
    if (decade % 2 != 0) continue;
    painter.setPen(colours().removing);
    painter.drawText(QRectF(0, y - 20, area.left() - 8, 40), Qt::AlignRight | Qt::AlignVCenter,
                     formatPercent(std::pow(10, -decade)));
    if (levels_.empty()) continue;
    painter.setPen(colours().adding);
    painter.drawText(QRectF(area.right() + 8, y - 20, width(), 40), Qt::AlignVCenter,
                     formatCount(mostTriangles_ * (errorDecades - decade) / errorDecades));
  }
}

void LevelChart::drawSeries(QPainter& painter, const QColor& colour, bool isFilled,
                            const std::function<double(const Level&)>& share) const {
  const QRectF area = plot();
  const auto pointOf = [&](Index level) {
    return QPointF(xOf(level), area.bottom() - area.height() * share(levels_[level]));
  };
  // More than one point to a pixel would only take time.
  const Index stride = sizeOf(levels_) / static_cast<Index>(width()) + 1;
  QPolygonF line;
  for (Index level = 0; level + 1 < levels_.size(); level += stride) line << pointOf(level);
  line << pointOf(sizeOf(levels_) - 1);

  painter.setPen(Qt::NoPen);
  painter.setBrush(withAlpha(colour, 0.16F));
  if (isFilled) {
    painter.drawPolygon(QPolygonF(line)
                        << QPointF(line.back().x(), area.bottom()) << area.bottomLeft());
  }
  painter.setPen(QPen(colour, 1.6));
  for (qsizetype i = 1; i < line.size(); ++i) painter.drawLine(line[i - 1], line[i]);
  painter.setBrush(colour);
  painter.drawEllipse(pointOf(std::min(scrubber_.level(), sizeOf(levels_) - 1)), 3, 3);
}

void LevelChart::drawThinned(QPainter& painter) const {
  QPolygonF line;
  for (Index level = 0; level < levels_.size(); ++level) {
    const std::optional<double> error = errorOn(optimiser_.curve(), levels_[level].triangles);
    if (!error) continue;
    const double height = heightOfError(std::min(*error, levels_[level].error));
    line << QPointF(xOf(level), plot().bottom() - plot().height() * height);
  }
  painter.setPen(QPen(colours().removing, 1.4, Qt::DotLine));
  painter.drawPolyline(line);
}

void LevelChart::drawBar(QPainter& painter, bool Level::*property, const QColor& colour,
                         double drop) const {
  const QRectF area = plot();
  const double reach = std::max(0.5, (xOf(1) - xOf(0)) / 2);
  for (Index first = 0; first < levels_.size(); ++first) {
    if (!(levels_[first].*property)) continue;
    const double left = std::max(area.left(), xOf(first) - reach);
    while (first + 1 < levels_.size() && levels_[first + 1].*property) ++first;
    const double right = std::min(area.right(), xOf(first) + reach);
    painter.fillRect(QRectF(left, area.bottom() + drop, right - left, 3), colour);
  }
}

void LevelChart::drawKey(QPainter& painter) const {
  struct Entry {
    QString text;
    QColor colour;
    QSizeF mark;
  };
  const double middle = plot().top() / 2 - 1;
  std::vector<Entry> entries{{tr("Error"), colours().removing, {9, 9}},
                             {tr("Triangles"), colours().adding, {12, 2}},
                             {tr("Encloses"), colours().enclosing, {12, 4}}};
  if (std::ranges::any_of(levels_, &Level::isBroken))
    entries.push_back({tr("Broken"), colours().cap, {12, 4}});
  if (!optimiser_.curve().empty()) entries.push_back({tr("Thinned"), colours().removing, {3, 3}});
  double x = plot().left() / 2;
  for (const Entry& entry : entries) {
    painter.fillRect(QRectF({x, middle - entry.mark.height() / 2}, entry.mark), entry.colour);
    x += entry.mark.width() + 5;
    painter.setPen(palette().color(QPalette::PlaceholderText));
    painter.drawText(QRectF(x, 0, width(), 2 * middle), Qt::AlignVCenter, entry.text);
    x += painter.fontMetrics().horizontalAdvance(entry.text) + 10;
  }
}

}  // namespace lodestone::gui
