#pragma once

#include "app/brep/kernel/solids.hpp"

namespace lodestone::brep {

/// A copy with planes, cylinders, cones and spheres in place of the splines that are within
/// `tolerance` of one, and lines and circles between them. Empty if it has no such face. The caller
/// checks it.
Solids withAnalyticFaces(const TopoDS_Shape& solid, double tolerance);

}  // namespace lodestone::brep
