#pragma once

// Small operations on Open CASCADE's shapes.

#include <Standard_Failure.hxx>
#include <TopoDS_Shape.hxx>
#include <gp_Trsf.hxx>
#include <string>
#include <vector>

#include "core/geometry/vector.hpp"

namespace lodestone::brep {

/// The union of some solids, which may touch or overlap.
using Solids = std::vector<TopoDS_Shape>;

/// Measures that add up over disjoint solids, and that seldom agree for different ones.
struct Mass {
  double volume = 0;
  Vec3 moment;  ///< The volume times the centroid.

  Mass& operator+=(const Mass& other) {
    volume += other.volume;
    moment = moment + other.moment;
    return *this;
  }
};

/// Open CASCADE's own format, as text or binary. Throws an Error if it is damaged.
TopoDS_Shape decodeBrep(const std::string& bytes);
/// In millimetres. Throws an Error if it is damaged.
TopoDS_Shape decodeStep(const std::string& bytes);

/// A shape's solids, and its closed shells as solids, all facing outwards.
Solids solidsOf(const TopoDS_Shape& shape);
/// The solid that a shape's shells enclose.
TopoDS_Shape solidWithin(const TopoDS_Shape& shells);
bool isValid(const Solids& solids);
bool hasFaces(const TopoDS_Shape& shape);
TopoDS_Shape compoundOf(const std::vector<TopoDS_Shape>& shapes);

/// The map may mirror and scale.
Solids moved(Solids solids, const gp_Trsf& map);

Mass massOf(const TopoDS_Shape& solid);
/// Counts an overlap twice.
Mass massOf(const Solids& solids);
double areaOf(const TopoDS_Shape& shape);
Bounds boundsOf(const Solids& solids);

/// The optional that `attempt` returns, or an empty one if Open CASCADE throws.
template <class Attempt>
auto unlessKernelFails(const Attempt& attempt) -> decltype(attempt()) {
  try {
    return attempt();
  } catch (const Standard_Failure&) {
    return {};
  }
}

inline Vec3 vectorOf(const gp_XYZ& xyz) {
  return {xyz.X(), xyz.Y(), xyz.Z()};
}

}  // namespace lodestone::brep
