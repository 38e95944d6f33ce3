#pragma once

// Which objects of a FreeCAD document are parts, and where they stand.

#include "app/brep/freecad/project.hpp"
#include "core/base/task.hpp"

namespace lodestone::brep {

/// One appearance of an object.
struct Component {
  const Object* object = nullptr;
  std::string name;
  gp_Trsf map;  ///< From the object's own coordinates.
};

/// The objects that a Part workbench Boolean, compound or dress-up is made from, in order.
Objects operandsOf(const Project& project, const Object& object);

/// What a container or a link shows, in its own coordinates. Nothing for any other object.
std::vector<Component> contentsOf(const Project& project, const Object& object, const Task& task);

/// The solids that nothing consumed, with containers and links opened; or, if there are `names`,
/// the objects so named, consumed or not. Throws an Error if a name is unknown.
std::vector<Component> partsOf(const Project& project, const std::vector<std::string>& names,
                               const Task& task);

}  // namespace lodestone::brep
