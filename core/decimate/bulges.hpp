#pragma once

// Facets have their corners on a curved surface, so where that is convex it bulges out of them. A
// mesh that is to contain the true solid must contain those bulges too.

#include <span>
#include <vector>

#include "core/decimate/placement.hpp"
#include "core/geometry/box_tree.hpp"
#include "core/geometry/mesh.hpp"

namespace lodestone {

/// A facet of a tool, and the furthest that the true surface lies from it on one side.
struct Bulge {
  Corners facet;
  Vec3 shift;
  Vec3 foot;     ///< A point of the facet, and ...
  Vec3 witness;  ///< ... one beyond it that the true solid has, if it has the foot.
};

/// A prism on a triangle of a solid, with the true surface inside it.
struct Blister {
  Corners base;
  Corners lifts;  ///< From each corner of the base to the top.
  double height = 0;

  /// From a point of the base to the top.
  Vec3 liftAt(const Vec3& point) const;
};

/// Those of all a document's tools, in its coordinates.
class Bulges {
 public:
  explicit Bulges(std::vector<Bulge> all);

  const std::vector<Bulge>& all() const { return all_; }
  /// The length of the longest shift.
  double largest() const { return largest_; }
  /// For a level's surface, whose numbers are the document's times `scale`.
  std::vector<Blister> blistersOn(const Mesh& surface, double scale = 1) const;

 private:
  double heightOver(const Corners& triangle) const;

  std::vector<Bulge> all_;
  BoxTree tree_;
  double largest_ = 0;
  double noise_ = 0;
};

BoxTree treeOf(const std::vector<Blister>& blisters);

/// The shortest shift of a vertex that lifts each plane there by its offset, unless it is far
/// longer than those, as at a saddle. The normals are of unit length.
std::optional<Vec3> mitreOf(std::span<const decimation::Support> planes);

}  // namespace lodestone
