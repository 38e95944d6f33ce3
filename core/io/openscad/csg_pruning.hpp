#pragma once

#include <filesystem>

#include "core/io/openscad/csg_node.hpp"

namespace lodestone::csg {

/// The tree that OpenSCAD would render: marks obeyed, every node's dimension filled in, children
/// of the wrong dimension left out with a warning, and file names resolved against `folder`.
Node pruned(Node root, const std::filesystem::path& folder, const Task& task);

}  // namespace lodestone::csg
