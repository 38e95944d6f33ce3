#pragma once

// The lines and planes that a feature refers to: datums, edges, faces and the axes of sketches.

#include <gp_Ax1.hxx>

#include "app/brep/freecad/project.hpp"

namespace lodestone::brep {

/// The line, the axis of the circle or the normal of the plane that a property refers to, in the
/// coordinates of the feature's body. Throws an Error if it is none of those.
gp_Ax1 axisOf(const Object& feature, const char* property);

/// Likewise the normal of a mirror, for which a line of a sketch stands for the plane through it.
gp_Ax1 mirrorNormalOf(const Object& feature, const char* property);

}  // namespace lodestone::brep
