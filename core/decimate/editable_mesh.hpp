#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/decimate/triangle_index.hpp"
#include "core/geometry/contact.hpp"

namespace lodestone::decimation {

inline bool hasCorner(const Triangle& t, Index vertex) {
  return t[0] == vertex || t[1] == vertex || t[2] == vertex;
}

inline bool hasEdge(const Triangle& triangle, Index from, Index to) {
  const auto [a, b, c] = triangle;
  return (a == from && b == to) || (b == from && c == to) || (c == from && a == to);
}

/// Some triangles replaced by as many or fewer, with the same border.
struct Edit {
  std::vector<Index> removed;
  std::vector<Triangle> added;
  Index vertex = noIndex;  ///< The one that the edit is about. One past the last makes a new one.
  Vec3 position;           ///< Where that is afterwards.
};

/// The volumes that an edit puts inside a solid and takes out of it.
struct Sweep {
  double gained = 0;
  double lost = 0;  ///< Without slices that are no thicker than rounding.
};

/// The closed, manifold surfaces of some parts, changed by one small edit after another. Parts may
/// pass through each other, so at first only triangles of one part count as in contact.
class EditableMesh {
 public:
  /// `isSingle`: whether every coordinate is, and must remain, a single-precision number.
  EditableMesh(const std::vector<Mesh>& parts, bool isSingle, double resolution);

  std::vector<Mesh> parts() const;
  std::size_t triangleCount() const { return triangleCount_; }
  std::size_t triangleCountOfPartAt(Index vertex) const { return partSizes_[partOf_[vertex]]; }
  Index partOf(Index vertex) const { return partOf_[vertex]; }
  Index vertexEnd() const { return static_cast<Index>(vertices_.size()); }
  Index triangleEnd() const { return static_cast<Index>(triangles_.size()); }

  const Vec3& point(Index vertex) const { return vertices_[vertex]; }
  const Triangle& triangle(Index t) const { return triangles_[t]; }
  bool isGone(Index t) const { return triangles_[t][0] == noIndex; }
  Corners cornersOf(Index t) const {
    const auto [a, b, c] = triangles_[t];
    return {vertices_[a], vertices_[b], vertices_[c]};
  }
  Corners cornersAfter(const Edit& edit, const Triangle& t) const {
    const auto at = [&](Index v) { return v == edit.vertex ? edit.position : vertices_[v]; };
    return {at(t[0]), at(t[1]), at(t[2])};
  }

  /// The triangles at a vertex; none once it is gone.
  std::span<const Index> around(Index vertex) const { return around_[vertex]; }
  /// The corner of a triangle that follows `vertex`.
  Index after(Index t, Index vertex) const {
    const auto [a, b, c] = triangles_[t];
    return a == vertex ? b : b == vertex ? c : a;
  }
  /// The triangle that has the edge from one vertex to another, or noIndex.
  Index leftOf(Index from, Index to) const;

  /// About the step between coordinates in single precision.
  double resolution() const { return resolution_; }
  Vec3 rounded(const Vec3& point) const;
  /// Where a shift takes a vertex. A coordinate that it would change only by noise stays as it is.
  Vec3 shifted(Index vertex, const Vec3& shift) const;

  // These fill in an edit, so that its lists can be used again, and return whether the surface
  // stays a manifold. The position is left for the caller to set.
  bool planCollapse(Index kept, Index gone, Edit& edit) const;
  bool planFlip(Index from, Index to, Edit& edit) const;
  void planMove(Index vertex, Edit& edit) const;

  Sweep sweepOf(const Edit& edit) const;
  /// How many contacts the added triangles would have, up to `most`. A flat one counts as one.
  std::size_t contactsAfter(const Edit& edit, std::size_t most) const;
  void apply(const Edit& edit);

  /// Makes a second vertex of the triangles around one from the edge to `first` up to the edge to
  /// `last`, and fills the gap with two triangles. Returns it.
  Index split(Index vertex, Index first, Index last);

  /// Starts to keep the index that the tests of contact need.
  void trackContacts();
  /// From now on, parts that are clear of each other count as in contact if they touch.
  void keepPartsApart();
  /// From now on, touching these surfaces, one for each part, is a contact too.
  void avoid(const std::vector<Mesh>& obstacles);
  /// The triangles whose boxes touch this one, of the parts that a vertex must keep clear of.
  std::vector<Index> trianglesNear(const Bounds& box, Index vertex) const;
  /// The triangles that are flat or in contact.
  std::vector<Index> faults() const;

 private:
  struct Obstacle {
    Corners corners;
    Index part = 0;
  };

  std::size_t pairOf(Index part, Index other) const { return part * partSizes_.size() + other; }

  /// Visits the triangles and obstacles near a box that a part can meet, until `visit` returns
  /// false.
  template <class Visit>
  void forEachNear(const Bounds& box, Index part, const Visit& visit) const;

  std::vector<Vec3> vertices_;
  std::vector<Index> partOf_;
  std::vector<Triangle> triangles_;
  std::vector<std::vector<Index>> around_;
  std::vector<std::size_t> partSizes_;
  std::size_t triangleCount_ = 0;
  bool isSingle_ = true;
  double resolution_ = 0;
  std::vector<bool> meets_;          ///< For each pair of parts, whether they can be in contact.
  std::vector<Obstacle> obstacles_;  ///< Numbered after the triangles in the index.
  std::optional<TriangleIndex> index_;
  std::size_t countWhenIndexed_ = 0;
};

}  // namespace lodestone::decimation
