#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/base/task.hpp"
#include "core/geometry/mesh.hpp"
#include "core/geometry/primitive.hpp"
#include "core/lod/levels.hpp"

namespace lodestone {

/// More than this, and game engines simplify a hull themselves.
inline constexpr std::size_t mostConvexVertices = 64;

class Bulges;

struct ConvexOptions {
  std::size_t mostPieces = 1;       ///< For all the parts together.
  std::optional<double> maxExcess;  ///< If given, as few pieces as stay within it.
  std::vector<Index> kept;          ///< The holes and slots among these features stay open.
  bool findsPrimitives = false;
  /// The guarantees hold for the numbers in a file: the document's times `scale`, in this
  /// precision.
  double scale = 1;
  bool isSinglePrecision = true;
  std::shared_ptr<const Bulges> bulges;  ///< The curved faces, which the pieces contain too.
};

struct ConvexPiece {
  Index part = 0;
  Mesh hull;
  std::optional<ConvexPrimitive> primitive;  ///< Instead of the hull, if that is nearly one.
};

/// How much of a kept hole's width is left open.
struct Opening {
  Index feature = 0;
  double share = 0;
};

/// Convex pieces, in the document's units, that together contain a level. They may overlap.
struct ConvexDecomposition {
  std::vector<ConvexPiece> pieces;
  /// The volume that they have and the level has not, over the level's. With primitives, at most.
  double excess = 0;
  std::vector<Opening> openings;
  Level measures;       ///< Of the hulls' union against the full part, with the hulls' triangles.
  double distance = 0;  ///< The largest, between that union's surface and the full part's.
};

/// `order` and `level` say which level. Containment is checked by an exact merge. Throws an Error
/// if the pieces are too few for the parts, the kept holes or the excess.
ConvexDecomposition convexPiecesOf(const Model& model, const Order& order, Mode mode, Index level,
                                   const ConvexOptions& options, const Task& task = {});

}  // namespace lodestone
