#include "app/brep/freecad/references.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <TopoDS.hxx>
#include <gp_Circ.hxx>
#include <gp_Lin.hxx>
#include <gp_Pln.hxx>

#include "core/base/error.hpp"
#include "core/base/text.hpp"

namespace lodestone::brep {
namespace {

struct Reference {
  const Object* target = nullptr;
  std::string element;  ///< Such as "Edge12" or "H_Axis"; empty for the whole target.
};

Reference referenceIn(const Object& feature, const char* property) {
  const Object* target = feature.link(property);
  if (target == nullptr) fail("its {} refers to nothing in this document", property);
  return {target, join(feature.subnames(property))};
}

/// The item that a name such as "Edge12" counts to, from `first`. No number is 0.
template <class Item>
std::optional<Item> numbered(const std::vector<Item>& items, const std::string& name, int first) {
  constexpr std::size_t letters = 4;  // Of "Face", "Edge" and "Axis".
  const double index = parseNumber(name.substr(letters)).value_or(0) - first;
  if (index < 0 || index >= static_cast<double>(items.size())) return std::nullopt;
  return items[static_cast<std::size_t>(index)];
}

bool isConstruction(const pugi::xml_node& geometry) {
  if (geometry.child("Construction").attribute("value").as_bool()) return true;
  // Some versions say so only in the last but one of these bits.
  const std::string_view flags =
      geometry.child("GeoExtensions")
          .find_child_by_attribute("type", "Sketcher::SketchGeometryExtension")
          .attribute("geometryModeFlags")
          .value();
  return flags.ends_with("10") || flags.ends_with("11");
}

std::vector<gp_Ax1> constructionLinesOf(const Object& sketch) {
  std::vector<gp_Ax1> lines;
  for (const pugi::xml_node& geometry : sketch.value("Geometry").children("Geometry")) {
    const pugi::xml_node line = geometry.child("LineSegment");
    if (!line || !isConstruction(geometry)) continue;
    const auto at = [&](const char* key) { return line.attribute(key).as_double(); };
    const gp_Pnt start(at("StartX"), at("StartY"), 0);
    lines.emplace_back(start, gp_Vec(start, gp_Pnt(at("EndX"), at("EndY"), 0)));
  }
  return lines;
}

/// In the sketch's own coordinates.
std::optional<gp_Ax1> lineInSketch(const Reference& to) {
  if (to.element == "H_Axis") return gp::OX();
  if (to.element == "V_Axis") return gp::OY();
  if (!to.element.starts_with("Axis")) return std::nullopt;
  return numbered(constructionLinesOf(*to.target), to.element, 0);
}

std::optional<gp_Ax1> axisOfFace(const Reference& to) {
  const auto face = numbered(facesOf(to.target->shape()), to.element, 1);
  if (!face) return std::nullopt;
  // FreeCAD takes the plane's own normal, whichever side of it the material is on.
  const BRepAdaptor_Surface surface(TopoDS::Face(*face));
  return surface.GetType() == GeomAbs_Plane ? std::optional(surface.Plane().Axis()) : std::nullopt;
}

std::optional<gp_Ax1> axisOfEdge(const Reference& to) {
  const auto edge = numbered(subshapesOf(to.target->shape(), TopAbs_EDGE), to.element, 1);
  if (!edge) return std::nullopt;
  const BRepAdaptor_Curve curve(TopoDS::Edge(*edge));
  if (curve.GetType() == GeomAbs_Line) return curve.Line().Position();
  return curve.GetType() == GeomAbs_Circle ? std::optional(curve.Circle().Axis()) : std::nullopt;
}

/// The lines and planes of a coordinate system are placed within it.
gp_Ax1 axisOfDatum(const Object& datum) {
  gp_Ax1 axis = (datum.type == "App::Line" ? gp::OX() : gp::OZ()).Transformed(datum.placement());
  for (const Object& system : datum.project->objects()) {
    if (std::ranges::count(system.links("OriginFeatures"), &datum) > 0) {
      axis.Transform(system.placement());
    }
  }
  return axis;
}

std::optional<gp_Ax1> axisAt(const Reference& to) {
  const Object& target = *to.target;
  for (const Object* datum : target.links("OriginFeatures")) {
    const std::string role = datum->value("Role").attribute("value").value();
    if (!role.empty() && to.element.starts_with(role)) return axisOfDatum(*datum);
  }
  const bool isDatum = target.type == "PartDesign::Line" || target.type == "PartDesign::Plane";
  if (isDatum || to.element.empty() || to.element == "N_Axis") return axisOfDatum(target);
  if (to.element.starts_with("Face")) return axisOfFace(to);
  if (to.element.starts_with("Edge")) return axisOfEdge(to);
  const std::optional<gp_Ax1> line = lineInSketch(to);
  return line ? std::optional(line->Transformed(target.placement())) : std::nullopt;
}

}  // namespace

gp_Ax1 axisOf(const Object& feature, const char* property) {
  const Reference to = referenceIn(feature, property);
  const std::optional<gp_Ax1> axis = axisAt(to);
  if (!axis) {
    fail("its {} is \"{}\" of \"{}\", which is no line, circle or plane", property, to.element,
         to.target->label);
  }
  return *axis;
}

gp_Ax1 mirrorNormalOf(const Object& feature, const char* property) {
  const Reference to = referenceIn(feature, property);
  const std::optional<gp_Ax1> line = lineInSketch(to);
  if (!line) return axisOf(feature, property);
  return gp_Ax1(line->Location(), gp::DZ().Crossed(line->Direction()))
      .Transformed(to.target->placement());
}

}  // namespace lodestone::brep
