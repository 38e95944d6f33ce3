#pragma once

#include "core/decimate/bulges.hpp"
#include "core/decimate/editable_mesh.hpp"

namespace lodestone {

struct Escape {
  Vec3 at;
  double distance = 0;
};

/// The point that is furthest outside the union of some closed meshes, if any is outside.
std::optional<Escape> furthestEscape(const std::vector<Vec3>& points,
                                     const std::vector<Mesh>& meshes);

namespace decimation {

/// A few points just under the top of each.
std::vector<Vec3> probesOf(const std::vector<Blister>& blisters);

/// Moves the vertices of a mesh that contains the blisters' bases, so that it contains their tops.
/// It may then cross itself.
void growOver(const std::vector<Blister>& blisters, EditableMesh& mesh, bool isThinned);

}  // namespace decimation
}  // namespace lodestone
