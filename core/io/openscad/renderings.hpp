#pragma once

#include <filesystem>
#include <map>

#include "core/io/openscad/csg_node.hpp"
#include "core/io/openscad/region.hpp"

namespace lodestone::csg {

/// The geometry of one subtree: a region if it is 2D, else a surface. Either may be empty.
struct Rendering {
  Region region;
  Polyhedron surface;
};

/// The subtrees of a pruned tree that need OpenSCAD itself: fonts, most file formats, and the
/// operators that work on the result of a 3D Boolean.
class Renderings {
 public:
  /// Renders them side by side, identical ones once. Errors name the node that needed OpenSCAD.
  Renderings(const Node& root, const std::vector<std::filesystem::path>& fonts, const Task& task);

  /// Null for a node of that tree that Lodestone evaluates itself.
  const Rendering* find(const Node& node) const;

 private:
  std::map<const Node*, std::size_t> slots_;
  std::vector<Rendering> results_;
};

}  // namespace lodestone::csg
