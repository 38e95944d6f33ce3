#pragma once

#include "core/decimate/editable_mesh.hpp"

namespace lodestone::decimation {

/// About this share of a mesh's edges: those that look cheapest to collapse. It takes one pass over
/// the triangles, and keeps their sequence.
std::vector<Segment> cheapestEdges(const EditableMesh& mesh, double share);

}  // namespace lodestone::decimation
