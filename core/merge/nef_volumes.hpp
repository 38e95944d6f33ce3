#pragma once

#include <vector>

#include "core/merge/nef.hpp"
#include "core/merge/scene.hpp"

namespace lodestone {

/// The plane of the scene that each facet lies in. The complex is the union of a part's surfaces.
std::vector<Index> planesOfFacets(const Scene& scene, Index part, const Nef::Complex& complex);

/// For each volume of that complex, the tools that it is inside, ascending.
std::vector<std::vector<Index>> toolsOfVolumes(const Scene& scene, const Nef::Complex& complex,
                                               const std::vector<Index>& planeOfFacet);

}  // namespace lodestone
