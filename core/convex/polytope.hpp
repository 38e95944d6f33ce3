#pragma once

#include <vector>

#include "core/decimate/placement.hpp"
#include "core/geometry/mesh.hpp"

namespace lodestone::convex {

/// Here the normal is of unit length, and what is inside has a negative height.
using Wall = decimation::Support;

inline Wall opposite(const Wall& wall) {
  return {wall.normal * -1, -wall.offset};
}

/// The planes of a convex mesh's faces, each once, the largest first.
std::vector<Wall> wallsOf(const Mesh& hull);

/// Some unit vector square to another.
Vec3 squareTo(const Vec3& direction);

/// A solid that can be cut by planes again and again. A face is only a set of directed edges in one
/// plane, in no sequence, so holes and contacts are no special case.
class Polytope {
 public:
  Polytope() = default;
  /// Points within `tolerance` of a cutting plane count as in it.
  Polytope(const Mesh& mesh, double tolerance);

  bool empty() const { return edges_.empty(); }
  const std::vector<Vec3>& points() const { return points_; }
  const std::vector<Segment>& edges() const { return edges_; }
  double volume() const;

  /// Adds a solid that does not overlap this one.
  void append(const Polytope& other);
  /// What is inside the wall, closed by a new face.
  Polytope inside(const Wall& wall) const;
  /// What is inside all of them.
  Polytope inside(const std::vector<Wall>& walls) const;
  /// The points of inside(wall), which cost less than its faces.
  std::vector<Vec3> pointsInside(const Wall& wall) const;

 private:
  std::vector<double> heightsOver(const Wall& wall) const;
  Vec3 crossing(Index in, Index out, const std::vector<double>& heights) const;
  void endFace();

  std::vector<Vec3> points_;
  std::vector<Segment> edges_;
  std::vector<Index> faceEnds_;  ///< One past each face's last edge.
  double tolerance_ = 0;
};

/// The triangles of a mesh, gathered by their plane.
struct FlatFace {
  Wall wall;
  double area = 0;
  std::vector<Index> triangles;
};

std::vector<FlatFace> flatFacesOf(const Mesh& mesh);

}  // namespace lodestone::convex
