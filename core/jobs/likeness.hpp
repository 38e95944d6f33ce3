#pragma once

// Whether two closed meshes stand for one solid. Volume and area cannot tell: a small hole changes
// neither by much, and a film across its mouth changes no volume at all.

#include <optional>
#include <string>
#include <vector>

#include "core/geometry/mesh.hpp"

namespace lodestone {

/// Solids that touch only at an edge or a point count as apart there.
struct Topology {
  long pieces = 0;
  long voids = 0;
  long genus = 0;  ///< The handles, or holes right through, of all its surfaces together.

  friend bool operator==(const Topology&, const Topology&) = default;
};

Topology topologyOf(const Mesh& closed);

/// "(12.5, 0, 3)", without the noise that a coordinate of zero has.
std::string describePlace(const Vec3& point);

struct Mismatch {
  std::string what;          ///< Such as "it has 2 pieces instead of 1".
  std::vector<Vec3> places;  ///< Where it shows. None for a handle too thin to find by distance.
};

/// How `copy` differs from `source` in pieces, voids or genus.
std::optional<Mismatch> mismatchInTopology(const Mesh& source, const Mesh& copy);

/// That, unless a point of either surface is further than `allowance` from the other.
std::optional<Mismatch> mismatchBetween(const Mesh& source, const Mesh& copy, double allowance);

/// The pairs of triangles that meet anywhere but in a vertex or an edge that they share.
std::vector<std::array<Index, 2>> crossingsIn(const Mesh& mesh);

}  // namespace lodestone
