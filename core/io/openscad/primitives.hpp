#pragma once

// What the arguments of OpenSCAD's primitives and transformations mean.

#include <optional>

#include "core/io/openscad/csg_node.hpp"
#include "core/io/openscad/region.hpp"

namespace lodestone::csg {

/// A feature named after its node, such as "Box 1 × 2 × 3". Its id is not yet unique.
Step featureOf(const Node& node, std::string name, Shape shape, const Vec3& at = {});

/// A cube, cylinder, sphere or polyhedron. Nothing if it has no size.
std::optional<Step> solidPrimitive(const Node& node);

/// A square, circle or polygon.
Region flatPrimitive(const Node& node);

/// A square or circle extruded from z = 0, as the box or cylinder that it is.
std::optional<Step> prismOf(const Node& flat, double height);

/// The map of a multmatrix; for a 2D one, it leaves z alone. Nothing if it flattens its children.
std::optional<Matrix> matrixOf(const Node& multmatrix);

/// The scaling by which a resize gives children with these bounds their new size.
Matrix resizing(const Node& resize, const Bounds& bounds);

}  // namespace lodestone::csg
