#pragma once

// What the arguments of OpenSCAD's primitives and transformations mean.

#include <optional>

#include "core/io/openscad/csg_node.hpp"
#include "core/io/openscad/region.hpp"

namespace lodestone::csg {

/// A feature named after its node, such as "Box 1 × 2 × 3". Its id is not yet unique.
Step featureOf(const Node& node, std::string name, Shape shape, const Vec3& at = {});

/// Makes a name such as "lid: Box 1 × 2 × 3 (case.scad:12)" of the plain one.
void nameByOrigin(Step& step, const Origin& origin);

/// Says whether a step is round, where its number of segments would say otherwise.
void markRound(Step& step, int segments, bool isRound);

/// A polyhedron node's faces, as they were written.
Polyhedron surfaceOf(const Node& polyhedron, const Task& task);

/// A cube, cylinder or sphere. Nothing if it has no size.
std::optional<Step> solidPrimitive(const Node& node);

/// A square, circle or polygon.
Region flatPrimitive(const Node& node, const Task& task);

/// A square or circle extruded from z = 0, as the box or cylinder that it is.
std::optional<Step> prismOf(const Node& flat, double height);

/// The map of a multmatrix; for a 2D one, it leaves z alone.
Matrix anyMatrixOf(const Node& multmatrix);
/// The same, or nothing if it flattens its children.
std::optional<Matrix> matrixOf(const Node& multmatrix);

/// Whether an import is still to be centred. Every OpenSCAD does that for SVG, and only newer ones
/// for the rest.
bool wantsCentring(const Node& node);

/// The scaling by which a resize gives children with these bounds their new size.
Matrix resizing(const Node& resize, const Bounds& bounds);

}  // namespace lodestone::csg
