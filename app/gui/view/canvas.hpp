#pragma once

#include <QOpenGLWidget>
#include <functional>
#include <memory>

#include "app/gui/view/camera.hpp"
#include "app/gui/view/picture.hpp"

namespace lodestone::gui {

/// Draws pictures with VTK. Debian's own VTK widget is built for Qt 5, so this takes its place.
class Canvas : public QOpenGLWidget {
 public:
  /// Asked at each repaint, so that changes between two repaints cost one picture.
  using PictureSource = std::function<std::shared_ptr<const Picture>()>;

  /// The OpenGL that VTK needs.
  static QSurfaceFormat surfaceFormat();
  /// Whether the display offers that.
  static bool isAvailable();

  Canvas(PictureSource source, const Camera& camera, QWidget* parent);
  ~Canvas() override;

 protected:
  void initializeGL() override;
  void paintGL() override;

 private:
  struct Pipeline;

  void release();

  PictureSource source_;
  const Camera& camera_;
  std::unique_ptr<Pipeline> pipeline_;
};

}  // namespace lodestone::gui
