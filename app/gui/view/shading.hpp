#pragma once

#include <vector>

#include "core/lod/display.hpp"

namespace lodestone::gui {

/// A normal for each corner of each triangle: the mean of those of the faces that meet gently
/// there, by their `weights`. A large flat face so stays flat beside the strips of its fillet.
std::vector<Vec3> cornerNormals(const std::vector<Vec3>& vertices,
                                const std::vector<Triangle>& triangles,
                                const std::vector<double>& weights);

/// A closed mesh with its edges, for drawing. It has no facets.
Frame frameOfMesh(const Mesh& mesh);

}  // namespace lodestone::gui
