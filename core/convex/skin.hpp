#pragma once

#include "core/decimate/bulges.hpp"
#include "core/geometry/primitive.hpp"

namespace lodestone::convex {

/// The curved faces over one chunk.
struct Skin {
  std::vector<Blister> blisters;
  std::vector<Vec3> tops;  ///< Of those, above the chunk's corners. A hull that has them holds all.
};

/// For a chunk with these corners, which are within `tolerance` of the facets that they lie on.
Skin skinAt(const std::vector<Vec3>& corners, const std::vector<Blister>& blisters,
            double tolerance);

/// A hull goes round a cylinder in a polygon, and a cylinder round that is wider than the true one.
/// This narrows it to the corners and the true faces, with `margin` to spare.
void fitCylinder(ConvexPrimitive& primitive, const std::vector<Vec3>& corners, const Skin& skin,
                 double margin);

}  // namespace lodestone::convex
