#pragma once

#include <vtkGenericOpenGLRenderWindow.h>
#include <vtkSmartPointer.h>

namespace lodestone::gui {

/// Draws in whatever OpenGL context is current, on X11 or on Wayland.
vtkSmartPointer<vtkGenericOpenGLRenderWindow> makeRenderWindow();

}  // namespace lodestone::gui
