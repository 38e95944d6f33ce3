#pragma once

#include <memory>

#include "app/gui/view/camera.hpp"
#include "app/gui/view/picture.hpp"

class vtkRenderWindow;

namespace lodestone::gui {

/// A picture as VTK's renderers and actors. These are kept from one picture to the next, and all
/// but the shaded surface share the merged set's points.
class Stage {
 public:
  explicit Stage(vtkRenderWindow* window);
  ~Stage();
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;

  void show(const Picture& picture, double pixelRatio);
  void look(const Camera& camera);

 private:
  struct Cast;
  std::unique_ptr<Cast> cast_;
};

}  // namespace lodestone::gui
