#include "core/lod/showing.hpp"

#include <map>
#include <unordered_map>

namespace lodestone {

Showing::Showing(const Model& model, Index feature, const CellMask& solid) : model_(&model) {
  const CellMask inside = model.cellsIn(feature);
  std::vector<Index> shown, planes;
  for (const Index tool : model.outline.features[feature].tools) {
    for (const Index cell : model.cellsOfTool[tool]) {
      for (const Index facet : model.facetsOfCell[cell]) {
        if (model.facing(facet, inside) == 0) continue;
        (model.facing(facet, solid) != 0 ? shown : hidden_).push_back(facet);
      }
    }
  }
  sortUnique(shown);
  sortUnique(hidden_);
  planes.reserve(shown.size());
  for (const Index facet : shown) planes.push_back(model.set->facets[facet].plane);
  std::erase_if(hidden_, [&](Index facet) {
    return std::ranges::binary_search(planes, model.set->facets[facet].plane);
  });
  findPatches(shown);
}

void Showing::findPatches(const std::vector<Index>& shown) {
  const MergedSet& set = *model_->set;
  DisjointSets joined(shown.size());
  std::unordered_map<Index, Index> firstAtVertex;
  for (Index i = 0; i < shown.size(); ++i) {
    for (const Index edge : model_->edgesOfFacet[shown[i]]) {
      for (const Index star : {set.edges[edge].from, set.edges[edge].to}) {
        joined.unite(i, firstAtVertex.try_emplace(set.stars[star].vertex, i).first->second);
      }
    }
  }
  std::map<Index, Patch> byFirst;
  for (Index i = 0; i < shown.size(); ++i) byFirst[joined.find(i)].push_back(shown[i]);
  for (auto& [first, patch] : byFirst) patches_.push_back(std::move(patch));
}

bool Showing::stands(const Patch& patch, const CellMask& other) const {
  const auto planeOf = [&](Index facet) { return model_->set->facets[facet].plane; };
  for (auto facet = patch.begin(); facet != patch.end();) {
    bool shows = false;
    for (const Index plane = planeOf(*facet); facet != patch.end() && planeOf(*facet) == plane;
         ++facet) {
      shows = shows || model_->facing(*facet, other) != 0;
    }
    if (!shows) return false;
  }
  return true;
}

bool Showing::isGone(const Patch& patch, const CellMask& other) const {
  return std::ranges::all_of(patch, [&](Index facet) { return model_->facing(facet, other) == 0; });
}

double Showing::areaInNewPlanes(const CellMask& other) const {
  double sum = 0;
  for (const Index facet : hidden_) {
    if (model_->facing(facet, other) != 0) sum += model_->set->facets[facet].area;
  }
  return sum;
}

bool Showing::holdsIn(const CellMask& other) const {
  return patches_.empty() ||
         (areaInNewPlanes(other) == 0 &&
          std::ranges::all_of(patches_, [&](const Patch& patch) { return stands(patch, other); }));
}

double Showing::areaOf(const Patch& patch) const {
  double sum = 0;
  for (const Index facet : patch) sum += model_->set->facets[facet].area;
  return sum;
}

double Showing::area() const {
  double sum = 0;
  for (const Patch& patch : patches_) sum += areaOf(patch);
  return sum;
}

std::vector<Vec3> Showing::pointsOn(const Patch& patch) const {
  const MergedSet& set = *model_->set;
  const auto placeOf = [&](Index star) { return set.vertices[set.stars[star].vertex]; };
  std::vector<Vec3> points;
  for (const Index facet : patch) {
    for (const Index edge : model_->edgesOfFacet[facet]) {
      points.push_back((placeOf(set.edges[edge].from) + placeOf(set.edges[edge].to)) * 0.5);
    }
  }
  return points;
}

}  // namespace lodestone
