#pragma once

#include <vector>

#include "core/convex/decomposition.hpp"

namespace lodestone::convex {

/// How some pieces cover a level, by an exact merge of the two. All is in a file's numbers.
struct Cover {
  /// For each part, the corners of what no piece holds. All are empty if the level is contained.
  std::vector<std::vector<Vec3>> uncovered;
  double excess = 0;
  Level measures;
  Mesh surface;  ///< Of the pieces' union.

  bool isComplete() const {
    return std::ranges::all_of(uncovered, [](const auto& corners) { return corners.empty(); });
  }
};

Cover coverOf(const Model& model, const CellMask& level, const std::vector<ConvexPiece>& pieces,
              double scale, const Task& task);

}  // namespace lodestone::convex
