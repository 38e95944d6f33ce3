#include "app/brep/freecad/links.hpp"

#include <set>
#include <sstream>

#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"

namespace lodestone::brep {
namespace {

/// Links and Assembly3's groups keep a bit for each element, the last element first.
bool showsElement(const Object& object, std::size_t element) {
  const std::string_view bits = object.value("VisibilityList").attribute("value").value();
  return element >= bits.size() || bits[bits.size() - 1 - element] != '0';
}

Matrix stretch(const Vec3& factors, const Object& owner) {
  for (int axis = 0; axis < 3; ++axis) {
    const double size = std::abs(factors[axis]);
    if (size >= limits::smallestSize && size <= limits::largestNumber) continue;
    fail("\"{}\" is scaled by {}; give it another scale in FreeCAD", owner.label, factors[axis]);
  }
  return scaling(factors);
}

Matrix scaleOf(const Object& link) {
  if (link.has("ScaleVector")) return stretch(vectorOf(link.vector("ScaleVector")), link);
  const double factor = link.value("Scale").attribute("value").as_double(1);
  return stretch({factor, factor, factor}, link);
}

/// Assembly3 keeps its constraints, and the faces and edges that they hold, in groups.
bool isBookkeeping(const Object& object) {
  static const std::set<std::string_view> classes{"AsmConstraintGroup", "AsmElementGroup",
                                                  "AsmRelationGroup"};
  return classes.contains(object.value("Proxy").attribute("class").value());
}

std::vector<Component> contentsOfContainer(const Object& container) {
  // A part also lists the members of its folders.
  const Objects listed = membersOf(container);
  std::set<const Object*> nested;
  for (const Object* folder : listed) {
    if (!folder->isContainer() || folder == &container) continue;
    for (const Object* member : membersOf(*folder)) nested.insert(member);
  }
  const Matrix scale = container.isLink() ? scaleOf(container) : identityMatrix;
  std::vector<Component> members;
  for (std::size_t i = 0; i < listed.size(); ++i) {
    const Object& member = *listed[i];
    if (nested.contains(&member) || isBookkeeping(member)) continue;
    members.push_back(
        {&member, member.label, scale * matrixOf(member.placement()),
         container.has("VisibilityList") ? showsElement(container, i) : member.isVisible});
  }
  return members;
}

/// Follows links from one object to the next. Throws an Error that says where one ends early.
class Follower {
 public:
  std::vector<Component> elementsOf(const Object& link) {
    const Matrix scale = scaleOf(link);
    const auto count = link.number(link.has("LinkedObject") ? "ElementCount" : "Count");
    std::vector<gp_Trsf> places(1);
    std::vector<Vec3> sizes;
    if (count > 0) {
      places = link.placements("PlacementList");
      places.resize(static_cast<std::size_t>(std::min<double>(count, limits::instances)));
      sizes = link.vectors("ScaleList");
    }
    sizes.resize(places.size(), {1, 1, 1});

    std::vector<Component> elements;
    for (const Component& target : targetsOf(link)) {
      for (std::size_t i = 0; i < places.size(); ++i) {
        elements.push_back({target.object, target.name,
                            scale * matrixOf(places[i]) * stretch(sizes[i], link) * target.map,
                            count == 0 || showsElement(link, i)});
      }
    }
    return elements;
  }

 private:
  std::vector<Component> targetsOf(const Object& link) {
    if (++steps_ > limits::features) fail("it leads back to itself");
    const char* property = link.has("LinkedObject") ? "LinkedObject" : "Base";
    const Object* target = link.link(property);
    if (const std::string file = link.value(property).attribute("file").value(); !file.empty()) {
      const std::string name = link.value(property).attribute("name").value();
      target = link.project->linked(file).find(name);
      if (target == nullptr) fail("{} has no object \"{}\"", file, name);
    }
    if (target == nullptr) fail("it leads nowhere");

    const Component whole{target, target->label,
                          matrixOf(link.flag("LinkTransform") ? target->placement() : gp_Trsf())};
    std::vector<Component> targets;
    for (const std::string& path : link.subnames(property)) targets.push_back(along(path, whole));
    return targets.empty() ? std::vector{whole} : targets;
  }

  /// A path has a dot after each object, and may end with a face or an edge.
  Component along(const std::string& path, Component at) {
    if (!path.ends_with('.')) fail("it shows only \"{}\", which is no solid", path);
    std::istringstream names(path);
    for (std::string name; std::getline(names, name, '.');) {
      const Component inner = childOf(*at.object, name, 0);
      at = {inner.object, inner.name, at.map * inner.map};
    }
    return at;
  }

  /// By its name, by "$" and its label, or by its number in an array.
  Component childOf(const Object& parent, const std::string& name, int depth) {
    if (depth > limits::groupNesting) fail("it leads back to itself");
    const bool isLink = parent.isLink() && !parent.isContainer();
    if (const auto number = parseNumber(name)) {
      const auto elements = isLink ? deeper(parent) : contentsOfContainer(parent);
      if (*number >= 0 && *number < static_cast<double>(elements.size())) {
        return elements[static_cast<std::size_t>(*number)];
      }
    } else if (isLink) {
      const Component target = deeper(parent).at(0);
      const Component inner = childOf(*target.object, name, depth + 1);
      return {inner.object, inner.name, target.map * inner.map};
    }
    for (const Object* member : membersOf(parent)) {
      if (member->name != name && "$" + member->label != name) continue;
      return {member, member->label, matrixOf(member->placement())};
    }
    fail("\"{}\" holds no \"{}\"", parent.label, name);
  }

  std::vector<Component> deeper(const Object& link) {
    if (++nesting_ > limits::groupNesting) fail("it leads back to itself");
    std::vector<Component> elements = elementsOf(link);
    --nesting_;
    return elements;
  }

  int steps_ = 0;
  int nesting_ = 0;
};

}  // namespace

Objects membersOf(const Object& container) {
  Objects members = container.links("ElementList");
  return members.empty() ? container.links("Group") : members;
}

std::vector<Component> contentsOf(const Object& object, const Task& task) {
  if (object.isContainer()) {
    std::vector<Component> members = contentsOfContainer(object);
    std::erase_if(members, [](const Component& one) { return one.object->flag("Suppressed"); });
    return members;
  }
  if (!object.isLink()) return {};
  try {
    return Follower().elementsOf(object);
  } catch (const Error& error) {
    task.warn(fmt::format("link \"{}\" is left out: {}", object.label, error.what()));
    return {};
  }
}

}  // namespace lodestone::brep
