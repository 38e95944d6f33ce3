#pragma once

#include "core/io/openscad/renderings.hpp"
#include "core/model/document.hpp"

namespace lodestone::csg {

/// A pruned 3D tree as a history with a feature for each solid, and a group only where leaving it
/// out would change some level. Ids and names may repeat.
History historyOf(const Node& root, const Renderings& renderings, const Task& task);

}  // namespace lodestone::csg
