#pragma once

// Which objects of a FreeCAD document are parts, and where they stand.

#include "app/brep/freecad/links.hpp"

namespace lodestone::brep {

/// The objects that a Part workbench Boolean, compound or dress-up is made from, in order.
Objects operandsOf(const Object& object);

/// The solids that FreeCAD shows, with containers and links opened, and a warning that names the
/// hidden ones; all of them if `withHidden` or none is shown. If there are `names`, the parts,
/// containers and objects so named, hidden or consumed. Throws an Error if a name is unknown.
std::vector<Component> partsOf(const Project& project, const std::vector<std::string>& names,
                               bool withHidden, const Task& task);

}  // namespace lodestone::brep
