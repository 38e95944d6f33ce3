#pragma once

#include <vector>

#include "core/merge/planar_graph.hpp"
#include "core/merge/section.hpp"

namespace lodestone {

/// A span, with the face that it came from.
struct Stroke {
  Span span;
  Index tool = 0;
  Index cutter = 0;
  int leftSide = 1;
};

/// Strokes that were split wherever they meet.
struct Arrangement {
  PlanarGraph graph;
  Lists strokesOf;  ///< For each edge, the strokes that run along it.
};

Arrangement arrange(const Scene& scene, const Plane& plane, const std::vector<Stroke>& strokes,
                    PointPool& pool);

}  // namespace lodestone
