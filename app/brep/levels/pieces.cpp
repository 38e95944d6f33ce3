#include "app/brep/levels/pieces.hpp"

#include <TopTools_DataMapOfShapeInteger.hxx>

#include "core/solids/polyhedra.hpp"

namespace lodestone::brep {
namespace {

/// Of shells, by their volumes: positive for a piece, and negative for a void.
struct Census {
  std::vector<double> volumes;

  long count(int sign, double least) const {
    return std::count_if(volumes.begin(), volumes.end(),
                         [&](double volume) { return sign * volume > least; });
  }
};

/// With shells that touch taken as one if `joinsTouching`.
Census censusOf(const Solids& solids, bool joinsTouching) {
  const Shapes shells = subshapesOf(compoundOf(solids), TopAbs_SHELL);
  DisjointSets groups(shells.size());
  TopTools_DataMapOfShapeInteger shellAt;
  for (Index i = 0; i < shells.size() && joinsTouching; ++i) {
    for (const TopoDS_Shape& vertex : subshapesOf(shells[i], TopAbs_VERTEX)) {
      if (const int* other = shellAt.Seek(vertex)) groups.unite(i, *other);
      shellAt.Bind(vertex, static_cast<int>(i));
    }
  }
  Census census{std::vector<double>(shells.size())};
  for (Index i = 0; i < shells.size(); ++i) {
    census.volumes[groups.find(i)] +=
        shells.size() == 1 ? Bounds::infinity : massOf(solidWithin(shells[i])).volume;
  }
  return census;
}

}  // namespace

std::optional<Solids> piecesLike(const Solid& exact, Solids solids, double slack) {
  Census wanted;
  std::vector<Bounds> boxes;
  for (const Solid& shell : shellsOf(exact)) {
    wanted.volumes.push_back(nearestDouble(shell.volume()));
    if (wanted.volumes.back() < 2 * slack) boxes.push_back(shell.bounds());
  }
  if (std::ssize(solids) > wanted.count(1, 0)) {
    const double sliver = 1e-3 * length(exact.bounds().size());
    std::erase_if(solids, [&](const TopoDS_Shape& solid) {
      const double volume = massOf(solid).volume;
      const auto isThere = [&](const Bounds& box) { return box.touches(boundsOf({solid})); };
      return volume < slack && volume < sliver * areaOf(solid) / 2 &&
             std::none_of(boxes.begin(), boxes.end(), isThere);
    });
  }
  // Pieces that only touch may be one here and two there.
  const Census apart = censusOf(solids, false);
  const Census joined = censusOf(solids, true);
  // Coarse facets excuse a crumb, but not a part that has fallen apart.
  const double crumb = std::min(slack, 0.01 * nearestDouble(exact.volume()));
  for (const int sign : {1, -1}) {
    if (joined.count(sign, crumb) > wanted.count(sign, 0)) return std::nullopt;
    if (apart.count(sign, 0) < wanted.count(sign, crumb)) return std::nullopt;
  }
  return solids;
}

double areaShared(const Model& model, const CellMask& a, const CellMask& b) {
  double area = 0;
  for (Index facet = 0; facet < model.set->facets.size(); ++facet) {
    if (model.facing(facet, a) * model.facing(facet, b) != 0) area += model.set->facets[facet].area;
  }
  return area;
}

}  // namespace lodestone::brep
