#pragma once

#include "app/brep/request.hpp"
#include "core/base/task.hpp"

namespace lodestone::brep {

/// Leaves a level of a .lode as the result, in STEP or BREP, with its summary.
void exportLevel(const Request& request, const Task& task);

}  // namespace lodestone::brep
