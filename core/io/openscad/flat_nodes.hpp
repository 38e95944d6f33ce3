#pragma once

#include "core/io/openscad/renderings.hpp"

namespace lodestone::csg {

/// The Boolean by which a node joins its children.
Operation operationOf(const Node& node);

/// The area that the 2D children of `parent` cover, joined by its Boolean.
Region regionUnder(const Node& parent, const Renderings& renderings, const Task& task);

}  // namespace lodestone::csg
