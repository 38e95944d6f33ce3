#pragma once

#include <vector>

#include "core/geometry/lists.hpp"

namespace lodestone {

class Model;

/// The connected portions of a merged set's cells, and which of them share a face. Portions that
/// touch only along an edge or at a point are apart.
struct Regions {
  static constexpr Index surroundings = 0;  ///< The one that has no bounds.

  Lists ofCell;
  Lists neighbours;

  explicit Regions(const Model& model);
};

}  // namespace lodestone
