#pragma once

#include "app/brep/kernel/solids.hpp"
#include "app/brep/request.hpp"
#include "core/base/task.hpp"
#include "core/model/document.hpp"

namespace lodestone::brep {

/// All the solids of a STEP or BREP file, in place and to the scale asked for.
Solids solidsIn(const Request& request, const Task& task);

/// They become one feature; or, with recognition, a part each, with the features that are found.
Document readSolids(const Request& request, const Task& task);

}  // namespace lodestone::brep
