#include "app/brep/freecad/components.hpp"

#include <set>

#include "app/brep/parts.hpp"
#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/model/document.hpp"

namespace lodestone::brep {
namespace {

using ObjectSet = std::set<const Object*>;
using Names = std::vector<std::string>;

Objects linksOf(const Object& object, std::initializer_list<const char*> properties) {
  Objects all;
  for (const char* property : properties) append(all, object.links(property));
  return all;
}

/// Objects that live on only inside another.
ObjectSet consumedObjects(const Project& project) {
  ObjectSet consumed;
  for (const Object& object : project.objects()) {
    const auto consume = [&](const Objects& list) { consumed.insert(list.begin(), list.end()); };
    if (object.isBody()) {
      consume(linksOf(object, {"Group", "Model"}));
      // A body that was cloned stays in view; one that was built upon is hidden.
      const Object* base = object.link("BaseFeature");
      if (base != nullptr && !(base->isBody() && base->isVisible)) consumed.insert(base);
    } else if (object.type == "PartDesign::Boolean") {
      consume(linksOf(object, {"Group", "Bodies"}));
    } else if (object.type.starts_with("Part::") && (object.isLink() || !object.solids().empty())) {
      // An operand that is shown in place of its hidden result is back in view.
      for (const Object* operand : operandsOf(object)) {
        if (object.isVisible || !operand->isVisible) consumed.insert(operand);
      }
      // Mirrors, arrays and scripted objects may stand beside their sources or replace them.
      for (const Object* source :
           linksOf(object, {"Base", "Source", "Objects", "Tool", "Tools", "Shapes"})) {
        if (!source->isVisible) consumed.insert(source);
      }
    }
  }
  return consumed;
}

/// A folder has no place in the scene, so hiding it hides nothing by itself.
bool isFolder(const Object& object) {
  return object.isContainer() && !object.has("Placement") && !object.has("VisibilityList");
}

struct Found {
  Component component;
  Names containers;  ///< The labels and names of all that it was reached through.
};

/// Walks from the top of FreeCAD's tree down to the solids.
class PartFinder {
 public:
  /// Problems with hidden objects are told only if `tellsAll`.
  PartFinder(const Project& project, const Task& task, bool tellsAll)
      : task_(task), tellsAll_(tellsAll) {
    for (const Object& object : project.objects()) {
      if (!object.isContainer()) continue;
      for (const Object* member : membersOf(object)) containerOf_[member] = &object;
    }
    for (const Object& object : project.objects()) {
      if (containerOf_.contains(&object) || isConsumed(object)) continue;
      visit({&object, object.label, matrixOf(object.placement()),
             object.isVisible || isFolder(object)},
            "");
    }
  }

  /// An object where it stands in the document, even if it was consumed.
  Component inPlace(const Object& object, const std::string& name) const {
    Component component{&object, name, matrixOf(object.placement())};
    ObjectSet seen;
    for (auto outer = containerOf_.find(&object);
         outer != containerOf_.end() && seen.insert(outer->second).second;
         outer = containerOf_.find(outer->second)) {
      component.map = matrixOf(outer->second->placement()) * component.map;
    }
    return component;
  }

  std::vector<Found> parts;

 private:
  bool isConsumed(const Object& object) {
    const auto [entry, isNew] = consumed_.try_emplace(object.project);
    if (isNew) entry->second = consumedObjects(*object.project);
    return entry->second.contains(&object);
  }

  /// What is reached through a link is named after the link, as `prefix` holds it.
  void visit(const Component& component, const std::string& prefix) {
    const Object& object = *component.object;
    if (path_.size() > limits::groupNesting || std::count(path_.begin(), path_.end(), &object)) {
      fail("\"{}\" contains itself; break the cycle in FreeCAD", object.label);
    }
    if (++visits_ > limits::features) {
      fail("it has more objects than the limit of {}", limits::features);
    }
    const Task& task = component.isShown || tellsAll_ ? task_ : quiet_;
    const bool isContainer = object.isContainer();
    if (!isContainer && (!object.isLink() || object.has("Shape"))) return take(component, task);

    path_.push_back(&object);
    for (const Component& inner : contentsOf(object, task)) {
      const Matrix map = component.map * inner.map;
      const bool isShown = component.isShown && (inner.isShown || isFolder(*inner.object));
      if (!isContainer) {
        visit({inner.object, component.name, map, isShown}, component.name + "/");
      } else if (!isConsumed(*inner.object)) {
        visit({inner.object, prefix + inner.name, map, isShown}, prefix);
      }
    }
    path_.pop_back();
  }

  void take(Component component, const Task& task) {
    const Object& object = *component.object;
    const bool isDrawing = object.type.starts_with("Sketcher::") ||
                           object.type.find("Part2DObject") != std::string::npos ||
                           (object.type.starts_with("PartDesign::") && !object.isBody());
    const auto leaveOut = [&](std::string_view reason) {
      task.warn(fmt::format("\"{}\" is left out: {}", object.label, reason));
    };
    if (!object.solids().empty()) {
      component.name = names_.unique(component.name);
      Names& containers = parts.emplace_back(Found{std::move(component)}).containers;
      for (const Object* outer : path_) append(containers, {outer->label, outer->name});
    } else if (object.type.starts_with("Mesh::")) {
      leaveOut("it is a mesh; export it from FreeCAD as STL, and open that");
    } else if (object.isBody() || !operandsOf(object).empty()) {
      leaveOut("no solid is stored for it; recompute it in FreeCAD, and save");
    } else if (!isDrawing && object.isVisible && !facesOf(object.shape()).empty()) {
      leaveOut("it is a surface, not a solid");
    }
  }

  const Task& task_;
  const Task quiet_;
  bool tellsAll_;
  std::map<const Project*, ObjectSet> consumed_;
  std::map<const Object*, const Object*> containerOf_;
  Objects path_;
  IdSource names_;
  int visits_ = 0;
};

/// All of them if none is shown.
std::vector<Component> shownAmong(const std::vector<Found>& parts, bool withHidden,
                                  const Task& task) {
  withHidden = withHidden || std::none_of(parts.begin(), parts.end(),
                                          [](const Found& part) { return part.component.isShown; });
  std::vector<Component> shown;
  Names hidden;
  for (const auto& [component, containers] : parts) {
    if (component.isShown || withHidden) {
      shown.push_back(component);
    } else {
      hidden.push_back(component.name);
    }
  }
  if (!hidden.empty()) {
    task.warn(fmt::format("left out as hidden in FreeCAD: {}; --hidden or --part reads {} too",
                          quotedNames(hidden), hidden.size() == 1 ? "it" : "them"));
  }
  return shown;
}

std::vector<Component> named(const std::string& name, const Project& project,
                             const PartFinder& finder, bool withHidden, const Task& task) {
  std::vector<Found> contained;
  Names known;
  for (const Found& part : finder.parts) {
    if (part.component.name == name) return {part.component};
    if (std::count(part.containers.begin(), part.containers.end(), name)) contained.push_back(part);
    known.push_back(part.component.name);
  }
  if (!contained.empty()) return shownAmong(contained, withHidden, task);

  for (const auto key : {&Object::label, &Object::name}) {
    for (const Object& object : project.objects()) {
      if (object.*key != name || (!object.isLink() && object.solids().empty())) continue;
      return {finder.inPlace(object, name)};
    }
  }
  for (const Object& object : project.objects()) {
    const bool isListed = std::find(known.begin(), known.end(), object.label) != known.end();
    if (object.isBody() && !isListed) known.push_back(object.label);
  }
  fail("there is no part \"{}\"; the parts are \"{}\"{}", name, join(known, "\", \""),
       didYouMean(name, known));
}

}  // namespace

Objects operandsOf(const Object& object) {
  static const std::set<std::string> types{
      "Part::Cut",      "Part::Fuse",   "Part::MultiFuse", "Part::Common",    "Part::MultiCommon",
      "Part::Compound", "Part::Fillet", "Part::Chamfer",   "Part::Thickness", "Part::Compound2"};
  if (object.type == "Part::Refine") return object.links("Source");
  if (!types.contains(object.type)) return {};
  return linksOf(object, {"Base", "Tool", "Shapes", "Links", "Faces"});
}

std::vector<Component> partsOf(const Project& project, const Names& names, bool withHidden,
                               const Task& task) {
  // With names, only a link that cannot be followed may be what the user is missing.
  const Task linksOnly{.onWarning = [&](const std::string& text) {
    if (text.starts_with("link ")) task.warn(text);
  }};
  const PartFinder finder(project, names.empty() ? task : linksOnly, withHidden);
  if (names.empty()) return shownAmong(finder.parts, withHidden, task);

  std::vector<Component> chosen;
  std::set<std::string> taken;
  for (const std::string& name : names) {
    for (const Component& part : named(name, project, finder, withHidden, task)) {
      if (taken.insert(part.name).second) chosen.push_back(part);
    }
  }
  return chosen;
}

}  // namespace lodestone::brep
