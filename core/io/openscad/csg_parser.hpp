#pragma once

#include <string_view>

#include "core/io/openscad/csg_node.hpp"

namespace lodestone::csg {

/// The statements of a .csg file as the children of one group. Errors start with the line.
Node parse(std::string_view text);

}  // namespace lodestone::csg
