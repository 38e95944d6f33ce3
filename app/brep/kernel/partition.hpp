#pragma once

// Lodestone's Booleans are exact, so two tools that share a curved or tilted surface must share its
// very triangles. To that end all the tools of a part cut space into cells while they are still
// curved, where Open CASCADE's tolerance decides what coincides. Each face then exists only once.

#include <optional>

#include "app/brep/kernel/solids.hpp"

namespace lodestone::brep {

/// For each cell, whether it is chosen.
using Cells = std::vector<bool>;

struct Partition {
  /// A face of a cell; reversed if the face's own normal points into the cell.
  using Wall = std::pair<Index, bool>;

  struct Cell {
    TopoDS_Shape solid;
    std::vector<Wall> walls;
    Mass mass;
  };

  std::vector<TopoDS_Shape> faces;
  std::vector<Cell> cells;
  std::vector<Cells> cellsOfTool;

  Mass massOf(const Cells& chosen) const;
  /// The walls between a chosen cell and anything else.
  std::vector<Wall> boundaryOf(const Cells& chosen) const;
};

/// The gaps to close, in the order to try them: none at first, then what sloppy faces need.
inline constexpr std::array<double, 3> fuzzinesses{0, 1e-5, 1e-3};

/// Nothing if Open CASCADE fails, or if the cells do not add up to the tools.
std::optional<Partition> splitSpace(const std::vector<Solids>& tools, double fuzziness);

/// Each solid is a cell, and only faces that lie on each other are split and shared. Faces that
/// cross are left whole, so cells may overlap, and are not weighed. Nothing if Open CASCADE fails.
std::optional<Partition> imprint(const std::vector<Solids>& tools, double fuzziness);

/// Each solid is a cell, even if they overlap. This cannot fail.
Partition withoutSplitting(const Solids& tool);

}  // namespace lodestone::brep
