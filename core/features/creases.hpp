#pragma once

#include <map>
#include <vector>

#include "core/lod/model.hpp"
#include "core/solids/solid.hpp"

namespace lodestone {

/// The edges of a solid at which two planes meet, for fillets and chamfers to follow.
class Creases {
 public:
  /// Runs with the face `left` on its left, seen from outside. Each edge is there both ways.
  struct Crease {
    Index from = 0;
    Index to = 0;
    Index left = 0;
    Index right = 0;
  };

  Creases(const Model& model, const CellMask& solid);

  const RationalVec3& point(Index index) const { return solid_.points[index]; }
  /// Of a face; outwards, and of no particular length.
  const RationalVec3& normal(Index face) const { return normals_[face]; }

  bool isConvex(const Crease& crease) const;
  double distance(const Crease& crease, const Vec3& point) const;
  /// Of the sharp ones. Null if there is none.
  const Crease* nearest(const Vec3& point) const;
  /// That one first, and then any that are as near, as they are to a corner.
  std::vector<const Crease*> allNearest(const Vec3& point) const;

  /// The closed border of a flat face that includes a crease and has the same angle all the way
  /// round, with that face on the left. Empty if neither of the crease's faces has one.
  std::vector<Crease> rimThrough(const Crease& crease) const;

  /// The faces that meet at a point.
  std::vector<Index> facesAt(Index point) const;
  /// How far a face reaches from a point in a direction, in lengths of that direction.
  double extent(Index face, const Vec3& from, const Vec3& direction) const;

 private:
  double cosineOf(const Crease& crease) const;
  std::vector<Crease> borderFrom(const Crease& first) const;

  Solid solid_;  ///< Its surfaces are the numbers of the faces here: one for each side of a plane.
  std::vector<RationalVec3> normals_;
  std::multimap<Index, Crease> byStart_;
};

}  // namespace lodestone
