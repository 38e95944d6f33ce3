#pragma once

#include <vector>

#include "core/geometry/mesh.hpp"
#include "core/model/shapes.hpp"

namespace lodestone {

/// The rings of a profile with the material on their left, without repeated points. Throws an Error
/// that names the place if rings cross or overlap, one has no area, or a hole lies outside.
std::vector<Ring> orientedRings(const Profile& profile);

/// Anticlockwise triangles that fill the left of `rings`, which must not cross. Points are numbered
/// through the rings in turn; where rings touch, the first of the equal points is used.
std::vector<Triangle> triangulate(const std::vector<Ring>& rings);

}  // namespace lodestone
