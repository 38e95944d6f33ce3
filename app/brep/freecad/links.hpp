#pragma once

// What containers and links show, and where.

#include "app/brep/freecad/project.hpp"

namespace lodestone::brep {

/// One appearance of an object.
struct Component {
  const Object* object = nullptr;
  std::string name;
  Matrix map = identityMatrix;  ///< From the object's own coordinates.
  bool isShown = true;
};

/// The objects that a container lists.
Objects membersOf(const Object& container);

/// What a container or a link holds, in its own coordinates, without what is suppressed. Nothing
/// for any other object. A link that leads nowhere is named in a warning.
std::vector<Component> contentsOf(const Object& object, const Task& task);

}  // namespace lodestone::brep
