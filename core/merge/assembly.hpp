#pragma once

#include "core/merge/sheet.hpp"

namespace lodestone {

/// Joins the sheets, one for each plane of the scene, at their vertices and cells.
MergedSet assemble(const Scene& scene, const std::vector<Sheet>& sheets);

}  // namespace lodestone
