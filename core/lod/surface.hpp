#pragma once

// The minimal surface of a choice of cells: coplanar facets are joined, and a vertex stays only if
// some face has a corner there.

#include <vector>

#include "core/geometry/mesh.hpp"
#include "core/lod/model.hpp"
#include "core/solids/solid.hpp"

namespace lodestone {

/// One closed mesh for each part. Solids that touch share their vertices there.
std::vector<Mesh> meshesOf(const Model& model, const CellMask& solid);

/// All of those in one mesh.
Mesh wholeMeshOf(const Model& model, const CellMask& solid);

/// The same triangles with exact corners. A face's surface is the number of its plane.
Solid exactSolidOf(const Model& model, const CellMask& solid);

/// A vertex's share of the surface's triangles; the shares add up to their number.
int trianglesAt(const Model& model, Index vertex, const CellMask& solid);

}  // namespace lodestone
