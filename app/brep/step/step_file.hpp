#pragma once

// STEP files, with the names, places and colours of their parts.

#include <memory>

#include "app/brep/kernel/solids.hpp"
#include "core/base/task.hpp"
#include "core/model/document.hpp"
#include "core/solids/solid.hpp"

namespace lodestone::brep {

/// A solid of an assembly. Its appearances share one TopoDS_Shape.
struct Appearance {
  std::string name;
  std::string colour;  ///< "#rrggbb", or empty.
  TopoDS_Shape shape;
  Matrix map = identityMatrix;
  /// Instead of a shape, for a tessellated body of so many triangles that it stays a mesh.
  std::shared_ptr<const Solid> mesh;
};

/// The solids that the file shows, or `withHidden` all, in millimetres. A body whose surface is
/// open is closed if that can be done. Parts in other files are read too. Each body or file that is
/// mended or left out is named in a warning. Throws an Error if the file is damaged.
std::vector<Appearance> readStep(const std::filesystem::path& path, const Task& task,
                                 bool withHidden = false);

/// The solids of any shape, mended in the same way.
Solids mendedSolids(const TopoDS_Shape& shape, const std::string& name, const Task& task);

/// An assembly if there are several parts, which are given in millimetres and in place.
void writeStep(const std::filesystem::path& path, const std::vector<Appearance>& parts,
               const std::string& name, Unit unit);

}  // namespace lodestone::brep
