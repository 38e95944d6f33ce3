#pragma once

#include "core/model/shapes.hpp"
#include "core/solids/solid.hpp"

namespace lodestone {

/// A shape as an exact polyhedron, in its own coordinates; a length that was left out is 1. Throws
/// an Error that says what is wrong with the shape, such as a profile that crosses itself or a
/// surface that is not closed. Fillets and chamfers have no solid without a carrier.
Solid solidOf(const Shape& shape);

/// About how many faces that solid has, found without making it.
std::size_t faceCountOf(const Shape& shape);

/// Throws an Error if that is past the limit.
void requireFewerFaces(std::size_t count);

}  // namespace lodestone
