#pragma once

// What FreeCAD and STEP documents share once their parts are known.

#include "app/brep/history/stage.hpp"
#include "core/base/task.hpp"

namespace lodestone::brep {

/// Adds a part that stands at `map`. Its ids get a suffix if another part has them, and the sizes
/// that rules go by grow with it.
Part& addPart(Document& document, IdSource& ids, Part part, const Matrix& map);

/// For a warning; a long list is cut short.
std::string quotedNames(std::vector<std::string> names);

/// The task for one of `count` parts: its warnings name the part, and its progress is its share.
Task taskForPart(const Task& task, const std::string& name, std::size_t index, std::size_t count);

}  // namespace lodestone::brep
