#include "core/lod/roofs.hpp"

#include <map>

namespace lodestone {
namespace {

/// The cosine of 30°: neighbouring facets of a curved face turn by less.
constexpr double carriesOn = 0.866;

/// A facet as a piece of one solid's surface.
struct Skin {
  Index material = 0;  ///< With `air`, a cell.
  Index air = 0;
  Vec3 outwards;
};

Skin skinOf(const Model& model, Index index, const CellMask& solid) {
  const MergedSet::Facet& facet = model.set->facets[index];
  const Vec3 up = model.set->planes[facet.plane].unitNormal();
  return model.facing(index, solid) > 0 ? Skin{facet.below, facet.above, up}
                                        : Skin{facet.above, facet.below, up * -1};
}

/// The features whose cutting tools hold one cell and not the other.
std::vector<Index> cutsBetween(const Model& model, Index inside, Index outside) {
  std::vector<Index> cuts;
  for (const Index tool : model.set->cells[inside].tools) {
    const Index feature = model.outline.tools[tool].feature;
    if (model.outline.features[feature].removes &&
        !std::ranges::binary_search(model.set->cells[outside].tools, tool)) {
      cuts.push_back(feature);
    }
  }
  return cuts;
}

Segment endsOf(const MergedSet& set, Index edge) {
  const Index a = set.stars[set.edges[edge].from].vertex, b = set.stars[set.edges[edge].to].vertex;
  return {std::min(a, b), std::max(a, b)};
}

}  // namespace

std::vector<Roof> roofsIn(const Model& model, const CellMask& solid) {
  const MergedSet& set = *model.set;
  std::multimap<Segment, Skin> uncoveredAt;
  for (Index facet = 0; facet < set.facets.size(); ++facet) {
    if (model.facing(facet, solid) == 0 || model.facing(facet, model.fullPart) != 0) continue;
    const Skin skin = skinOf(model, facet, solid);
    if (model.fullPart[skin.material] || cutsBetween(model, skin.air, skin.material).empty())
      continue;
    for (const Index edge : model.edgesOfFacet[facet]) uncoveredAt.emplace(endsOf(set, edge), skin);
  }

  std::vector<Roof> roofs;
  for (Index facet = 0; facet < set.facets.size() && !uncoveredAt.empty(); ++facet) {
    if (model.facing(facet, model.fullPart) == 0 || model.facing(facet, solid) != 0) continue;
    const Skin gone = skinOf(model, facet, model.fullPart);
    for (const Index edge : model.edgesOfFacet[facet]) {
      for (auto [at, end] = uncoveredAt.equal_range(endsOf(set, edge)); at != end; ++at) {
        const Skin& roof = at->second;
        if (dot(roof.outwards, gone.outwards) > -carriesOn) continue;
        for (const Index over : cutsBetween(model, roof.air, roof.material)) {
          for (const Index inPlaceOf : cutsBetween(model, roof.material, roof.air)) {
            if (over != inPlaceOf) roofs.push_back({over, inPlaceOf});
          }
        }
      }
    }
  }
  sortUnique(roofs);
  return roofs;
}

}  // namespace lodestone
