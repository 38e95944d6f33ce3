#include "app/brep/recognize/naming.hpp"

#include <fmt/core.h>

#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <TopoDS.hxx>
#include <gp_Ax3.hxx>
#include <gp_Lin.hxx>

#include "core/base/fingerprint.hpp"
#include "core/base/text.hpp"

namespace lodestone::brep {
namespace {

using Type = Surface::Type;

/// Of the volume. A larger lump is a limb of the part, which no rule for ribs or bosses should
/// drop.
constexpr double largestDetail = 0.15;

std::string text(double length) {
  return formatNumber(length, 4);
}

struct Extent {
  double length = 0;
  double width = 0;
  double depth = 0;
};

/// With the depth along `normal`, and the length along the longest straight edge across it.
Extent extentOf(const Solids& solids, const gp_Dir& normal) {
  gp_Ax3 frame(gp_Pnt(), normal);
  double longest = 0;
  for (const TopoDS_Shape& edge : subshapesOf(compoundOf(solids), TopAbs_EDGE)) {
    if (BRep_Tool::Degenerated(TopoDS::Edge(edge))) continue;
    const BRepAdaptor_Curve curve(TopoDS::Edge(edge));
    const double span = curve.LastParameter() - curve.FirstParameter();
    if (curve.GetType() != GeomAbs_Line || span <= longest) continue;
    if (!curve.Line().Direction().IsNormal(normal, 1e-3)) continue;
    longest = span;
    frame.SetXDirection(curve.Line().Direction());
  }
  gp_Trsf toFrame;
  toFrame.SetTransformation(frame);
  Bnd_Box box;
  BRepBndLib::AddOptimal(compoundOf(solids).Moved(toFrame), box, false, false);
  const Vec3 size = vectorOf(box.CornerMax().XYZ() - box.CornerMin().XYZ());
  return {std::max(size.x, size.y), std::min(size.x, size.y), size.z};
}

/// The way that a feature faces: that of a flat host which one of its own faces is opposite to, or
/// else of any flat host.
gp_Dir outwardsOf(const Peel& peel) {
  std::optional<gp_Dir> best;
  double widestFloor = -1;
  for (const Surface& host : peel.hosts) {
    if (!host.isFlat()) continue;
    double floor = 0;
    for (const FaceFacts& face : peel.faces) {
      const bool isFloor = face.surface.isFlat() &&
                           face.surface.axis.Direction().IsEqual(host.axis.Direction(), 1e-3);
      if (isFloor) floor += face.area;
    }
    if (floor <= widestFloor) continue;
    best = host.axis.Direction();
    widestFloor = floor;
  }
  return best.value_or(peel.faces.front().surface.axis.Direction());
}

void nameHole(Stage& stage, const Peel& peel) {
  const Surface* shaft = nullptr;
  std::vector<double> diameters;
  for (const FaceFacts& face : peel.faces) {
    if (face.surface.type != Type::Cylinder) continue;
    if (shaft == nullptr || face.surface.radius < shaft->radius) shaft = &face.surface;
    diameters.push_back(tidied(2 * face.surface.radius));
  }
  std::sort(diameters.begin(), diameters.end());
  diameters.erase(std::unique(diameters.begin(), diameters.end()), diameters.end());

  // A cone that reaches wider than the shaft is a countersink, and a narrower one a drill's point.
  bool isSunk = false;
  double pointLength = 0;
  for (const FaceFacts& face : peel.faces) {
    if (face.surface.type != Type::Cone) continue;
    Bounds range;
    for (const Vec3& point : face.samples) {
      range.include(Vec3{gp_Lin(shaft->axis).Distance(gp_Pnt(xyzOf(point))),
                         xyzOf(point).Dot(shaft->axis.Direction().XYZ()), 0});
    }
    isSunk = isSunk || range.max.x > 1.001 * shaft->radius;
    if (range.max.x <= 1.001 * shaft->radius) pointLength = range.size().y;
  }
  const double depth = extentOf(peel.volume.solids, shaft->axis.Direction()).depth - pointLength;
  stage.label =
      fmt::format("Hole ⌀{} {}", text(peel.size), peel.mouths > 1 ? "through" : "× " + text(depth));
  std::vector<std::string> steps;
  for (std::size_t i = 1; i < diameters.size(); ++i) {
    stage.label += ", counterbore ⌀" + text(diameters[i]);
    steps.push_back(formatNumber(diameters[i]));
  }
  if (isSunk) stage.label += ", countersunk";
  if (!steps.empty()) stage.properties["counterbores"] = join(steps, " ");
}

bool hasOpposites(const std::vector<Surface>& surfaces) {
  for (const Surface& a : surfaces) {
    for (const Surface& b : surfaces) {
      if (a.isFlat() && b.isFlat() && a.axis.IsOpposite(b.axis, 0.2)) return true;
    }
  }
  return false;
}

/// By how many sides it is open on, and whether it has walls that face each other.
std::string kindOfCut(const Peel& peel, const Extent& extent) {
  constexpr std::size_t mostFacesOfASlot = 7;
  std::vector<Surface> walls;
  walls.reserve(peel.faces.size());
  for (const FaceFacts& face : peel.faces) walls.push_back(face.surface);
  const bool isLong = extent.length > 2.5 * extent.width;
  const bool isEnclosed = peel.hosts.size() == 1 || peel.mouths > 1;
  if (isEnclosed) {
    const auto isRoundEnd = [](const Surface& s) { return s.type == Type::Cylinder && s.turn > 3; };
    const bool isObround = std::count_if(walls.begin(), walls.end(), isRoundEnd) == 2;
    return (isLong || isObround) && walls.size() <= mostFacesOfASlot ? "slot" : "pocket";
  }
  if (walls.size() > mostFacesOfASlot) return peel.hosts.size() <= 3 ? "pocket" : "cut";
  if (walls.size() == 1 && !walls[0].isHollow) return "cut";
  if (hasOpposites(walls)) return isLong || hasOpposites(peel.hosts) ? "slot" : "notch";
  return walls.size() == 2 && walls[0].isFlat() && walls[1].isFlat() ? "step" : "notch";
}

void nameByForm(Stage& stage, const Peel& peel) {
  const Extent extent = extentOf(peel.volume.solids, outwardsOf(peel));
  const bool adds = peel.volume.op == Operation::Add;
  std::string sizes = fmt::format("{} × {}", text(extent.length), text(extent.width));
  const std::vector<double> diameters = diametersOf(peel.volume.solids.front());
  stage.size = extent.width;
  if (!stage.kind.empty()) {
    stage.size = stage.kind == "text" ? extent.width : std::min(extent.width, extent.depth);
  } else if (!adds) {
    stage.kind = kindOfCut(peel, extent);
    if (stage.kind == "step") stage.size = extent.depth;
  } else if (!diameters.empty()) {
    stage.kind = "boss";
    stage.size = diameters.back();
    sizes = "⌀" + text(diameters.back());
  } else if (peel.share > largestDetail) {
    stage.kind = "addition";
  } else if (3.5 * extent.width <= extent.length && extent.depth >= extent.width) {
    stage.kind = "rib";
  } else {
    stage.kind = peel.faces.size() > 2 && peel.mouths == 1 ? "boss" : "addition";
  }
  if (stage.kind == "cut" || stage.kind == "addition") stage.size.reset();
  std::string noun = stage.kind == "text" ? "Lettering" : stage.kind;
  noun[0] = static_cast<char>(std::toupper(noun[0]));
  const bool isThrough = !adds && peel.mouths > 1 && stage.kind != "text";
  stage.label =
      fmt::format("{} {} {}", noun, sizes, isThrough ? "through" : "× " + text(extent.depth));
}

}  // namespace

Stage stageOf(const Peel& peel) {
  Stage stage{
      .kind = peel.kind, .size = peel.size, .tools = {{peel.volume.op, peel.volume.solids}}};
  stage.tools.front().peel = peel.number;
  if (peel.isRestOfRoundEnd) stage.kind.clear();
  if (stage.kind == "hole") {
    nameHole(stage, peel);
  } else if (stage.kind == "fillet") {
    stage.label = "Fillet R" + text(peel.size);
  } else if (stage.kind == "chamfer") {
    stage.label = "Chamfer " + text(peel.size);
  } else {
    nameByForm(stage, peel);
  }
  if (stage.size) stage.size = tidied(*stage.size);

  // The shift keeps round coordinates away from where rounding could go either way.
  const Vec3 at = centroidForNaming(peel.volume.solids) * 20 + Vec3{0.137, 0.137, 0.137};
  const Fingerprint place = fingerprintOf(
      fmt::format("{} {} {}", std::lround(at.x), std::lround(at.y), std::lround(at.z)));
  // By what it came off as, so that a better name for it leaves its id valid.
  stage.id =
      fmt::format("{}-{:04x}", peel.kind.empty() ? stage.kind : peel.kind, place[0] & 0xffff);
  return stage;
}

}  // namespace lodestone::brep
