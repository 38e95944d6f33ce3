#include "app/brep/freecad/project.hpp"

#include <cstring>
#include <gp_Quaternion.hxx>

#include "core/base/error.hpp"
#include "core/base/files.hpp"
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

template <class Item>
std::vector<Item> itemsOf(const Object& object, const char* property) {
  const std::string bytes = object.listBytes(property);
  std::vector<Item> items(bytes.size() / sizeof(Item));
  if (items.size() > limits::instances) {
    fail("\"{}\" has more elements than the limit of {}", object.label, limits::instances);
  }
  if (!items.empty()) std::memcpy(items.data(), bytes.data(), items.size() * sizeof(Item));
  return items;
}

}  // namespace

pugi::xml_node Object::value(const char* property) const {
  return properties.find_child_by_attribute("Property", "name", property).first_child();
}

bool Object::flag(const char* property) const {
  return value(property).attribute("value").as_bool();
}

double Object::number(const char* property) const {
  return value(property).attribute("value").as_double();
}

gp_XYZ Object::vector(const char* property) const {
  const auto at = [&](const char* key) { return value(property).attribute(key).as_double(); };
  return {at("valueX"), at("valueY"), at("valueZ")};
}

gp_Trsf Object::placement() const {
  const pugi::xml_node node = value(has("Placement") ? "Placement" : "LinkPlacement");
  const auto at = [&](const char* key) { return node.attribute(key).as_double(); };
  return mapOf({at("Px"), at("Py"), at("Pz"), at("Q0"), at("Q1"), at("Q2"), at("Q3")}, *this);
}

Objects Object::links(const char* property) const {
  Objects targets;
  const auto follow = [&](const pugi::xml_node& node) {
    if (const Object* target = project->find(targetOf(node))) targets.push_back(target);
  };
  const pugi::xml_node node = value(property);
  const std::string_view element = node.name();
  if (element.find("Link") == std::string_view::npos) return targets;
  if (element.ends_with("List")) {
    for (const pugi::xml_node& item : node) follow(item);
  } else {
    follow(node);
  }
  return targets;
}

const Object* Object::link(const char* property) const {
  const Objects targets = links(property);
  return targets.empty() ? nullptr : targets.front();
}

std::vector<std::string> Object::subnames(const char* property) const {
  std::vector<std::string> names{value(property).attribute("sub").value()};
  for (const pugi::xml_node& sub : value(property).children("Sub")) {
    names.emplace_back(sub.attribute("value").value());
  }
  std::erase(names, "");
  return names;
}

std::string Object::listBytes(const char* property) const {
  std::string bytes =
      project->archive_.read(value(property).attribute("file").value()).value_or("");
  return bytes.erase(0, sizeof(std::uint32_t));
}

std::vector<double> Object::numbers(const char* property) const {
  return itemsOf<double>(*this, property);
}

std::vector<gp_Trsf> Object::placements(const char* property) const {
  std::vector<gp_Trsf> maps;
  for (const Pose& pose : itemsOf<Pose>(*this, property)) maps.push_back(mapOf(pose, *this));
  return maps;
}

std::vector<Vec3> Object::vectors(const char* property) const {
  std::vector<Vec3> list;
  for (const auto& [x, y, z] : itemsOf<std::array<double, 3>>(*this, property)) {
    list.push_back({x, y, z});
  }
  return list;
}

TopoDS_Shape Object::shape(const char* property) const {
  return within(fmt::format("\"{}\"", label), [&] {
    const auto bytes = project->archive_.read(value(property).attribute("file").value());
    return bytes && !bytes->empty() ? decodeBrep(*bytes) : TopoDS_Shape();
  });
}

const Solids& Object::solids(const char* property) const {
  const std::string file = value(property).attribute("file").value();
  std::map<std::string, Solids>& known = project->solidsInFile_;
  if (!known.contains(file)) known.emplace(file, solidsOf(shape(property)));
  return known.at(file);
}

bool Object::isContainer() const {
  // Assembly3's groups also store the shape of what they hold.
  if (has("Shape")) return has("Group") && has("VisibilityList") && !isLink();
  if (value("ElementList").first_child()) return true;
  // A sub-assembly is a link that holds its own copies of the parts, which may have moved.
  return isLink() ? !value("Group").first_child().empty() : has("Group");
}

bool Library::has(const std::filesystem::path& path) const {
  task_.uses(path);
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored);
}

const Project& Library::open(const std::filesystem::path& path) {
  std::error_code ignored;
  std::unique_ptr<Project>& project = projects_[std::filesystem::canonical(path, ignored)];
  if (!project) project = std::make_unique<Project>(path, *this);
  return *project;
}

Project::Project(std::filesystem::path path, Library& library)
    : path_(std::move(path)), library_(library), archive_(readFile(path_)) {
  const std::optional<std::string> text = archive_.read("Document.xml");
  if (!text) fail("it is not a FreeCAD document: the archive has no Document.xml");
  if (const auto result = xml_.load_buffer(text->data(), text->size()); !result) {
    fail("Document.xml is damaged at byte {}: {}", result.offset, result.description());
  }
  if (!xml_.child("Document")) fail("it is not a FreeCAD document: Document.xml is something else");
  if (xml_.child("Document").child("Features")) {
    fail("it is too old to read; open it in FreeCAD 0.17 or later, and save it");
  }
  readObjects();
  readVisibility();
}

void Project::readObjects() {
  const pugi::xml_node root = xml_.child("Document");
  for (const pugi::xml_node& node : root.child("Objects").children("Object")) {
    const std::string name = node.attribute("name").value();
    if (!indexOf_.emplace(name, sizeOf(objects_)).second) continue;
    objects_.push_back(
        {.name = name, .label = name, .type = node.attribute("type").value(), .project = this});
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

const Object* Project::find(const std::string& name) const {
  const auto found = indexOf_.find(name);
  return found == indexOf_.end() ? nullptr : &objects_[found->second];
}

const Project& Project::linked(std::string file) const {
  std::replace(file.begin(), file.end(), '\\', '/');
  const std::filesystem::path folder = path_.parent_path();
  // Documents that were sent together often end up in one folder.
  for (const auto& path : {folder / file, folder / std::filesystem::path(file).filename()}) {
    if (!library_.has(path)) continue;
    return *within(file, [&] { return &library_.open(path); });
  }
  fail("the document {} is missing", file);
}

bool Project::predatesBodies() const {
  // Only since bodies does a feature name the one before it.
  return std::any_of(objects_.begin(), objects_.end(), [](const Object& object) {
    const bool isSolid =
        object.type == "PartDesign::Pad" || object.type == "PartDesign::Revolution";
    return isSolid && !object.has("BaseFeature");
  });
}

}  // namespace lodestone::brep
