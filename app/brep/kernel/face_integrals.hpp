#pragma once

// Integrals over faces that splines make or bound. Open CASCADE's own quadrature takes too little
// notice of knots: it can be a quarter out on a swept spline, and a thread's volume 0.3% out.

#include "app/brep/kernel/solids.hpp"

namespace lodestone::brep {

struct FaceIntegrals {
  double area = 0;
  Vec3 areaMoment;  ///< The area times its centroid.
  Mass cone;        ///< From the apex to the face; negative where the face is turned towards it.
};

/// Whether a face lies on an extruded or revolved spline, or on an offset of one.
bool isSweptSpline(const TopoDS_Shape& face);

FaceIntegrals integralsOver(const TopoDS_Shape& face, const Vec3& apex);

}  // namespace lodestone::brep
