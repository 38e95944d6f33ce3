#pragma once

#include <optional>

#include "core/geometry/surface_index.hpp"
#include "core/jobs/audit/audit.hpp"

namespace lodestone {

/// The top level. The model must have a feature.
Result fullPartOf(const Model& model);

/// A result, ready for questions about its surface. What it is made from must outlive it.
class Inspection {
 public:
  Inspection(const Model& model, Mode mode, const Result& audited);

  bool isActive(Index feature) const { return selection_.isActive(feature); }
  /// Of the level, before any thinning.
  const CellMask& solid() const { return selection_.solid(); }
  /// Where a point is on the level's surface, if it is.
  std::optional<SurfaceIndex::Foot> onLevel(const Vec3& point);
  /// The share of some points of the level that the result's surface comes within `reach` of.
  double shareRetained(const std::vector<Vec3>& points, double reach);
  /// "level 3", "thinned level 3" and so on.
  std::string name() const;

  const Result& result;
  const double size;  ///< The full part's diagonal.

 private:
  const Model& model_;
  Selection selection_;
  std::optional<SurfaceIndex> level_, meshes_;
};

}  // namespace lodestone
