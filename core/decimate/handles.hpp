#pragma once

// The two edits that change a surface's topology, for where no collapse can go on.

#include <optional>

#include "core/decimate/editable_mesh.hpp"

namespace lodestone::decimation {

/// Where three edges, one of them from `a` to `b`, ring a tunnel or a handle: cuts it there. The
/// ring is capped on its right, and drawn together to a new vertex on its left. Nothing if there is
/// no such ring, or if the surface would come in two.
std::optional<Edit> planCut(const EditableMesh& mesh, Index a, Index b);

/// Removes the shell of an edge, if that is a tetrahedron and not all that is left of its part.
std::optional<Edit> planRemoval(const EditableMesh& mesh, Index a, Index b);

}  // namespace lodestone::decimation
