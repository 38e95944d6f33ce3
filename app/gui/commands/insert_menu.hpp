#pragma once

#include <QMenu>

#include "app/gui/state/workspace.hpp"
#include "app/gui/view/viewport.hpp"
#include "core/model/catalogue.hpp"

namespace lodestone::gui {

/// Adds a feature from the catalogue, on the face or the edge that the user then clicks.
class InsertMenu : public QMenu {
  Q_OBJECT

 public:
  InsertMenu(Workspace& workspace, Viewport& viewport, QWidget* window);

  /// Has the user click where `feature` goes, and adds it there.
  void place(Step feature);

 private:
  void begin(const Kind<Shape>& kind);
  void placeOnEdge(Step feature, const Vec3& near);
  bool chooseMesh(MeshFile& mesh);
  void append(const Step& feature, std::size_t part);

  Workspace& workspace_;
  Viewport& viewport_;
};

}  // namespace lodestone::gui
