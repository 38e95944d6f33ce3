#include "app/gui/view/canvas.hpp"

#include <vtkOpenGLState.h>

#include <QOpenGLContext>
#include <QOpenGLFunctions>

#include "app/gui/view/render_window.hpp"
#include "app/gui/view/stage.hpp"

namespace lodestone::gui {

QSurfaceFormat Canvas::surfaceFormat() {
  QSurfaceFormat format;
  format.setRenderableType(QSurfaceFormat::OpenGL);
  format.setVersion(3, 2);
  format.setProfile(QSurfaceFormat::CoreProfile);
  return format;
}

struct Canvas::Pipeline {
  vtkSmartPointer<vtkGenericOpenGLRenderWindow> window = makeRenderWindow();
  Stage stage{window};
  std::shared_ptr<const Picture> staged;
};

bool Canvas::isAvailable() {
  QOpenGLContext trial;
  trial.setFormat(surfaceFormat());
  return trial.create() && !trial.isOpenGLES() &&
         trial.format().version() >= surfaceFormat().version();
}

Canvas::Canvas(PictureSource source, const Camera& camera, QWidget* parent)
    : QOpenGLWidget(parent), source_(std::move(source)), camera_(camera) {
  setFormat(surfaceFormat());
  setAttribute(Qt::WA_TransparentForMouseEvents);
}

Canvas::~Canvas() {
  if (context() != nullptr) disconnect(context(), nullptr, this, nullptr);
  release();
}

// Qt makes a new context whenever the widget changes windows, and VTK then starts afresh.
void Canvas::initializeGL() {
  connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &Canvas::release);
  pipeline_ = std::make_unique<Pipeline>();
  vtkGenericOpenGLRenderWindow& window = *pipeline_->window;
  window.SetFrameBlitModeToNoBlit();
  window.SetMultiSamples(4);
  window.SetOwnContext(0);
  window.SetIsCurrent(true);
  window.OpenGLInitContext();
  window.OpenGLInitState();
  window.SetReadyForRendering(true);
}

void Canvas::paintGL() {
  if (std::shared_ptr<const Picture> picture = source_(); picture != pipeline_->staged) {
    pipeline_->stage.show(*picture, devicePixelRatio());
    pipeline_->staged = std::move(picture);
  }
  pipeline_->stage.look(camera_);

  vtkGenericOpenGLRenderWindow& window = *pipeline_->window;
  const QSize pixels = size() * devicePixelRatio();
  window.SetSize(pixels.width(), pixels.height());
  vtkOpenGLState& state = *window.GetState();
  state.Reset();
  state.Push();
  // Qt leaves the depth test as OpenGL starts it, and VTK expects its own.
  state.vtkglDepthFunc(GL_LEQUAL);
  // Faces give way to the edges that lie in them. VTK's own offset takes no account of slope.
  QOpenGLFunctions& gl = *context()->functions();
  gl.glEnable(GL_POLYGON_OFFSET_FILL);
  gl.glPolygonOffset(static_cast<float>(devicePixelRatio()), 4);
  window.Render();
  gl.glDisable(GL_POLYGON_OFFSET_FILL);
  state.Pop();

  gl.glBindFramebuffer(GL_FRAMEBUFFER, defaultFramebufferObject());
  state.Reset();
  window.BlitDisplayFramebuffer();
}

void Canvas::release() {
  if (!pipeline_) return;
  makeCurrent();
  pipeline_->window->Finalize();
  pipeline_.reset();
  doneCurrent();
}

}  // namespace lodestone::gui
