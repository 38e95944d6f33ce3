#pragma once

#include <string>

#include "core/base/task.hpp"
#include "core/model/document.hpp"

namespace lodestone::brep {

/// How far each true shape strays from each of its facets, as protocol.hpp lays it out.
std::string sagsOfTrueShapes(const Document& document, const Task& task);

}  // namespace lodestone::brep
