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
};
inline constexpr std::array<std::string_view, 4> criterionNames{"history", "volume", "enclosing",
                                                                "error"};
inline std::string_view nameOf(Criterion criterion) {
  return criterionNames[static_cast<int>(criterion)];
}

/// The first level is not empty, if there is a feature that is solid by itself.
Order orderBy(const Model& model, Criterion criterion, Mode mode = Mode::Extended);

/// For each feature, the material that it changes in its own list, at its place in the history.
std::vector<double> usefulVolumes(const Model& model);

/// Features that can all be deleted together without changing the part, in history order.
std::vector<Index> redundantFeatures(const Model& model);

}  // namespace lodestone
