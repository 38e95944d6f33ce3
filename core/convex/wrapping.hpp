#pragma once

#include "core/convex/chunk.hpp"
#include "core/convex/decomposition.hpp"
#include "core/decimate/attempt.hpp"

namespace lodestone::convex {

/// A convex mesh of at most `mostConvexVertices`, in the precision of a file, that holds some
/// points with `margin` to spare. If their hull keeps out of a passage, so does it.
Mesh wrapped(const std::vector<Vec3>& points, double margin, const decimation::Original& file,
             const std::vector<Passage>& passages);

/// The least box or cylinder that it finds around a convex mesh, if that is nearly as small.
std::optional<ConvexPrimitive> primitiveAround(const Mesh& hull);

/// A convex mesh around a primitive.
Mesh meshAround(const ConvexPrimitive& primitive);

}  // namespace lodestone::convex
