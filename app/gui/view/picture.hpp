#pragma once

// What the view shows, as plain data: the step between the workspace and the renderer.

#include <QColor>
#include <QString>
#include <optional>
#include <vector>

#include "app/gui/state/workspace.hpp"
#include "core/lod/probing.hpp"

namespace lodestone::gui {

enum class Comparison { None, Difference, BesideFullPart, BesideNaive };

struct SectionPlane {
  int axis = 1;
  double position = 0.5;  ///< From 0 to 1 across the part.
  bool isFlipped = false;
};

struct ViewOptions {
  Comparison comparison = Comparison::None;
  bool coloursFeatures = false;
  bool highlightsChange = true;
  std::optional<SectionPlane> section;
};

/// A translucent solid that shows through all else.
struct Ghost {
  Frame frame;
  QColor colour;
};

struct Pane {
  QString caption;
  Frame surface;
  std::vector<Index> owners;  ///< The feature of each triangle.
  std::vector<QRgb> colours;  ///< Of each triangle.
  Cap cap;
  std::vector<Ghost> ghosts;
};

struct LegendEntry {
  QColor colour;
  QString text;
};

struct Picture {
  RevisionPtr revision;
  std::optional<HalfSpace> kept;
  std::vector<Pane> panes;  ///< Left to right, all seen by one camera.
  std::vector<LegendEntry> legend;

  const std::vector<Vec3>& vertices() const { return revision->model->set->vertices; }
};

Picture composePicture(const Workspace& workspace, const ViewOptions& options);

}  // namespace lodestone::gui
