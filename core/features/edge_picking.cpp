#include "core/features/edge_picking.hpp"

#include "core/base/error.hpp"
#include "core/features/creases.hpp"

namespace lodestone {
namespace {

/// A rim of few edges is a polygon, and a person who picks one of them means just that one.
constexpr std::size_t fewestEdgesOfCircle = 8;

bool isRound(const Creases& creases, const std::vector<Creases::Crease>& rim) {
  constexpr double sharpestTurn = 0.7;
  const auto direction = [&](std::size_t i) {
    const Creases::Crease& edge = rim[i % rim.size()];
    return normalized(nearestDouble(creases.point(edge.to) - creases.point(edge.from)));
  };
  for (std::size_t i = 0; i < rim.size(); ++i) {
    if (dot(direction(i), direction(i + 1)) < sharpestTurn) return false;
  }
  return rim.size() >= fewestEdgesOfCircle;
}

}  // namespace

PickedEdge pickEdge(const Model& model, const Vec3& near) {
  PickedEdge picked;
  double least = Bounds::infinity;
  for (std::size_t part = 0; part < model.outline.roots.size(); ++part) {
    CellMask cells = model.fullPart;
    for (Index cell = 0; cell < cells.size(); ++cell) {
      if (cells[cell])
        cells[cell] = model.outline.tools[model.set->cells[cell].tools.front()].part == part;
    }
    const Creases creases(model, cells);
    const Creases::Crease* edge = creases.nearest(near);
    if (!edge || creases.distance(*edge, near) >= least) continue;
    least = creases.distance(*edge, near);
    // The middle is the point most likely to find this edge again after an edit.
    const Vec3 middle =
        nearestDouble((creases.point(edge->from) + creases.point(edge->to)) * Rational(1, 2));
    picked = {part,
              {middle, isRound(creases, creases.rimThrough(*edge))},
              creases.isConvex(*edge) ? Operation::Subtract : Operation::Add};
  }
  if (least == Bounds::infinity) fail("the part has no sharp edge");
  return picked;
}

}  // namespace lodestone
