#pragma once

// Where a feature shows: the facets of its tools that are on the surface of a solid. They fall into
// connected patches, such as one for each hole of a pattern, or for each wall that a hole crosses.

#include <vector>

#include "core/lod/model.hpp"

namespace lodestone {

class Showing {
 public:
  /// Facets, ascending, and so sorted by plane.
  using Patch = std::vector<Index>;

  /// The model must outlive it.
  Showing(const Model& model, Index feature, const CellMask& solid);

  const std::vector<Patch>& patches() const { return patches_; }

  // These compare with another solid.

  /// Whether the patch still shows in each of its planes, however much shorter it is.
  bool stands(const Patch& patch, const CellMask& other) const;
  /// Whether none of the patch shows.
  bool isGone(const Patch& patch, const CellMask& other) const;
  /// The area that shows in planes where none did, such as the lid of a hole that was buried.
  double areaInNewPlanes(const CellMask& other) const;
  /// Whether every patch stands, and nothing shows in a new plane.
  bool holdsIn(const CellMask& other) const;

  double areaOf(const Patch& patch) const;
  double area() const;
  /// The middle of each edge of each facet.
  std::vector<Vec3> pointsOn(const Patch& patch) const;

 private:
  void findPatches(const std::vector<Index>& shown);

  const Model* model_;
  std::vector<Index> hidden_;  ///< The other facets of its tools, in planes where none shows.
  std::vector<Patch> patches_;
};

}  // namespace lodestone
