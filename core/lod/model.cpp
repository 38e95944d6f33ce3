#include "core/lod/model.hpp"

#include <mutex>

#include "core/lod/regions.hpp"
#include "core/lod/selection.hpp"

namespace lodestone {

CellMask without(CellMask a, const CellMask& b) {
  for (std::size_t cell = 0; cell < a.size(); ++cell) a[cell] = a[cell] && !b[cell];
  return a;
}

struct Model::OnDemand {
  std::once_flag once;
  std::optional<Regions> regions;
};

Model::Model(Outline structure, std::shared_ptr<const MergedSet> merged)
    : outline(std::move(structure)),
      set(std::move(merged)),
      onDemand_(std::make_shared<OnDemand>()) {
  cellsOfTool = Lists(outline.tools.size(), [&](const auto& add) {
    for (Index cell = 0; cell < set->cells.size(); ++cell) {
      for (const Index tool : set->cells[cell].tools) add(tool, cell);
    }
  });
  facetsOfCell = Lists(set->cells.size(), [&](const auto& add) {
    for (Index facet = 0; facet < set->facets.size(); ++facet) {
      add(set->facets[facet].above, facet);
      add(set->facets[facet].below, facet);
    }
  });
  edgesOfFacet = Lists(set->facets.size(), [&](const auto& add) {
    for (Index edge = 0; edge < set->edges.size(); ++edge) {
      if (set->edges[edge].left != noIndex) add(set->edges[edge].left, edge);
      if (set->edges[edge].right != noIndex) add(set->edges[edge].right, edge);
    }
  });
  edgesOfStar = Lists(set->stars.size(), [&](const auto& add) {
    for (Index edge = 0; edge < set->edges.size(); ++edge) {
      add(set->edges[edge].from, edge);
      add(set->edges[edge].to, edge);
    }
  });
  starsOfVertex = Lists(set->vertices.size(), [&](const auto& add) {
    for (Index star = 0; star < set->stars.size(); ++star) add(set->stars[star].vertex, star);
  });

  const Order history = outline.orderOf({});
  fullPart = Selection(*this, Mode::Extended, history, history.size()).solid();
  fullVolume = volumeOf(fullPart);
}

double Model::volumeOf(const CellMask& solid) const {
  double volume = 0;
  for (Index cell = 0; cell < solid.size(); ++cell) volume += solid[cell] * set->cells[cell].volume;
  return volume;
}

Bounds Model::boundsOf(const CellMask& solid) const {
  Bounds box;
  for (const MergedSet::Edge& edge : set->edges) {
    if (facing(edge.left, solid) == facing(edge.right, solid)) continue;
    box.include(set->vertices[set->stars[edge.from].vertex]);
    box.include(set->vertices[set->stars[edge.to].vertex]);
  }
  return box;
}

CellMask Model::cellsIn(Index feature) const {
  CellMask inside(set->cells.size());
  for (const Index tool : outline.features[feature].tools) {
    for (const Index cell : cellsOfTool[tool]) inside[cell] = 1;
  }
  return inside;
}

const Regions& Model::regions() const {
  std::call_once(onDemand_->once, [&] { onDemand_->regions.emplace(*this); });
  return onDemand_->regions.value();
}

Point Model::exactVertex(Index vertex) const {
  // Any two of its planes meet in a line, and some third one crosses that.
  const auto stars = starsOfVertex[vertex];
  const auto plane = [&](std::size_t i) -> const Plane& {
    return set->planes[set->stars[stars[i]].plane];
  };
  std::optional<Point> point;
  for (std::size_t i = 2; i < stars.size() && !point; ++i)
    point = meet(plane(0), plane(1), plane(i));
  return std::move(point).value();
}

}  // namespace lodestone
