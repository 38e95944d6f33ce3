#pragma once

// STEP files, with the names, places and colours of their parts.

#include "app/brep/kernel/solids.hpp"
#include "core/base/task.hpp"
#include "core/model/document.hpp"

namespace lodestone::brep {

/// A solid of an assembly. Its appearances share one TopoDS_Shape.
struct Appearance {
  std::string name;
  std::string colour;  ///< "#rrggbb", or empty.
  TopoDS_Shape shape;
  Matrix map = identityMatrix;
};

/// The solids, in millimetres. A body whose surface is open is closed if that can be done, and
/// left out if not, with a warning either way. Parts in other files are read too, and a
/// missing one is named. Throws an Error if the file is damaged.
std::vector<Appearance> readStep(const std::filesystem::path& path, const Task& task);

/// The solids of any shape, mended in the same way.
Solids mendedSolids(const TopoDS_Shape& shape, const std::string& name, const Task& task);

/// An assembly if there are several parts, which are given in millimetres and in place.
void writeStep(const std::filesystem::path& path, const std::vector<Appearance>& parts,
               const std::string& name, Unit unit);

}  // namespace lodestone::brep
