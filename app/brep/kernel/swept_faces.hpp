#pragma once

// Integrals over faces that a spline sweeps. Open CASCADE's own quadrature takes no notice of
// their knots, and can be a quarter out.

#include "app/brep/kernel/solids.hpp"

namespace lodestone::brep {

struct FaceIntegrals {
  double area = 0;
  Vec3 areaMoment;  ///< The area times its centroid.
  Mass cone;        ///< From the apex to the face; negative where the face is turned towards it.
};

/// Whether a face lies on an extruded or revolved spline, or on an offset of one.
bool isSweptSpline(const TopoDS_Shape& face);

/// Of such a face.
FaceIntegrals integralsOver(const TopoDS_Shape& sweptFace, const Vec3& apex);

}  // namespace lodestone::brep
