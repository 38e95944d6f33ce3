#pragma once

// Gmsh as the next program that a STEP or BREP file goes to, and as the maker of such files.

#include <filesystem>
#include <optional>
#include <string>

#include "core/geometry/mesh.hpp"

namespace lodestone::test {

struct GmshView {
  int solids = 0;
  int faces = 0;
  double volume = 0;  ///< Of the true solids, in millimetres for STEP.
};

/// Throws an Error if Gmsh cannot read it.
GmshView readWithGmsh(const std::filesystem::path& file);

/// The tetrahedra of a mesh with so many edges to a circle and none longer than `longestEdge`.
/// Nothing if Gmsh reports an error or takes more than two minutes.
std::optional<long> tetrahedraOf(const std::filesystem::path& file, double longestEdge,
                                 int edgesToACircle = 12);

/// Closed, with 40 edges to a circle and none longer than a fortieth of the diagonal.
Mesh surfaceByGmsh(const std::filesystem::path& file);

/// Saves the solids that a script builds, as STEP or BREP. Throws an Error if it fails.
void buildWithGmsh(const std::string& script, const std::filesystem::path& file);

/// Vertices less edges plus faces, of a mesh on the surface of those solids.
long eulerNumberByGmsh(const std::string& script);

}  // namespace lodestone::test
