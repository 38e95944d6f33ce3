#pragma once

#include "core/geometry/mesh.hpp"

namespace lodestone::mesh {

/// The same closed surface with copies of the vertices where it touches itself, so that each edge
/// has two faces and each vertex one fan of them. Unused vertices are left out.
Mesh asManifold(const Mesh& mesh);

}  // namespace lodestone::mesh
