#pragma once

// Rounding noise makes a flat face a little crumpled, and exact arithmetic would keep every crease.
// So points are rounded to short decimals and then moved, by about a grain, exactly onto the planes
// of their faces. A face then needs no more triangles than its outline does, tilted or not.

#include "app/brep/kernel/tessellation.hpp"
#include "core/geometry/rational.hpp"
#include "core/model/shapes.hpp"

namespace lodestone::brep {

/// The exact position of each point of a tessellation.
std::vector<RationalVec3> flattenedPoints(const Tessellation& tessellation);

/// A mesh over those points as a shape, with any holes closed.
Polyhedron polyhedronOver(const std::vector<RationalVec3>& points, const Mesh& mesh);

}  // namespace lodestone::brep
