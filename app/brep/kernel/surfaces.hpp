#pragma once

// What kind of surface a face lies on, and which way it faces.

#include <gp_Ax1.hxx>
#include <optional>

#include "app/brep/kernel/solids.hpp"

namespace lodestone::brep {

struct Surface {
  enum class Type { Plane, Cylinder, Cone, Sphere, Torus, Free };

  Type type = Type::Free;
  /// A plane's outward normal, or the axis of revolution.
  gp_Ax1 axis;
  double radius = 0;      ///< Of a cylinder or a sphere, or of a torus's tube.
  bool isHollow = false;  ///< The outside is towards the axis, the centre, or the tube's middle.
  double spread = 0;      ///< A torus's large radius, or the half angle of a cone about its apex.
  double turn = 0;        ///< How far the face goes round the axis, in radians.

  explicit Surface(const TopoDS_Shape& face);

  bool isFlat() const { return type == Type::Plane; }
  /// Whether both lie on one surface and face the same way. Never so for free-form ones.
  bool isSameAs(const Surface& other) const;
  /// Whether it stays the same when turned about `line`.
  bool isRoundAbout(const gp_Ax1& line) const;
  /// Of a plane or a cylinder: positive on its outer side.
  double heightOf(const Vec3& point) const;
};

/// Outwards, at the point of a face's surface that is nearest to `point`.
Vec3 normalAt(const TopoDS_Shape& face, const Vec3& point);

/// Up to `across` by `across` points that are well inside a face; at least one, if any is found.
std::vector<Vec3> pointsIn(const TopoDS_Shape& face, int across);

/// Of a few points inside a face, the share that are within `tolerance` of any of some others.
double shareOn(const TopoDS_Shape& face, const Shapes& others, double tolerance);

/// The diameters of a solid that is round about one axis and has no bore, narrowest first. Its ends
/// may be of any form. Empty for any other solid.
std::vector<double> diametersOf(const TopoDS_Shape& solid);

/// A length as it was probably typed: to five digits.
double tidied(double length);

}  // namespace lodestone::brep
