#include "core/merge/sheet.hpp"

#include <map>

namespace lodestone {
namespace {

/// The forward half-edges by their start and then their direction. Unlike their ends, those do not
/// depend on where an engine happened to split a line.
std::vector<Index> canonicalSequence(const PlanarGraph& graph) {
  std::vector<Index> sequence;
  sequence.reserve(graph.edges.size());
  for (Index point = 0; point < graph.points.size(); ++point) {
    for (const Index half : graph.around[point]) {
      if (half % 2 == 0) sequence.push_back(half);
    }
  }
  return sequence;
}

/// The facet on the left of each half-edge, numbered by first use.
std::vector<Index> numberFacets(const std::vector<Index>& sequence,
                                const std::vector<Index>& regionOf,
                                const std::vector<Sheet::Label>& labels, Sheet& sheet) {
  const auto byValue = [](const Sheet::Label* a, const Sheet::Label* b) { return *a < *b; };
  std::map<const Sheet::Label*, Index, decltype(byValue)> classes(byValue);
  std::vector<Index> classOf(labels.size(), noIndex);
  for (Index region = 0; region < labels.size(); ++region) {
    if (labels[region].above == labels[region].below) continue;
    classOf[region] = classes.emplace(&labels[region], region).first->second;
  }

  std::vector<Index> facetOfClass(labels.size(), noIndex);
  std::vector<Index> facetOf(regionOf.size(), noIndex);
  for (Index i = 0; i < regionOf.size(); ++i) {
    const Index half = sequence[i / 2] + i % 2;
    const Index own = classOf[regionOf[half]];
    if (own == noIndex || own == classOf[regionOf[half ^ 1]]) continue;
    if (facetOfClass[own] == noIndex) {
      facetOfClass[own] = sizeOf(sheet.labels);
      sheet.labels.push_back(labels[own]);
    }
    facetOf[half] = facetOfClass[own];
  }
  return facetOf;
}

}  // namespace

Sheet sheetOf(const Scene& scene, const PlanarGraph& graph, const std::vector<Index>& regionOf,
              const std::vector<Sheet::Label>& labels) {
  Sheet sheet;
  const std::vector<Index> sequence = canonicalSequence(graph);
  const std::vector<Index> facetOf = numberFacets(sequence, regionOf, labels, sheet);
  std::vector<Index> keptAs(graph.edges.size(), noIndex);
  for (const Index half : sequence) {
    if (facetOf[half] == facetOf[half + 1]) continue;
    keptAs[half / 2] = sizeOf(sheet.edges);
    sheet.edges.push_back({0, 0, facetOf[half], facetOf[half + 1]});
  }

  const auto cutterOf = [&](Index half) { return graph.edges[half / 2].cutter; };
  const auto edgeOf = [&](Index half) -> MergedSet::Edge& { return sheet.edges[keptAs[half / 2]]; };
  std::vector<Index> leaving;
  for (Index point = 0; point < graph.points.size(); ++point) {
    leaving.clear();
    for (const Index half : graph.around[point]) {
      if (keptAs[half / 2] != noIndex) leaving.push_back(half);
    }
    if (leaving.empty()) continue;

    const auto firstBack =
        std::find_if(leaving.begin(), leaving.end(), [](Index half) { return half % 2 != 0; });
    for (auto back = firstBack; back != leaving.end(); ++back) {
      const auto onward = std::find_if(leaving.begin(), firstBack, [&](Index half) {
        return cutterOf(half) == cutterOf(*back) ||
               side(scene.plane(cutterOf(*back)), *graph.points[graph.tipOf(half)]) == 0;
      });
      if (onward != firstBack) edgeOf(*back).next = keptAs[*onward / 2];
    }
    for (const Index half : leaving) {
      (half % 2 == 0 ? edgeOf(half).from : edgeOf(half).to) = sizeOf(sheet.vertices);
    }

    Sheet::Vertex& vertex = sheet.vertices.emplace_back();
    vertex.position = graph.points[point]->rounded;
    vertex.down = facetOf[leaving.back()];
    vertex.up = firstBack == leaving.begin() ? vertex.down : facetOf[firstBack[-1]];
    const auto bend = std::find_if(leaving.begin() + 1, leaving.end(), [&](Index half) {
      return half % 2 == 0 || edgeOf(half).next != keptAs[leaving.front() / 2];
    });
    if (bend != leaving.end()) {
      vertex.cutters = {cutterOf(leaving.front()), cutterOf(*bend)};
    } else {
      vertex.passedPoint = sizeOf(sheet.passedPoints);
      sheet.passedPoints.push_back(*graph.points[point]);
    }
  }
  return sheet;
}

}  // namespace lodestone
