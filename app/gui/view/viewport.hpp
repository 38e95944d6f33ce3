#pragma once

#include <QWidget>
#include <functional>
#include <memory>

#include "app/gui/view/camera.hpp"
#include "app/gui/view/picture.hpp"

namespace lodestone::gui {

/// The 3D view: follows the workspace, moves the camera and picks faces.
class Viewport : public QWidget {
  Q_OBJECT

 public:
  using PointUser = std::function<void(const Hit&, Index part)>;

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
  void askForPoint(const QString& prompt, PointUser use);
  const QString& prompt() const { return prompt_; }

  QSize sizeHint() const override { return {640, 480}; }
  QSize minimumSizeHint() const override { return {200, 150}; }

 protected:
  void resizeEvent(QResizeEvent* event) override;
  void changeEvent(QEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;

 private:
  void invalidate();
  void redraw();
  void cameraMoved();
  void click(QPointF position, bool toggles);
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
};

}  // namespace lodestone::gui
