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

using Vertices = std::shared_ptr<const std::vector<Vec3>>;

/// A translucent solid that shows through all else.
struct Ghost {
  Frame frame;
  QColor colour;
  Vertices vertices;
};

Ghost ghostOf(const Mesh& mesh, const QColor& colour);

struct ViewOptions {
  Comparison comparison = Comparison::None;
  bool coloursFeatures = false;
  bool highlightsChange = true;
  bool showsFacets = false;
  bool showsSuppressed = true;
  std::optional<SectionPlane> section;
  std::shared_ptr<const Ghost> guest;  ///< What is about to be added to the part.
};

struct Pane {
  QString caption;
  Vertices vertices;
  Frame surface;
  std::vector<Vec3> normals;  ///< Of each corner of each triangle.
  std::vector<Index> owners;  ///< The feature of each triangle; none for a mesh that is no level.
  std::vector<QRgb> colours;  ///< Of each triangle.
  bool showsFacets = false;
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
  /// The material that the suppressed features would change, and the feature of each triangle.
  Frame suppressed;
  std::vector<Index> suppressedOwners;
};

Picture composePicture(const Workspace& workspace, const ViewOptions& options);

}  // namespace lodestone::gui
