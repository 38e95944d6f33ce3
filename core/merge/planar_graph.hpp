#pragma once

#include <vector>

#include "core/geometry/lists.hpp"
#include "core/merge/scene.hpp"

namespace lodestone {

/// Straight edges in one plane of a scene that meet only at their ends.
///
/// Edge e has the half-edges 2e, which runs forwards, and 2e + 1, which runs back. A half-edge also
/// stands for the region on its left.
struct PlanarGraph {
  struct Edge {
    Index from = 0;  ///< Less than `to`.
    Index to = 0;
    Index cutter = 0;  ///< Another plane that holds the edge.
    int leftSide = 1;  ///< The side of `cutter` that is on the left.
  };

  std::vector<const Point*> points;  ///< Distinct, and sorted by compareIn().
  std::vector<Edge> edges;
  /// The half-edges that leave each point, anticlockwise from straight down.
  Lists around;

  PlanarGraph(const Scene& scene, std::vector<const Point*> sortedPoints, std::vector<Edge> lines);

  Index tipOf(Index half) const {
    return half % 2 == 0 ? edges[half / 2].to : edges[half / 2].from;
  }
};

/// Sorts points within a plane and drops repeats. Returns where each of them went.
std::vector<Index> sortPoints(const Plane& plane, std::vector<const Point*>& points);

}  // namespace lodestone
