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
};

/// Every level of an order.
std::vector<Level> measureLevels(const Model& model, const Order& order, Mode mode);

/// Quicker, for when the area and the triangles are not needed; they are left at zero.
std::vector<Level> measureVolumes(const Model& model, const Order& order, Mode mode);

/// The lowest level that is not empty and has at most this error.
std::optional<Index> simplestWithin(const std::vector<Level>& levels, double maxError,
                                    bool enclosingOnly = false);

/// Of the levels that are not empty and have at most this many triangles, the one of least error.
std::optional<Index> mostAccurateWithin(const std::vector<Level>& levels, std::size_t maxTriangles,
                                        bool enclosingOnly = false);

}  // namespace lodestone
