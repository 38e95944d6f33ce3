#pragma once

#include <optional>
#include <vector>

#include "core/convex/polytope.hpp"

namespace lodestone::convex {

/// The straight way that a shaft would take through a hole or slot: a prism of air, as long as the
/// part leaves it free.
struct Passage {
  /// Four pieces leave 71% of a round hole's width, so this much can always be had from four.
  static constexpr double leastShare = 0.66;

  std::vector<Index> features;  ///< The cuts that make it.
  Index part = 0;
  Vec3 centre;
  Vec3 axis;
  std::vector<Vec3> section;  ///< Its convex outline, from the centre and square to the axis.
  double from = 0;            ///< Along the axis.
  double to = 0;

  /// With its section shrunk to a share of its width.
  Mesh prism(double share) const;
  double width() const;
};

/// The passage through one connected stretch of air that a tool has cut from a solid. Nothing if no
/// straight way leads into it.
std::optional<Passage> passageThrough(const Mesh& air, const Polytope& solid);

/// Adds a passage to those of a solid. One hole is often drawn as several cuts, and a slot as a row
/// of holes, so it joins one that it overlaps, if the two together are still a free, straight way.
void addPassage(std::vector<Passage>& passages, Passage passage, const Polytope& solid);

}  // namespace lodestone::convex
