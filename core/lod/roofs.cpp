#include "core/lod/roofs.hpp"

#include <map>

namespace lodestone {
namespace {

/// The cosine of 30°: neighbouring facets of a curved face turn by less.
constexpr double carriesOn = 0.866;

/// A facet of a solid's surface, as cuts see it, or as additions do.
struct Skin {
  Index within = 0;  ///< The cell on their own side: the air, or the material.
  Index beyond = 0;
  Vec3 inwards;
};

Segment endsOf(const MergedSet& set, Index edge) {
  const Index a = set.stars[set.edges[edge].from].vertex, b = set.stars[set.edges[edge].to].vertex;
  return {std::min(a, b), std::max(a, b)};
}

class RoofFinder {
 public:
  RoofFinder(const Model& model, const CellMask& solid, bool ofAdditions)
      : model_(model), solid_(solid), ofAdditions_(ofAdditions) {
    for (Index facet = 0; facet < model.set->facets.size(); ++facet) {
      if (model.facing(facet, solid) == 0 || model.facing(facet, model.fullPart) != 0) continue;
      const Skin skin = skinOf(facet, solid);
      const bool wasOpen = (model.fullPart[skin.beyond] != 0) == ofAdditions;
      if (!wasOpen || featuresBetween(skin.within, skin.beyond).empty()) continue;
      for (const Index edge : model.edgesOfFacet[facet]) {
        uncoveredAt_.emplace(endsOf(*model.set, edge), skin);
      }
    }
  }

  void addTo(std::vector<Roof>& roofs) const {
    for (Index facet = 0; facet < model_.set->facets.size() && !uncoveredAt_.empty(); ++facet) {
      if (model_.facing(facet, model_.fullPart) == 0 || model_.facing(facet, solid_) != 0) continue;
      const Skin gone = skinOf(facet, model_.fullPart);
      for (const Index edge : model_.edgesOfFacet[facet]) {
        for (auto [at, end] = uncoveredAt_.equal_range(endsOf(*model_.set, edge)); at != end;
             ++at) {
          if (dot(at->second.inwards, gone.inwards) <= -carriesOn) add(at->second, roofs);
        }
      }
    }
  }

 private:
  Skin skinOf(Index index, const CellMask& solid) const {
    const MergedSet::Facet& facet = model_.set->facets[index];
    const Vec3 up = model_.set->planes[facet.plane].unitNormal();
    const bool isWithinAbove = (model_.facing(index, solid) > 0) != ofAdditions_;
    return isWithinAbove ? Skin{facet.above, facet.below, up}
                         : Skin{facet.below, facet.above, up * -1};
  }

  /// Those whose tools hold one cell and not the other.
  std::vector<Index> featuresBetween(Index inside, Index outside) const {
    std::vector<Index> features;
    for (const Index tool : model_.set->cells[inside].tools) {
      const Index number = model_.outline.tools[tool].feature;
      const Outline::Feature& feature = model_.outline.features[number];
      if ((ofAdditions_ ? feature.adds : feature.removes) &&
          !std::ranges::binary_search(model_.set->cells[outside].tools, tool)) {
        features.push_back(number);
      }
    }
    return features;
  }

  void add(const Skin& roof, std::vector<Roof>& roofs) const {
    for (const Index over : featuresBetween(roof.within, roof.beyond)) {
      for (const Index inPlaceOf : featuresBetween(roof.beyond, roof.within)) {
        // What comes first in the history cannot have been made to end on the other.
        if (ofAdditions_ ? inPlaceOf < over : inPlaceOf != over) roofs.push_back({over, inPlaceOf});
      }
    }
  }

  const Model& model_;
  const CellMask& solid_;
  bool ofAdditions_;
  std::multimap<Segment, Skin> uncoveredAt_;
};

}  // namespace

std::vector<Roof> roofsIn(const Model& model, const CellMask& solid) {
  std::vector<Roof> roofs;
  for (const bool ofAdditions : {false, true}) RoofFinder(model, solid, ofAdditions).addTo(roofs);
  sortUnique(roofs);
  return roofs;
}

}  // namespace lodestone
