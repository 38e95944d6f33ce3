#pragma once

#include <string_view>
#include <vector>

#include "core/lod/selection.hpp"

namespace lodestone {

enum class Criterion {
  ByHistory,
  ByVolume,     ///< By descending useful volume (Lee).
  ByEnclosure,  ///< All that adds material, then the cuts by descending useful volume (Choi et
                ///< al.).
  ByError,      ///< For the least mean error over all levels.
  ByTriangles,  ///< For the least error with each number of triangles.
};
inline constexpr std::array<std::string_view, 5> criterionNames{"history", "volume", "enclosing",
                                                                "error", "triangles"};
inline std::string_view nameOf(Criterion criterion) {
  return criterionNames[static_cast<int>(criterion)];
}

/// The first level is not empty, if there is a feature that is solid by itself, and no feature
/// comes before those that it needs.
Order orderBy(const Model& model, Criterion criterion, Mode mode = Mode::Extended);

/// `order`, with the features that each one needs moved up to just before it.
Order withNeedsFirst(const Outline& outline, const Order& order);

/// For each feature, the material that it changes in its own list, at its place in the history.
std::vector<double> usefulVolumes(const Model& model);

/// Features that can all be deleted together without changing the part, in history order.
std::vector<Index> redundantFeatures(const Model& model);

}  // namespace lodestone
