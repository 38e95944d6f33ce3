#pragma once

#include "core/io/openscad/csg_node.hpp"

namespace lodestone::csg {

/// Moves flat faces of a pruned tree onto one another where only the rounding of its numbers to six
/// digits can have parted them.
void snapFaces(Node& root);

}  // namespace lodestone::csg
