#pragma once

#include "core/model/shapes.hpp"
#include "core/solids/solid.hpp"

namespace lodestone {

/// Welds, checks and orients a surface. Throws an Error that names a face or an edge if it is open.
Solid solidOfSurface(const Polyhedron& surface);

/// A solid as a shape that gives exactly that solid back.
Polyhedron polyhedronOf(const Solid& solid);

/// One face for each plane, in a form that depends only on the set of points. Throws an Error if
/// the points lie in one plane.
Solid convexHull(const std::vector<Vec3>& points);

/// Triangles that fill a face, facing as it does.
std::vector<Face> trianglesOf(const Solid& solid, const Face& face);

/// The connected surfaces of a solid, each as a solid of its own. A cavity's is inside out.
std::vector<Solid> shellsOf(const Solid& solid);

}  // namespace lodestone
