#include "app/brep/freecad/components.hpp"

#include <gp_Ax2.hxx>
#include <set>

#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/model/document.hpp"

namespace lodestone::brep {
namespace {

using ObjectSet = std::set<const Object*>;

Objects linksOf(const Project& project, const Object& object,
                std::initializer_list<const char*> properties) {
  Objects all;
  for (const char* property : properties) {
    for (const Object* target : project.links(object, property)) all.push_back(target);
  }
  return all;
}

Objects membersOf(const Project& project, const Object& object) {
  return object.isLink() ? project.links(object, "ElementList")
                         : linksOf(project, object, {"Group", "ElementList"});
}

/// Objects that live on only inside another.
ObjectSet consumedObjects(const Project& project) {
  ObjectSet consumed;
  for (const Object& object : project.objects()) {
    const auto consume = [&](const Objects& list) { consumed.insert(list.begin(), list.end()); };
    if (object.isBody()) {
      consume(linksOf(project, object, {"Group", "Model"}));
      // A body that was cloned stays in view; one that was built upon is hidden.
      const Object* base = project.link(object, "BaseFeature");
      if (base != nullptr && !(base->isBody() && base->isVisible)) consumed.insert(base);
    } else if (object.type == "PartDesign::Boolean") {
      consume(linksOf(project, object, {"Group", "Bodies"}));
    } else if (object.type.starts_with("Part::") &&
               (object.isLink() || !project.solids(object).empty())) {
      consume(operandsOf(project, object));
      // Mirrors, arrays and scripted objects may stand beside their sources or replace them.
      for (const Object* source :
           linksOf(project, object, {"Base", "Source", "Objects", "Tool", "Tools", "Shapes"})) {
        if (!source->isVisible) consumed.insert(source);
      }
    }
  }
  return consumed;
}

gp_Trsf scaleOf(const Object& link, const Task& task) {
  gp_XYZ factors = link.vector("ScaleVector");
  if (!link.has("ScaleVector")) {
    const double factor = link.value("Scale").attribute("value").as_double(1);
    factors = {factor, factor, factor};
  }
  gp_Trsf map;
  const double size = std::abs(factors.X());
  if (size == 0 || std::abs(factors.Y()) != size || std::abs(factors.Z()) != size) {
    task.warn(
        fmt::format("link \"{}\" is scaled unevenly, and is read unscaled; in FreeCAD, make a "
                    "simple copy of it",
                    link.label));
    return map;
  }
  if (size != 1) map.SetScale(gp_Pnt(), size);
  for (int axis = 1; axis <= 3; ++axis) {
    if (factors.Coord(axis) > 0) continue;
    gp_Trsf mirror;
    mirror.SetMirror(gp_Ax2(gp_Pnt(), gp_Dir(axis == 1, axis == 2, axis == 3)));
    map *= mirror;
  }
  return map;
}

std::vector<Component> targetsOf(const Project& project, const Object& link, const Task& task) {
  const char* property = link.has("LinkedObject") ? "LinkedObject" : "Base";
  const Object* target = project.link(link, property);
  if (target == nullptr) {
    const std::string file = link.value(property).attribute("file").value();
    task.warn(fmt::format(
        "link \"{}\" is left out: {}", link.label,
        file.empty() ? "it leads nowhere" : "its shape is in " + file + "; open that document"));
    return {};
  }
  const gp_Trsf own = link.flag("LinkTransform") ? target->placement() : gp_Trsf();
  const gp_Trsf scale = scaleOf(link, task);
  if (link.value(link.has("Count") ? "Count" : "ElementCount").attribute("value").as_int() == 0) {
    return {{target, target->label, scale * own}};
  }
  std::vector<Component> elements;
  for (const gp_Trsf& element : project.placements(link, "PlacementList")) {
    elements.push_back({target, target->label, scale * element * own});
  }
  return elements;
}

/// Walks from the top of FreeCAD's tree down to the solids.
class PartFinder {
 public:
  PartFinder(const Project& project, const Task& task)
      : project_(project), task_(task), consumed_(consumedObjects(project)) {
    for (const Object& object : project.objects()) {
      if (!object.isContainer()) continue;
      for (const Object* member : membersOf(project, object)) containerOf_[member] = &object;
    }
  }

  std::vector<Component> topLevel() {
    for (const Object& object : project_.objects()) {
      if (containerOf_.contains(&object) || consumed_.contains(&object)) continue;
      visit({&object, object.label, object.placement()}, "", 0);
    }
    return parts_;
  }

  /// An object where it stands in the document, even if it was consumed.
  Component inPlace(const Object& object, const std::string& name) const {
    Component component{&object, name, object.placement()};
    ObjectSet seen;
    for (auto outer = containerOf_.find(&object);
         outer != containerOf_.end() && seen.insert(outer->second).second;
         outer = containerOf_.find(outer->second)) {
      component.map.PreMultiply(outer->second->placement());
    }
    return component;
  }

 private:
  /// What is reached through a link is named after the link, as `prefix` holds it.
  void visit(const Component& component, const std::string& prefix, int depth) {
    const Object& object = *component.object;
    if (depth > limits::groupNesting) fail("\"{}\" contains itself", object.label);
    if (++visits_ > limits::features)
      fail("it has more objects than the limit of {}", limits::features);
    if (!object.isContainer() && (!object.isLink() || object.has("Shape"))) return take(component);

    for (const Component& inner : contentsOf(project_, object, task_)) {
      const gp_Trsf map = component.map * inner.map;
      if (!object.isContainer()) {
        visit({inner.object, component.name, map}, component.name + "/", depth + 1);
      } else if (!consumed_.contains(inner.object)) {
        visit({inner.object, prefix + inner.name, map}, prefix, depth + 1);
      }
    }
  }

  void take(Component component) {
    const Object& object = *component.object;
    const bool isDrawing = object.type.starts_with("Sketcher::") ||
                           object.type.find("Part2DObject") != std::string::npos ||
                           (object.type.starts_with("PartDesign::") && !object.isBody());
    const auto leaveOut = [&](std::string_view reason) {
      task_.warn(fmt::format("\"{}\" is left out: {}", object.label, reason));
    };
    if (!project_.solids(object).empty()) {
      component.name = names_.unique(component.name);
      parts_.push_back(std::move(component));
    } else if (object.type.starts_with("Mesh::")) {
      leaveOut("it is a mesh; export it from FreeCAD as STL, and open that");
    } else if (object.isBody() || !operandsOf(project_, object).empty()) {
      leaveOut("no solid is stored for it; recompute it in FreeCAD, and save");
    } else if (!isDrawing && object.isVisible && hasFaces(project_.shape(object))) {
      leaveOut("it is a surface, not a solid");
    }
  }

  const Project& project_;
  const Task& task_;
  ObjectSet consumed_;
  std::map<const Object*, const Object*> containerOf_;
  std::vector<Component> parts_;
  IdSource names_;
  int visits_ = 0;
};

[[noreturn]] void failUnknown(const std::string& name, const Project& project,
                              const std::vector<Component>& parts) {
  std::vector<std::string> known;
  known.reserve(parts.size());
  for (const Component& part : parts) known.push_back(part.name);
  for (const Object& object : project.objects()) {
    const bool isListed = std::find(known.begin(), known.end(), object.label) != known.end();
    if (object.isBody() && !isListed) known.push_back(object.label);
  }
  fail("there is no part \"{}\"; the parts are \"{}\"", name, join(known, "\", \""));
}

}  // namespace

Objects operandsOf(const Project& project, const Object& object) {
  static const std::set<std::string> types{
      "Part::Cut",      "Part::Fuse",   "Part::MultiFuse", "Part::Common",    "Part::MultiCommon",
      "Part::Compound", "Part::Fillet", "Part::Chamfer",   "Part::Thickness", "Part::Compound2"};
  if (object.type == "Part::Refine") return project.links(object, "Source");
  if (!types.contains(object.type)) return {};
  return linksOf(project, object, {"Base", "Tool", "Shapes", "Links", "Faces"});
}

std::vector<Component> contentsOf(const Project& project, const Object& object, const Task& task) {
  if (!object.isContainer()) {
    return object.isLink() ? targetsOf(project, object, task) : std::vector<Component>();
  }
  // A part also lists the members of its folders.
  const Objects listed = membersOf(project, object);
  ObjectSet nested;
  for (const Object* folder : listed) {
    if (!folder->isContainer()) continue;
    for (const Object* member : membersOf(project, *folder)) nested.insert(member);
  }
  std::vector<Component> members;
  for (const Object* member : listed) {
    if (!nested.contains(member)) members.push_back({member, member->label, member->placement()});
  }
  return members;
}

std::vector<Component> partsOf(const Project& project, const std::vector<std::string>& names,
                               const Task& task) {
  const Task quiet;
  PartFinder finder(project, names.empty() ? task : quiet);
  std::vector<Component> parts = finder.topLevel();
  if (names.empty()) return parts;

  std::set<std::string> wanted(names.begin(), names.end());
  std::vector<Component> chosen;
  for (const Component& part : parts) {
    if (wanted.erase(part.name) > 0) chosen.push_back(part);
  }
  for (const auto key : {&Object::label, &Object::name}) {
    for (const Object& object : project.objects()) {
      if (!wanted.contains(object.*key)) continue;
      if (!object.isLink() && project.solids(object).empty()) continue;
      chosen.push_back(finder.inPlace(object, object.*key));
      wanted.erase(object.*key);
    }
  }
  if (!wanted.empty()) failUnknown(*wanted.begin(), project, parts);
  return chosen;
}

}  // namespace lodestone::brep
