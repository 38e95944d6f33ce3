// Some programs write every surface as a spline. The normals of a cylinder or a cone make one angle
// with its axis, so three of them give its direction, and two, seen along it, cross on the axis.
// Each guess is tested on a grid of points. Shape healing then traces the edges on the new
// surfaces.

#include "app/brep/kernel/analytic.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <ElCLib.hxx>
#include <GeomAPI_ProjectPointOnSurf.hxx>
#include <Geom_Circle.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SphericalSurface.hxx>
#include <ShapeBuild_Edge.hxx>
#include <ShapeFix_Face.hxx>
#include <ShapeFix_Shape.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <algorithm>
#include <gce_MakeCirc.hxx>
#include <numbers>

#include "app/brep/kernel/surfaces.hpp"

namespace lodestone::brep {
namespace {

struct Sample {
  Vec3 point;
  Vec3 normal;  ///< The surface's own, whichever way the face is turned.
};

std::vector<Sample> samplesOf(const TopoDS_Face& face) {
  constexpr int across = 6;
  const BRepAdaptor_Surface surface(face);
  std::vector<Sample> samples;
  for (int i = 0; i < across; ++i) {
    for (int j = 0; j < across; ++j) {
      gp_Pnt point;
      gp_Vec u, v;
      surface.D1(std::lerp(surface.FirstUParameter(), surface.LastUParameter(), (i + 0.4) / across),
                 std::lerp(surface.FirstVParameter(), surface.LastVParameter(), (j + 0.4) / across),
                 point, u, v);
      samples.push_back({vectorOf(point.XYZ()), normalized(vectorOf(u.Crossed(v).XYZ()))});
    }
  }
  return samples;
}

Handle(Geom_Surface) planeThrough(const std::vector<Sample>& samples) {
  return new Geom_Plane(xyzOf(samples[0].point), xyzOf(samples[0].normal));
}

/// A cylinder or a cone; null if the normals are too nearly parallel.
Handle(Geom_Surface) roundSurfaceThrough(const std::vector<Sample>& samples) {
  const Vec3& point = samples.front().point;
  const Vec3& normal = samples.front().normal;
  Vec3 axis;
  for (const Sample& a : samples) {
    for (const Sample& b : samples) {
      const Vec3 guess = cross(a.normal - normal, b.normal - normal);
      if (length(guess) > length(axis)) axis = guess;
    }
  }
  if (length(axis) < 1e-6) return {};
  axis = normalized(axis);
  const auto turnTo = [&](const Sample& other) { return dot(cross(normal, other.normal), axis); };
  const Sample& other =
      *std::ranges::max_element(samples, {}, [&](const Sample& s) { return std::abs(turnTo(s)); });
  const Vec3 level = normal - axis * dot(normal, axis);
  const Vec3 outwards =
      level * (dot(cross(point - other.point, other.normal), axis) / turnTo(other));
  if (!(length(outwards) > Precision::Confusion())) return {};

  // A left-handed frame turns the normal inwards.
  const bool isHollow = dot(outwards, normal) < 0;
  gp_Ax3 frame(xyzOf(point - outwards), xyzOf(axis), xyzOf(outwards));
  if (isHollow) frame.YReverse();
  const double slope = std::asin(dot(normal, axis)) * (isHollow ? 1 : -1);
  if (std::abs(slope) < 1e-5) return new Geom_CylindricalSurface(frame, length(outwards));
  return new Geom_ConicalSurface(frame, slope, length(outwards));
}

Handle(Geom_Surface) sphereThrough(const std::vector<Sample>& samples) {
  const Sample& first = samples.front();
  const Sample& other =
      *std::ranges::min_element(samples, {}, [&](auto& s) { return dot(s.normal, first.normal); });
  const Vec3 turn = other.normal - first.normal;
  const double radius = dot(other.point - first.point, turn) / dot(turn, turn);
  Vec3 middle;
  for (const Sample& sample : samples) middle = middle + sample.normal;
  const Vec3 pole = cross(middle, turn);
  if (length(pole) < 1e-6) return {};
  // The poles and the seam are away from the face.
  gp_Ax3 frame(xyzOf(first.point - first.normal * radius), xyzOf(pole), xyzOf(middle * -radius));
  if (radius < 0) frame.YReverse();
  return new Geom_SphericalSurface(frame, std::abs(radius));
}

bool fits(const Handle(Geom_Surface) & surface, const std::vector<Sample>& samples,
          double tolerance) {
  return !surface.IsNull() && std::ranges::all_of(samples, [&](const Sample& sample) {
    const GeomAPI_ProjectPointOnSurf foot(xyzOf(sample.point), surface);
    if (foot.NbPoints() == 0 || foot.LowerDistance() > tolerance) return false;
    double u = 0, v = 0;
    foot.LowerDistanceParameters(u, v);
    return surface->DN(u, v, 1, 0).Crossed(surface->DN(u, v, 0, 1)).Dot(xyzOf(sample.normal)) > 0;
  });
}

/// Equal to one of the `known` surfaces if possible, so that the faces on it can be joined.
Handle(Geom_Surface) analyticSurfaceOf(const TopoDS_Face& face, double tolerance,
                                       std::vector<Handle(Geom_Surface)>& known) {
  const std::vector<Sample> samples = samplesOf(face);
  for (const auto guess : {planeThrough, roundSurfaceThrough, sphereThrough}) {
    const Handle(Geom_Surface) surface = guess(samples);
    if (!fits(surface, samples, tolerance)) continue;
    const auto same = std::ranges::find_if(known, [&](const Handle(Geom_Surface) & other) {
      return other->DynamicType() == surface->DynamicType() && fits(other, samples, tolerance);
    });
    // An edge has only one trace on a surface, but needs one for each of its faces.
    if (same != known.end()) return Handle(Geom_Surface)::DownCast((*same)->Copy());
    return known.emplace_back(surface);
  }
  return {};
}

void makeAnalytic(const TopoDS_Edge& edge, double tolerance) {
  const BRepAdaptor_Curve curve(edge);
  if (curve.GetType() != GeomAbs_BSplineCurve) return;
  constexpr int steps = 12;
  std::vector<gp_Pnt> points;
  for (int i = 0; i <= steps; ++i) {
    points.push_back(
        curve.Value(std::lerp(curve.FirstParameter(), curve.LastParameter(), 1.0 * i / steps)));
  }
  const auto isOn = [&](const auto& shape) {
    return std::ranges::all_of(points, [&](auto& p) { return shape.Distance(p) <= tolerance; });
  };
  const auto become = [&](const Handle(Geom_Curve) & shape, double last) {
    BRep_Builder().UpdateEdge(edge, shape, tolerance);
    BRep_Builder().Range(edge, 0, last);
  };
  const gp_Vec chord(points.front(), points.back());
  const bool isLoop = chord.Magnitude() <= tolerance;
  if (!isLoop && isOn(gp_Lin(points.front(), chord))) {
    return become(new Geom_Line(points.front(), chord), chord.Magnitude());
  }
  const gce_MakeCirc maker(points[0], points[steps / 3], points[2 * steps / 3]);
  if (!maker.IsDone() || !isOn(maker.Value())) return;
  const gp_Pnt center = maker.Value().Location();
  const gp_Vec start(center, points[0]);
  const gp_Circ circle(gp_Ax2(center, start.Crossed(gp_Vec(center, points[2])), start),
                       maker.Value().Radius());
  become(new Geom_Circle(circle),
         isLoop ? 2 * std::numbers::pi : ElCLib::Parameter(circle, points.back()));
}

}  // namespace

Solids withAnalyticFaces(const TopoDS_Shape& solid, double tolerance) {
  const TopoDS_Shape copy = copyOf({solid}).front();
  Shapes changed;
  std::vector<Handle(Geom_Surface)> known;
  TopTools_MapOfShape onSplines;
  for (const TopoDS_Shape& shape : facesOf(copy)) {
    const TopoDS_Face& face = TopoDS::Face(shape);
    if (Surface(face).type != Surface::Type::Free) continue;
    const auto surface =
        unlessKernelFails([&] { return analyticSurfaceOf(face, tolerance, known); });
    for (const TopoDS_Shape& edge : subshapesOf(face, TopAbs_EDGE)) {
      if (surface.IsNull()) {
        onSplines.Add(edge);
      } else {
        ShapeBuild_Edge().RemovePCurve(TopoDS::Edge(edge), face);
      }
    }
    if (surface.IsNull()) continue;
    BRep_Builder().UpdateFace(face, surface, {}, BRep_Tool::Tolerance(face));
    BRep_Builder().NaturalRestriction(face, false);
    changed.push_back(face);
  }
  if (changed.empty()) return {};
  TopTools_MapOfShape edges;
  for (const TopoDS_Shape& edge : subshapesOf(compoundOf(changed), TopAbs_EDGE)) {
    if (onSplines.Contains(edge) || BRep_Tool::Degenerated(TopoDS::Edge(edge))) continue;
    makeAnalytic(TopoDS::Edge(edge), tolerance);
    edges.Add(edge);
  }
  for (const TopoDS_Shape& face : facesOf(copy)) {
    for (const TopoDS_Shape& edge : subshapesOf(face, TopAbs_EDGE)) {
      if (edges.Contains(edge))
        ShapeBuild_Edge().RemovePCurve(TopoDS::Edge(edge), TopoDS::Face(face));
    }
  }
  ShapeFix_Shape healing(copy);
  healing.SetMaxTolerance(100 * tolerance);
  healing.FixFaceTool()->FixAddNaturalBoundMode() = 0;
  healing.Perform();
  return solidsOf(healing.Shape());
}

}  // namespace lodestone::brep
