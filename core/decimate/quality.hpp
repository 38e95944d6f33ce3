#pragma once

// What makes an edit unsound to the eye or to a mesher, even though nothing crosses.

#include "core/decimate/editable_mesh.hpp"

namespace lodestone::decimation {

/// A triangle's height over its longest edge: 0 if it is flat, and 0.87 at best.
double fatness(const Corners& triangle);

/// Whether a triangle of a collapse would face the other way.
bool turnsOver(const EditableMesh& mesh, const Edit& edit);

/// Whether an edit makes a sliver, or a knife's edge, worse than any that it removes.
bool spoilsShape(const EditableMesh& mesh, const Edit& edit);

}  // namespace lodestone::decimation
