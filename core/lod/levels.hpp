#pragma once

#include <optional>
#include <vector>

#include "core/lod/selection.hpp"

namespace lodestone {

struct Level {
  Index feature = 0;  ///< The one that this level switches on.
  double volume = 0;
  /// The volume of the symmetric difference from the full part, over the full part's volume.
  double error = 0;
  bool encloses = false;  ///< Contains the full part.
  bool isEmpty = true;
  double area = 0;
  std::size_t triangles = 0;
  std::size_t pieces = 0;  ///< Separate solids. Those that touch only at an edge are separate.
  std::size_t voids = 0;   ///< Sealed spaces inside them.
  bool isBroken = false;   ///< Has more pieces or more voids than the full part.
};

/// Every level of an order.
std::vector<Level> measureLevels(const Model& model, const Order& order, Mode mode);

/// Quicker, for when only volumes and errors are needed; the rest is left at zero.
std::vector<Level> measureVolumes(const Model& model, const Order& order, Mode mode);

/// As measureVolumes, with the pieces and the voids.
std::vector<Level> measurePieces(const Model& model, const Order& order, Mode mode);

/// The lowest level that is neither empty nor broken, and has at most this error.
std::optional<Index> simplestWithin(const std::vector<Level>& levels, double maxError,
                                    bool enclosingOnly = false);

/// Of the levels that are neither empty nor broken, and have at most this many triangles, the one
/// of least error.
std::optional<Index> mostAccurateWithin(const std::vector<Level>& levels, std::size_t maxTriangles,
                                        bool enclosingOnly = false);

}  // namespace lodestone
