#pragma once

#include <memory>
#include <vector>

#include "core/geometry/mesh.hpp"
#include "core/lod/model.hpp"

namespace lodestone {

/// A surface to draw. Its indices are those of the merged set's vertices.
struct Frame {
  std::vector<Triangle> triangles;  ///< Facing outwards.
  std::vector<Index> facets;        ///< The facet of each triangle.
  std::vector<Segment> creases;     ///< The edges at which the surface turns sharply.
  std::vector<Segment> softEdges;   ///< Its other real edges, such as those along a cylinder.
};

/// Every facet triangulated once, so that the picture of any choice of cells is only a copy. It is
/// not the minimal mesh, but it has no cracks.
class Display {
 public:
  explicit Display(std::shared_ptr<const Model> model);

  Frame frameOf(const CellMask& solid) const;

 private:
  void addEdges(const CellMask& solid, Frame& frame) const;

  std::shared_ptr<const Model> model_;
  std::vector<Triangle> triangles_;
  std::vector<Index> firstTriangle_;  ///< Of each facet, and one past the last.
  Lists lines_;                       ///< The edges, of several planes, between two vertices.
  std::vector<Vec3> normals_;         ///< Of each plane.
};

/// The feature that a facet of a level is owed to: the last active one with a face on it.
Index ownerOf(const Model& model, Index facet, const std::vector<bool>& isActive);

}  // namespace lodestone
