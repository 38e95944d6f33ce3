#include "app/brep/freecad/transformations.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <TopoDS.hxx>
#include <gp_Circ.hxx>
#include <gp_Lin.hxx>
#include <numbers>

#include "app/brep/kernel/surfaces.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"

namespace lodestone::brep {
namespace {

using Maps = std::vector<gp_Trsf>;

/// "Face3" or "Edge12" of an object's shape; a null shape if `name` is no such thing.
TopoDS_Shape elementOf(const Object& object, const std::string& name) {
  if (!name.starts_with("Face") && !name.starts_with("Edge")) return {};
  const Shapes all = subshapesOf(object.shape(), name[0] == 'F' ? TopAbs_FACE : TopAbs_EDGE);
  const double number = parseNumber(name.substr(4)).value_or(0);
  const bool exists = number >= 1 && number <= static_cast<double>(all.size());
  return exists ? all[static_cast<std::size_t>(number) - 1] : TopoDS_Shape();
}

/// The line, or the normal of the plane, that a property refers to.
std::optional<gp_Ax1> axisOf(const Object& pattern, const char* property) {
  const Object* target = pattern.link(property);
  if (target == nullptr) return std::nullopt;
  const std::string name = join(pattern.subnames(property));
  if (const TopoDS_Shape element = elementOf(*target, name); !element.IsNull()) {
    if (element.ShapeType() == TopAbs_FACE) return Surface(element).axis;
    const BRepAdaptor_Curve curve(TopoDS::Edge(element));
    if (curve.GetType() == GeomAbs_Line) return curve.Line().Position();
    return curve.GetType() == GeomAbs_Circle ? std::optional(curve.Circle().Axis()) : std::nullopt;
  }
  // A sketch's axis stands for the mirror that contains it.
  const bool isMirror = pattern.type == "PartDesign::Mirrored";
  gp_Ax1 own = target->type == "App::Line" ? gp::OX() : gp::OZ();
  if (name == "H_Axis") own = isMirror ? gp::OY() : gp::OX();
  if (name == "V_Axis") own = isMirror ? gp::OX() : gp::OY();
  return own.Transformed(target->placement());
}

/// With the identity first.
Maps mapsOf(const Object& pattern) {
  const bool isMirror = pattern.type == "PartDesign::Mirrored";
  const bool isPolar = pattern.type == "PartDesign::PolarPattern";
  const auto axis = axisOf(pattern, isMirror ? "MirrorPlane" : isPolar ? "Axis" : "Direction");
  const double count = isMirror ? 2 : pattern.number("Occurrences");
  if (!axis || !(count >= 1 && count <= limits::instances)) return {};

  Maps maps(static_cast<std::size_t>(count));
  const double span = pattern.number(isPolar ? "Angle" : "Length");
  const double gaps = isPolar && span == 360 ? count : count - 1;
  for (std::size_t i = 1; i < maps.size(); ++i) {
    const double amount = (pattern.flag("Reversed") ? -span : span) * static_cast<double>(i) / gaps;
    if (isMirror) {
      maps[i].SetMirror(gp_Ax2(axis->Location(), axis->Direction()));
    } else if (isPolar) {
      maps[i].SetRotation(*axis, amount * std::numbers::pi / 180);
    } else {
      maps[i].SetTranslation(gp_Vec(axis->Direction()) * amount);
    }
  }
  return maps;
}

}  // namespace

std::vector<gp_Trsf> copiesMadeBy(const Object& feature) {
  if (!feature.has("Originals")) return {};
  Maps maps(1);
  for (const Object* step :
       feature.has("Transformations") ? feature.links("Transformations") : Objects{&feature}) {
    Maps product;
    for (const gp_Trsf& outer : unlessKernelFails([&] { return mapsOf(*step); })) {
      for (const gp_Trsf& inner : maps) product.push_back(outer * inner);
      if (product.size() > limits::instances) return {};
    }
    maps = std::move(product);
  }
  return maps.empty() ? maps : Maps(maps.begin() + 1, maps.end());
}

}  // namespace lodestone::brep
