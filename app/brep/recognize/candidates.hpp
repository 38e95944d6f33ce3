#pragma once

// Sets of faces that look like one feature. A candidate is only a guess: it becomes a feature if
// its neighbours close it off into a volume, and the solid is simpler without that.

#include <numbers>

#include "app/brep/recognize/face_graph.hpp"
#include "core/model/document.hpp"

namespace lodestone::brep {

/// A wider step than this, in diameters, is a recess that the hole is in, and no counterbore.
inline constexpr double widestCounterbore = 2.6;
/// In radians. Half a turn is the end of a slot or a rib.
inline constexpr double widestBlend = 170 * (std::numbers::pi / 180);

struct Candidate {
  FaceSet faces;
  /// What the feature does. Unset where it is whatever its closed surface turns out to hold.
  std::optional<Operation> op;
  std::string kind;  ///< Empty if it is to be told from the volume.
  double size = 0;
};

using Candidates = std::vector<Candidate>;

/// Bores that go all the way round, each with its bottom, countersinks and counterbores.
Candidates holesIn(const FaceGraph& graph);
/// Chains of blends of one radius, the smallest first.
Candidates filletsIn(const FaceGraph& graph);
Candidates chamfersIn(const FaceGraph& graph);
/// What only inner loops of other faces join to the solid, and sealed voids.
Candidates islandsIn(const FaceGraph& graph);
/// Faces that concave edges hold together, and what stands on a face beyond its concave edges.
Candidates hollowsAndLumpsIn(const FaceGraph& graph);
/// Each small face by itself.
Candidates leftoversIn(const FaceGraph& graph);

}  // namespace lodestone::brep
