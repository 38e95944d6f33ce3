// Compiled by itself, since GLEW's header and Qt's OpenGL headers exclude each other.

#include "app/gui/view/render_window.hpp"

#include <vtk_glew.h>

namespace lodestone::gui {
namespace {

class RenderWindow : public vtkGenericOpenGLRenderWindow {
 public:
  RenderWindow() { InitializeObjectBase(); }

  // GLEW loads all of OpenGL and then looks for GLX. Wayland has none, and VTK would give up.
  void OpenGLInitContext() override {
    if (!Initialized && glewInit() == GLEW_ERROR_NO_GLX_DISPLAY) Initialized = GlewInitValid = true;
    vtkGenericOpenGLRenderWindow::OpenGLInitContext();
  }
};

}  // namespace

vtkSmartPointer<vtkGenericOpenGLRenderWindow> makeRenderWindow() {
  return vtkSmartPointer<vtkGenericOpenGLRenderWindow>::Take(new RenderWindow);
}

}  // namespace lodestone::gui
