#pragma once

// Small operations on Open CASCADE's shapes.

#include <Standard_Failure.hxx>
#include <TopoDS_Shape.hxx>
#include <gp_Trsf.hxx>
#include <string>
#include <vector>

#include "core/geometry/vector.hpp"

namespace lodestone::brep {

using Shapes = std::vector<TopoDS_Shape>;
/// The union of some solids, which may touch or overlap.
using Solids = Shapes;

/// Measures that add up over disjoint solids, and that seldom agree for different ones.
struct Mass {
  double volume = 0;
  Vec3 moment;  ///< The volume times the centroid.

  Vec3 centroid() const { return moment * (1 / volume); }
  Mass& operator+=(const Mass& other) {
    volume += other.volume;
    moment = moment + other.moment;
    return *this;
  }
};

/// Open CASCADE's own format, as text or binary, or FreeCAD's variant of the binary one. Throws an
/// Error if it is damaged.
TopoDS_Shape decodeBrep(const std::string& bytes);
/// As text, without triangles.
std::string encodeBrep(const TopoDS_Shape& shape);

/// The faces, edges or the like of a shape, each once.
Shapes subshapesOf(const TopoDS_Shape& shape, TopAbs_ShapeEnum type);
inline Shapes facesOf(const TopoDS_Shape& shape) {
  return subshapesOf(shape, TopAbs_FACE);
}
/// A shape's solids, and its closed shells as solids, all facing outwards.
Solids solidsOf(const TopoDS_Shape& shape);
/// The solid that a shape's shells enclose.
TopoDS_Shape solidWithin(const TopoDS_Shape& shells);
bool isValid(const Shapes& shapes);
/// Whether each edge has as many faces running one way along it as the other.
bool isClosed(const TopoDS_Shape& shape);
TopoDS_Shape compoundOf(const Shapes& shapes);
/// Shares nothing with the original. Booleans and meshing write to their input.
Solids copyOf(const Solids& solids);

Matrix matrixOf(const gp_Trsf& map);
/// `inner`, then `outer`.
Matrix operator*(const Matrix& outer, const Matrix& inner);
/// The map may mirror and stretch. One that is a similarity but for rounding is made exactly so,
/// which keeps cylinders cylinders.
Solids moved(Solids solids, const Matrix& map);
/// The box round the image of a box.
Bounds moved(const Bounds& box, const Matrix& map);

/// Of the cone from `apex` to a face; negative where the face is turned towards it.
double volumeUnder(const TopoDS_Shape& face, const Vec3& apex);

Mass massOf(const TopoDS_Shape& solid);
/// Counts an overlap twice.
Mass massOf(const Solids& solids);
/// By Open CASCADE's own quadrature, which is less exact than massOf(). The ids that users have
/// saved are made from it, so it must not change.
Vec3 centroidForNaming(const Solids& solids);
double areaOf(const TopoDS_Shape& shape);

struct SurfaceProperties {
  double area = 0;
  Vec3 centroid;
};

SurfaceProperties surfacePropertiesOf(const TopoDS_Shape& face);
Bounds boundsOf(const Shapes& shapes);
Bounds widened(const Bounds& box, double margin);

/// The optional that `work` returns, or an empty one if Open CASCADE throws.
template <class Work>
auto unlessKernelFails(const Work& work) -> decltype(work()) {
  try {
    return work();
  } catch (const Standard_Failure&) {
    return {};
  }
}

template <class Value>
void append(std::vector<Value>& list, const std::vector<Value>& more) {
  list.insert(list.end(), more.begin(), more.end());
}

inline Vec3 vectorOf(const gp_XYZ& xyz) {
  return {xyz.X(), xyz.Y(), xyz.Z()};
}
inline gp_XYZ xyzOf(const Vec3& v) {
  return {v.x, v.y, v.z};
}

}  // namespace lodestone::brep
