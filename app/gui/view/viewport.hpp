#pragma once

#include <QWidget>
#include <functional>
#include <memory>

#include "app/gui/view/camera.hpp"
#include "app/gui/view/measuring.hpp"
#include "app/gui/view/picture.hpp"

namespace lodestone::gui {

/// The 3D view: follows the workspace, moves the camera and picks faces.
class Viewport : public QWidget {
  Q_OBJECT

 public:
  using PointUser = std::function<void(const Hit&, Index part)>;
  /// What a click there would add.
  using Sketcher = std::function<Ghost(const Hit&)>;

  explicit Viewport(Workspace& workspace);

  /// False without usable OpenGL.
  bool canDraw() const { return canvas_ != nullptr; }
  const std::shared_ptr<const Picture>& picture();
  /// Why there is no solid to see, if there is none.
  QString excuse();
  QSizeF paneSize() const;

  const ViewOptions& options() const { return options_; }
  void setOptions(const ViewOptions& options);

  const Camera& camera() const { return camera_; }
  void fit();
  void lookFrom(Heading heading);
  void zoomBy(double factor);

  /// Hands the next click on the part to `use`, unless Escape or a change of the part comes first.
  void askForPoint(const QString& prompt, PointUser use, Sketcher sketch);
  /// That request, or how to measure, or why a budget cannot be met.
  QString prompt() const;
  /// Shows something that is not in the part yet, or nothing.
  void showGuest(std::shared_ptr<const Ghost> guest);

  /// While it is on, clicks measure instead of selecting.
  void setMeasuring(bool isOn);
  const std::optional<Measurement>& measurement() const { return measurement_; }
  /// The remaining detail that the user last asked to see.
  const std::optional<PlacedDetail>& marked() const { return marked_; }
  Unit units() const { return workspace_.editor.revision()->document->units; }
  const Bounds& bounds() const { return workspace_.editor.revision()->bounds; }

  QSize sizeHint() const override { return {640, 480}; }
  QSize minimumSizeHint() const override { return {200, 150}; }

 signals:
  void stoppedMeasuring();

 protected:
  void leaveEvent(QEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void changeEvent(QEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;

 private:
  void mark(const PlacedDetail& detail);
  void invalidate();
  void redraw();
  void cameraMoved();
  std::optional<Hit> hitAt(QPointF position);
  /// The id of the feature there, even if it is a suppressed one. Empty if there is none.
  std::string featureAt(QPointF position);
  void click(QPointF position, bool toggles);
  void measureAt(QPointF position);
  void offerActions(const QMouseEvent& event);
  void stopAsking();
  Index paneAt(QPointF position) const;
  QPointF withinPane(QPointF position) const;

  Workspace& workspace_;
  ViewOptions options_;
  std::shared_ptr<const Picture> picture_;  ///< Null when it is out of date.
  Camera camera_;
  bool staysFitted_ = true;  ///< Until the user moves the camera.
  QWidget* canvas_ = nullptr;
  QWidget* overlay_ = nullptr;
  QPointF lastPosition_;
  bool isDragging_ = false;
  QString prompt_;
  PointUser usePoint_;
  Sketcher sketch_;
  bool isMeasuring_ = false;
  std::optional<Measurement> measurement_;
  std::optional<PlacedDetail> marked_;
};

}  // namespace lodestone::gui
