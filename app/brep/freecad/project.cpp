#include "app/brep/freecad/project.hpp"

#include <cstring>
#include <gp_Quaternion.hxx>

#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone::brep {
namespace {

/// A position, then a quaternion with its real part last.
using Pose = std::array<double, 7>;

gp_Trsf mapOf(const Pose& pose, const Object& owner) {
  for (const double number : pose) {
    if (!(std::abs(number) <= limits::largestNumber)) {
      fail("\"{}\" has the number {} in its placement; the limit is {:g}", owner.label, number,
           limits::largestNumber);
    }
  }
  gp_Trsf map;
  const gp_Quaternion turn(pose[3], pose[4], pose[5], pose[6]);
  if (pose[3] != 0 || pose[4] != 0 || pose[5] != 0) map.SetRotation(turn.Normalized());
  map.SetTranslationPart(gp_Vec(pose[0], pose[1], pose[2]));
  return map;
}

/// The name in a Link, LinkSub or XLink element; empty if the target is in another document.
std::string targetOf(const pugi::xml_node& link) {
  if (*link.attribute("file").value() != '\0') return {};
  for (const char* key : {"value", "obj", "name"}) {
    if (const pugi::xml_attribute name = link.attribute(key)) return name.value();
  }
  return {};
}

}  // namespace

pugi::xml_node Object::value(const char* property) const {
  return properties.find_child_by_attribute("Property", "name", property).first_child();
}

bool Object::flag(const char* property) const {
  return value(property).attribute("value").as_bool();
}

gp_XYZ Object::vector(const char* property) const {
  const auto number = [&](const char* key) { return value(property).attribute(key).as_double(); };
  return {number("valueX"), number("valueY"), number("valueZ")};
}

gp_Trsf Object::placement() const {
  const pugi::xml_node node = value(has("Placement") ? "Placement" : "LinkPlacement");
  const auto number = [&](const char* key) { return node.attribute(key).as_double(); };
  return mapOf({number("Px"), number("Py"), number("Pz"), number("Q0"), number("Q1"), number("Q2"),
                number("Q3")},
               *this);
}

bool Object::isContainer() const {
  if (has("Shape")) return false;
  return value("ElementList").first_child() || (has("Group") && !isLink());
}

Project::Project(std::string bytes) : archive_(std::move(bytes)) {
  const std::optional<std::string> text = archive_.read("Document.xml");
  if (!text) fail("it is not a FreeCAD document: the archive has no Document.xml");
  if (const auto result = xml_.load_buffer(text->data(), text->size()); !result) {
    fail("Document.xml is damaged at byte {}: {}", result.offset, result.description());
  }
  if (!xml_.child("Document")) fail("it is not a FreeCAD document: Document.xml is something else");
  readObjects();
  readVisibility();
  requireBodies();
}

void Project::readObjects() {
  const pugi::xml_node root = xml_.child("Document");
  for (const pugi::xml_node& node : root.child("Objects").children("Object")) {
    const std::string name = node.attribute("name").value();
    if (!indexOf_.emplace(name, sizeOf(objects_)).second) continue;
    objects_.push_back({.name = name, .label = name, .type = node.attribute("type").value()});
  }
  for (const pugi::xml_node& node : root.child("ObjectData").children("Object")) {
    const auto found = indexOf_.find(node.attribute("name").value());
    if (found == indexOf_.end()) continue;
    Object& object = objects_[found->second];
    object.properties = node.child("Properties");
    const std::string label = object.value("Label").attribute("value").value();
    if (!label.empty()) object.label = label;
    object.isVisible = !object.has("Visibility") || object.flag("Visibility");
  }
}

/// Before FreeCAD 0.19, only the window's half of the document says what is hidden.
void Project::readVisibility() {
  const std::string text = archive_.read("GuiDocument.xml").value_or("");
  pugi::xml_document gui;
  gui.load_buffer(text.data(), text.size());
  for (const pugi::xml_node& node : gui.child("Document").child("ViewProviderData")) {
    const auto found = indexOf_.find(node.attribute("name").value());
    const Object view{.properties = node.child("Properties")};
    if (found == indexOf_.end() || !view.has("Visibility")) continue;
    Object& object = objects_[found->second];
    if (!object.has("Visibility")) object.isVisible = view.flag("Visibility");
  }
}

void Project::requireBodies() const {
  const pugi::xml_node root = xml_.child("Document");
  const auto isDesigned = [](const Object& o) { return o.type.starts_with("PartDesign::"); };
  const auto isRecent = [](const Object& o) { return o.has("BaseFeature"); };
  const bool predatesBodies = std::any_of(objects_.begin(), objects_.end(), isDesigned) &&
                              std::none_of(objects_.begin(), objects_.end(), isRecent);
  if (predatesBodies || root.child("Features")) {
    fail(
        "it was saved by FreeCAD {}, which is too old; open it in FreeCAD 0.17 or later, choose "
        "Part Design > Migrate, and save it",
        root.attribute("ProgramVersion").as_string("0.16 or earlier"));
  }
}

Objects Project::links(const Object& object, const char* property) const {
  Objects targets;
  const auto follow = [&](const pugi::xml_node& node) {
    const auto found = indexOf_.find(targetOf(node));
    if (found != indexOf_.end()) targets.push_back(&objects_[found->second]);
  };
  const pugi::xml_node value = object.value(property);
  const std::string_view element = value.name();
  if (element.find("Link") == std::string_view::npos) return targets;
  if (element.ends_with("List")) {
    for (const pugi::xml_node& item : value) follow(item);
  } else {
    follow(value);
  }
  return targets;
}

const Object* Project::link(const Object& object, const char* property) const {
  const Objects targets = links(object, property);
  return targets.empty() ? nullptr : targets.front();
}

std::vector<gp_Trsf> Project::placements(const Object& object, const char* property) const {
  // A 32-bit count, then the poses.
  const std::string bytes =
      archive_.read(object.value(property).attribute("file").value()).value_or("");
  if (bytes.size() / sizeof(Pose) > limits::instances) {
    fail("\"{}\" has more elements than the limit of {}", object.label, limits::instances);
  }
  std::vector<gp_Trsf> maps;
  for (std::size_t at = 4; at + sizeof(Pose) <= bytes.size(); at += sizeof(Pose)) {
    Pose pose;
    std::memcpy(pose.data(), bytes.data() + at, sizeof pose);
    maps.push_back(mapOf(pose, object));
  }
  return maps;
}

TopoDS_Shape Project::shape(const Object& object, const char* property) const {
  return within(fmt::format("\"{}\"", object.label), [&] {
    const auto bytes = archive_.read(object.value(property).attribute("file").value());
    return bytes && !bytes->empty() ? decodeBrep(*bytes) : TopoDS_Shape();
  });
}

const Solids& Project::solids(const Object& object, const char* property) const {
  const std::string file = object.value(property).attribute("file").value();
  if (!solidsInFile_.contains(file)) solidsInFile_.emplace(file, solidsOf(shape(object, property)));
  return solidsInFile_.at(file);
}

}  // namespace lodestone::brep
