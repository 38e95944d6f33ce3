// Green's theorem turns an integral of f over a face into one of F dv round its boundary, where F
// is the integral of f along u from one side of the face. Gauss's rule converges quickly only where
// the integrand is smooth, so both integrals are taken piece by piece: along u between the knots,
// and round the boundary between its own knots and the places where it crosses the surface's.
// The same holds with u and v exchanged.

#include "app/brep/kernel/face_integrals.hpp"

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_OffsetCurve.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <math.hxx>
#include <math_Vector.hxx>
#include <numbers>

#include "core/geometry/lists.hpp"

namespace lodestone::brep {
namespace {

/// Exact for the volume under a span of degree four, and good to 1e-9 for a quarter turn.
constexpr int gaussOrder = 6;
/// Of a profile. An area has a root in it, and converges slowly where a long span bends sharply.
constexpr int fewestSpans = 32;
constexpr int fewestSpansOfASurface = 4;  ///< Each way.
/// Each span of the boundary is taken to run one way between this many samples.
constexpr int samplesOfASpan = 4;
constexpr int bisections = 30;

/// Ascending parameters, with both ends of a range.
using Breaks = std::vector<double>;

/// Without its trimming and offset.
Handle(Geom_Surface) basisOf(const Handle(Geom_Surface) & surface) {
  if (const auto trimmed = Handle(Geom_RectangularTrimmedSurface)::DownCast(surface)) {
    return basisOf(trimmed->BasisSurface());
  }
  const auto offset = Handle(Geom_OffsetSurface)::DownCast(surface);
  return offset ? basisOf(offset->BasisSurface()) : surface;
}

Handle(Geom_Surface) basisOf(const TopoDS_Shape& face) {
  TopLoc_Location ignored;
  return basisOf(BRep_Tool::Surface(TopoDS::Face(face), ignored));
}

Handle(Geom_Curve) basisOf(const Handle(Geom_Curve) & curve) {
  if (const auto trimmed = Handle(Geom_TrimmedCurve)::DownCast(curve)) {
    return basisOf(trimmed->BasisCurve());
  }
  const auto offset = Handle(Geom_OffsetCurve)::DownCast(curve);
  return offset ? basisOf(offset->BasisCurve()) : curve;
}

Breaks evenBreaks(double first, double last, int spans) {
  Breaks breaks;
  for (int i = 0; i <= spans; ++i) breaks.push_back(std::lerp(first, last, 1.0 * i / spans));
  return breaks;
}

/// The crest of a thread is one face of many turns.
Breaks quarterTurns(double first, double last) {
  constexpr double mostSpans = 1e4;
  const double spans = std::ceil((last - first) / (std::numbers::pi / 2));
  return evenBreaks(first, last, static_cast<int>(std::min(spans, mostSpans)));
}

/// Each span in `parts` equal ones.
Breaks subdivided(const Breaks& breaks, int parts) {
  Breaks finer;
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    append(finer, evenBreaks(breaks[i - 1], breaks[i], parts));
  }
  sortUnique(finer);
  return finer;
}

/// The knots of a spline, which may be null. The range of a closed one may lie across its seam.
template <class Spline>
Breaks knotsBetween(double first, double last, const opencascade::handle<Spline>& spline) {
  Breaks breaks{first, last};
  for (int i = 1; spline && i <= spline->NbKnots(); ++i) {
    double knot = spline->Knot(i);
    if (spline->IsPeriodic()) {
      knot += spline->Period() * std::ceil((first - knot) / spline->Period());
    }
    if (first < knot && knot < last) breaks.push_back(knot);
  }
  sortUnique(breaks);
  return breaks;
}

/// Calls `visit` with each parameter and its weight.
template <class Visit>
void forEachGaussPoint(double first, double last, const Visit& visit) {
  static const auto rule = [] {
    std::pair both{math_Vector(1, gaussOrder), math_Vector(1, gaussOrder)};
    math::OrderedGaussPointsAndWeights(gaussOrder, both.first, both.second);
    return both;
  }();
  const double half = (last - first) / 2;
  for (int i = 1; i <= gaussOrder; ++i) {
    visit(first + half * (1 + rule.first(i)), half * rule.second(i));
  }
}

/// The knots of a curve, if it has any, and more between them up to `fewest` spans.
Breaks breaksAlong(const Handle(Geom_Curve) & curve, double first, double last, int fewest) {
  const Breaks knots = knotsBetween(first, last, Handle(Geom_BSplineCurve)::DownCast(curve));
  return subdivided(knots, 1 + (fewest - 1) / (static_cast<int>(knots.size()) - 1));
}

/// In u and in v: between them, the face is smooth.
std::array<Breaks, 2> breaksOf(const BRepAdaptor_Surface& face) {
  const double u0 = face.FirstUParameter(), u1 = face.LastUParameter();
  const double v0 = face.FirstVParameter(), v1 = face.LastVParameter();
  if (!(u0 < u1 && v0 < v1)) return {};
  const Handle(Geom_Surface) surface = basisOf(face.Face());
  if (const auto sweep = Handle(Geom_SweptSurface)::DownCast(surface)) {
    const Handle(Geom_Curve) profile = basisOf(sweep->BasisCurve());
    if (sweep->IsKind(STANDARD_TYPE(Geom_SurfaceOfRevolution))) {
      return {quarterTurns(u0, u1), breaksAlong(profile, v0, v1, fewestSpans)};
    }
    return {breaksAlong(profile, u0, u1, fewestSpans), Breaks{v0, v1}};
  }
  if (const auto spline = Handle(Geom_BSplineSurface)::DownCast(surface)) {
    return {breaksAlong(spline->VIso(v0), u0, u1, fewestSpansOfASurface),
            breaksAlong(spline->UIso(u0), v0, v1, fewestSpansOfASurface)};
  }
  switch (face.GetType()) {
    case GeomAbs_Plane:
      return {Breaks{u0, u1}, Breaks{v0, v1}};
    case GeomAbs_Cylinder:
    case GeomAbs_Cone:
      return {quarterTurns(u0, u1), Breaks{v0, v1}};
    case GeomAbs_Sphere:
    case GeomAbs_Torus:
      return {quarterTurns(u0, u1), quarterTurns(v0, v1)};
    default:
      return {evenBreaks(u0, u1, fewestSpansOfASurface), evenBreaks(v0, v1, fewestSpansOfASurface)};
  }
}

class Quadrature {
 public:
  Quadrature(const TopoDS_Shape& face, const Vec3& apex)
      : face_(TopoDS::Face(face.Oriented(TopAbs_FORWARD))),
        surface_(face_),
        outwards_(face.Orientation() == TopAbs_REVERSED ? -1 : 1),
        apex_(apex),
        breaks_(breaksOf(surface_)),
        isAlongV_(breaks_[1].size() < breaks_[0].size()) {
    for (TopExp_Explorer it(face_, TopAbs_EDGE); it.More(); it.Next()) {
      const TopAbs_Orientation sense = it.Current().Orientation();
      if (sense != TopAbs_FORWARD && sense != TopAbs_REVERSED) continue;
      addEdge(BRepAdaptor_Curve2d(TopoDS::Edge(it.Current()), face_),
              sense == TopAbs_FORWARD ? 1 : -1);
    }
  }

  FaceIntegrals sums;

 private:
  void addEdge(const BRepAdaptor_Curve2d& edge, double sense) {
    const Breaks pieces = smoothPiecesOf(edge);
    for (std::size_t i = 1; i < pieces.size(); ++i) {
      forEachGaussPoint(pieces[i - 1], pieces[i], [&](double t, double weight) {
        gp_Pnt2d at;
        gp_Vec2d heading;
        edge.D1(t, at, heading);
        const double across = isAlongV_ ? -heading.X() : heading.Y();
        if (across != 0) addStripUpTo(at, sense * weight * across);
      });
    }
  }

  Breaks smoothPiecesOf(const BRepAdaptor_Curve2d& edge) const {
    const auto spline = edge.GetType() == GeomAbs_BSplineCurve ? edge.BSpline() : nullptr;
    Breaks pieces = knotsBetween(edge.FirstParameter(), edge.LastParameter(), spline);
    if (!spline) pieces = subdivided(pieces, samplesOfASpan);
    const Breaks samples = subdivided(pieces, samplesOfASpan);
    for (int axis = 0; axis < 2; ++axis) {
      const auto coordinateAt = [&](double t) { return edge.Value(t).Coord(axis + 1); };
      for (std::size_t i = 1; i < samples.size(); ++i) {
        const double from = coordinateAt(samples[i - 1]), to = coordinateAt(samples[i]);
        for (const double knot : breaks_[axis]) {
          if ((from < knot) == (to < knot)) continue;
          double before = samples[i - 1], after = samples[i];
          for (int step = 0; step < bisections; ++step) {
            const double middle = std::midpoint(before, after);
            ((coordinateAt(middle) < knot) == (from < knot) ? before : after) = middle;
          }
          pieces.push_back(after);
        }
      }
    }
    sortUnique(pieces);
    return pieces;
  }

  /// The strip of that signed width, from the side of the face to `end`.
  void addStripUpTo(const gp_Pnt2d& end, double width) {
    const Breaks& breaks = breaks_[isAlongV_];
    const double last = isAlongV_ ? end.Y() : end.X();
    for (std::size_t i = 1; i < breaks.size() && breaks[i - 1] < last; ++i) {
      forEachGaussPoint(breaks[i - 1], std::min(breaks[i], last), [&](double t, double weight) {
        addPatch(isAlongV_ ? end.X() : t, isAlongV_ ? t : end.Y(), weight * width);
      });
    }
  }

  void addPatch(double u, double v, double weight) {
    gp_Pnt at;
    gp_Vec alongU, alongV;
    surface_.D1(u, v, at, alongU, alongV);
    const Vec3 point = vectorOf(at.XYZ());
    const Vec3 normal = vectorOf(alongU.Crossed(alongV).XYZ()) * outwards_;
    const double area = length(normal) * weight;
    const double volume = dot(point - apex_, normal) * weight / 3;
    sums.area += area;
    sums.areaMoment = sums.areaMoment + point * area;
    // A cone's centroid is three quarters of the way from its apex to its base.
    sums.cone += {volume, (apex_ + (point - apex_) * 0.75) * volume};
  }

  TopoDS_Face face_;
  BRepAdaptor_Surface surface_;
  double outwards_;
  Vec3 apex_;
  std::array<Breaks, 2> breaks_;  ///< In u and in v.
  bool isAlongV_;                 ///< Strips run the way that has fewer spans.
};

}  // namespace

bool isSweptSpline(const TopoDS_Shape& face) {
  const auto sweep = Handle(Geom_SweptSurface)::DownCast(basisOf(face));
  if (!sweep) return false;
  const Handle(Geom_Curve) profile = basisOf(sweep->BasisCurve());
  return profile->IsKind(STANDARD_TYPE(Geom_BSplineCurve)) ||
         profile->IsKind(STANDARD_TYPE(Geom_BezierCurve));
}

FaceIntegrals integralsOver(const TopoDS_Shape& face, const Vec3& apex) {
  return Quadrature(face, apex).sums;
}

}  // namespace lodestone::brep
