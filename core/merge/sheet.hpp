#pragma once

#include <vector>

#include "core/merge/merged_set.hpp"
#include "core/merge/planar_graph.hpp"

namespace lodestone {

/// The share of a merged set that lies in one plane. It is all that an engine has to work out.
struct Sheet {
  /// The tools on the two sides of a region, each list ascending.
  struct Label {
    std::vector<Index> above;
    std::vector<Index> below;
    friend auto operator<=>(const Label&, const Label&) = default;
  };

  /// Either a corner, where two cutters meet the plane, or a point that an edge passes straight
  /// through, which may be a corner of some other sheet.
  struct Vertex {
    Vec3 position;
    std::array<Index, 2> cutters{noIndex, noIndex};
    Index passedPoint = noIndex;
    Index up = noIndex;
    Index down = noIndex;

    bool isCorner() const { return passedPoint == noIndex; }
  };

  std::vector<Label> labels;  ///< One for each facet.
  std::vector<Vertex> vertices;
  std::vector<Point> passedPoints;
  std::vector<MergedSet::Edge> edges;  ///< In this sheet's own numbering.
};

/// Keeps the edges that lie between different facets. `labels[regionOf[h]]` is the label on the
/// left of the half-edge h.
Sheet sheetOf(const Scene& scene, const PlanarGraph& graph, const std::vector<Index>& regionOf,
              const std::vector<Sheet::Label>& labels);

}  // namespace lodestone
