#include "app/brep/kernel/surfaces.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepTools.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <GeomLProp_SLProps.hxx>
#include <IntTools_Context.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopoDS.hxx>
#include <gp_Lin.hxx>
#include <map>
#include <numbers>
#include <utility>

#include "core/base/text.hpp"

namespace lodestone::brep {
namespace {

constexpr double sameAngle = 1e-5;
constexpr double samePlace = 1e-4;

}  // namespace

Surface::Surface(const TopoDS_Shape& face) {
  const BRepAdaptor_Surface surface(TopoDS::Face(face));
  const auto take = [&](Type found, const gp_Ax3& frame, double size) {
    type = found;
    axis = frame.Axis();
    radius = size;
    // In a right-handed frame, the surface's own normal points along or away from the axis.
    isHollow = (face.Orientation() == TopAbs_REVERSED) == frame.Direct();
    turn = surface.LastUParameter() - surface.FirstUParameter();
  };
  switch (surface.GetType()) {
    case GeomAbs_Plane:
      take(Type::Plane, surface.Plane().Position(), 0);
      if (std::exchange(isHollow, false)) axis.Reverse();
      break;
    case GeomAbs_Cylinder:
      take(Type::Cylinder, surface.Cylinder().Position(), surface.Cylinder().Radius());
      break;
    case GeomAbs_Cone:
      take(Type::Cone, surface.Cone().Position(), 0);
      axis.SetLocation(surface.Cone().Apex());
      spread = std::abs(surface.Cone().SemiAngle());
      break;
    case GeomAbs_Sphere:
      take(Type::Sphere, surface.Sphere().Position(), surface.Sphere().Radius());
      break;
    case GeomAbs_Torus:
      take(Type::Torus, surface.Torus().Position(), surface.Torus().MinorRadius());
      spread = surface.Torus().MajorRadius();
      break;
    default:
      break;
  }
}

bool Surface::isSameAs(const Surface& other) const {
  if (type != other.type || isHollow != other.isHollow || !isRoundAbout(other.axis)) return false;
  const gp_XYZ offset = other.axis.Location().XYZ() - axis.Location().XYZ();
  const double along = std::abs(offset.Dot(axis.Direction().XYZ()));
  if (isFlat()) return along < samePlace && axis.Direction().Dot(other.axis.Direction()) > 0;
  return std::abs(radius - other.radius) + std::abs(spread - other.spread) < samePlace &&
         (type == Type::Cylinder || offset.Modulus() < samePlace);
}

bool Surface::isRoundAbout(const gp_Ax1& line) const {
  if (type == Type::Free) return false;
  return (type == Type::Sphere || axis.IsParallel(line, sameAngle)) &&
         (isFlat() || gp_Lin(line).Distance(axis.Location()) < samePlace);
}

double Surface::heightOf(const Vec3& point) const {
  if (isFlat()) return (xyzOf(point) - axis.Location().XYZ()).Dot(axis.Direction().XYZ());
  const double height = gp_Lin(axis).Distance(gp_Pnt(xyzOf(point))) - radius;
  return isHollow ? -height : height;
}

Vec3 normalAt(const TopoDS_Shape& face, const Vec3& point) {
  const Handle(Geom_Surface) surface = BRep_Tool::Surface(TopoDS::Face(face));
  const gp_Pnt2d at = ShapeAnalysis_Surface(surface).ValueOfUV(xyzOf(point), samePlace);
  GeomLProp_SLProps local(surface, at.X(), at.Y(), 1, 1e-9);
  if (!local.IsNormalDefined()) return {};
  return vectorOf(local.Normal().XYZ()) * (face.Orientation() == TopAbs_REVERSED ? -1 : 1);
}

std::vector<Vec3> pointsIn(const TopoDS_Shape& face, int across) {
  constexpr int finestGrid = 40;
  const BRepAdaptor_Surface surface(TopoDS::Face(face));
  const BRepTopAdaptor_FClass2d region(TopoDS::Face(face.Oriented(TopAbs_FORWARD)), 1e-7);
  std::vector<Vec3> points;
  for (int grid = across; points.empty() && grid <= finestGrid; grid *= 3) {
    for (int i = 0; i < grid * grid && std::ssize(points) < across * across; ++i) {
      // Steps of no simple ratio, which do not fall in with the face's facets or its symmetry.
      const double s = std::fmod(0.37 + i * 0.7548776662, 1);
      const double t = std::fmod(0.43 + i * 0.5698402910, 1);
      const gp_Pnt2d at(std::lerp(surface.FirstUParameter(), surface.LastUParameter(), s),
                        std::lerp(surface.FirstVParameter(), surface.LastVParameter(), t));
      if (region.Perform(at) != TopAbs_IN) continue;
      points.push_back(vectorOf(surface.Value(at.X(), at.Y()).XYZ()));
    }
  }
  return points;
}

double shareOn(const TopoDS_Shape& face, const Shapes& others, double tolerance) {
  if (others.empty()) return 0;
  const std::vector<Vec3> points = pointsIn(face, 4);
  IntTools_Context context;
  const auto count = std::ranges::count_if(points, [&](const Vec3& point) {
    return std::ranges::any_of(others, [&](const TopoDS_Shape& other) {
      return context.IsValidPointForFace(xyzOf(point), TopoDS::Face(other), tolerance);
    });
  });
  return count == 0 ? 0 : static_cast<double>(count) / static_cast<double>(points.size());
}

std::vector<double> diametersOf(const TopoDS_Shape& solid) {
  const Shapes faces = facesOf(solid);
  const std::vector<Surface> surfaces(faces.begin(), faces.end());
  const auto isWall = [](const Surface& s) {
    return s.type == Surface::Type::Cylinder && !s.isHollow;
  };
  const auto widest = std::max_element(surfaces.begin(), surfaces.end(), [&](auto& a, auto& b) {
    return std::pair(isWall(a), a.turn) < std::pair(isWall(b), b.turn);
  });
  if (widest == surfaces.end() || !isWall(*widest)) return {};

  std::map<double, double> turnAt;
  int ends = 0;
  for (const Surface& surface : surfaces) {
    const bool isCylinder = surface.type == Surface::Type::Cylinder;
    const bool isRound = surface.isRoundAbout(widest->axis);
    const double slope = std::abs(surface.axis.Direction().Dot(widest->axis.Direction()));
    const bool isSide = !isRound && (isCylinder ? slope > 0.999 : surface.isFlat() && slope < 0.01);
    if (isSide || (isRound && isCylinder && surface.isHollow)) return {};
    if (isRound && isCylinder) turnAt[tidied(2 * surface.radius)] += surface.turn;
    ends += !isRound;
  }
  constexpr int mostOddEnds = 6;
  if (ends > mostOddEnds) return {};
  std::vector<double> diameters;
  for (const auto& [diameter, turn] : turnAt) {
    if (turn > 1.99 * std::numbers::pi) diameters.push_back(diameter);
  }
  return diameters;
}

double tidied(double length) {
  return parseNumber(formatNumber(length, 5)).value_or(length);
}

}  // namespace lodestone::brep
