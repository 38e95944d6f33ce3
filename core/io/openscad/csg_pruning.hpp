#pragma once

#include <filesystem>

#include "core/io/openscad/csg_node.hpp"

namespace lodestone::csg {

/// The tree that OpenSCAD would render: marks obeyed, every node's dimension filled in, what
/// OpenSCAD would skip left out with a warning, and file names resolved against `folder`. No
/// extrusion has a file or a direction any more.
Node pruned(Node root, const std::filesystem::path& folder, const Task& task);

}  // namespace lodestone::csg
