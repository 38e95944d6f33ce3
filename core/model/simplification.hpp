#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/geometry/vector.hpp"

namespace lodestone {

/// What a mesh may cost, or else how far it may stray.
struct Budget {
  std::optional<std::size_t> maxTriangles;
  std::optional<double> maxError;  ///< A share of the part's volume.
  bool enclosing = false;          ///< The result must contain the full part.
  bool operator==(const Budget&) const = default;
};

/// What the user has asked of a part's levels. None of it changes the top level.
struct Simplification {
  std::vector<std::string> keep;  ///< Rules, such as "id:bore".
  std::vector<std::string> drop;  ///< Rules, such as "hole<5".
  /// The rest is where the window was left.
  std::string criterion;  ///< The name of the one that made the order, if one did.
  std::optional<Index> level;
  std::optional<Budget> budget;
  bool decimate = false;
  bool operator==(const Simplification&) const = default;
};

}  // namespace lodestone
