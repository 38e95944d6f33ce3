#pragma once

#include "app/brep/request.hpp"
#include "core/base/task.hpp"
#include "core/model/document.hpp"

namespace lodestone::brep {

/// The parts of a FreeCAD document, with their histories or as finished shapes.
Document readProject(const Request& request, const Task& task);

}  // namespace lodestone::brep
