#include "app/brep/kernel/flat_solids.hpp"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepLib.hxx>
#include <BRep_Builder.hxx>
#include <Precision.hxx>
#include <TopoDS.hxx>
#include <gp_Pln.hxx>
#include <map>

#include "app/brep/kernel/joining.hpp"
#include "core/geometry/lists.hpp"
#include "core/merge/body.hpp"

namespace lodestone::brep {
namespace {

/// Vertices and edges that neighbouring faces share.
class Skeleton {
 public:
  Skeleton(const std::vector<Point>& points, double grain) : same_(points.size()) {
    std::vector<Bounds> boxes;
    boxes.reserve(points.size());
    for (const Point& point : points) {
      boxes.push_back(widened({point.rounded, point.rounded}, grain / 2));
    }
    const BoxTree tree(boxes);
    for (Index i = 0; i < points.size(); ++i) {
      tree.forEachTouching(boxes[i], [&](Index j) { same_.unite(i, j); });
    }
    vertices_.resize(points.size());
    for (Index i = 0; i < points.size(); ++i) {
      const Vec3& kept = points[numberOf(i)].rounded;
      if (numberOf(i) == i) builder_.MakeVertex(vertices_[i], xyzOf(kept), Precision::Confusion());
      slack_[numberOf(i)] = std::max(slack_[numberOf(i)], 1.1 * length(points[i].rounded - kept));
    }
  }

  Index numberOf(Index point) { return same_.find(point); }

  TopoDS_Shape edge(Index from, Index to) {
    if (from > to) return edge(to, from).Reversed();
    TopoDS_Edge& known = edges_[{from, to}];
    if (known.IsNull()) {
      known = BRepBuilderAPI_MakeEdge(vertices_[from], vertices_[to]);
      builder_.UpdateEdge(known, std::max(slack_[from], slack_[to]));
    }
    return known;
  }

 private:
  BRep_Builder builder_;
  DisjointSets same_;
  std::vector<TopoDS_Vertex> vertices_;
  std::map<Index, double> slack_;  ///< How far the points that became a vertex are from it.
  std::map<Segment, TopoDS_Edge> edges_;
};

/// The faces of one side of a plane, whose inner edges cancel.
struct Sheet {
  gp_Pln plane;
  std::map<Segment, int> balance;
};

Shapes regionsOf(const Sheet& sheet, Skeleton& skeleton) {
  Shapes edges;
  for (const auto& [ends, surplus] : sheet.balance) {
    if (surplus != 0) edges.push_back(skeleton.edge(ends[surplus < 0], ends[surplus > 0]));
  }
  return facesWithin(edges, sheet.plane);
}

}  // namespace

Solids flatSolidsOf(const Solid& polyhedron, double grain) {
  const Piece piece(polyhedron);
  Skeleton skeleton(piece.points, std::max(grain, 3 * Precision::Confusion()));
  std::map<std::pair<Homogeneous, int>, Sheet> sheets;
  for (const Piece::Side& side : piece.faces) {
    const auto [entry, isNew] = sheets.try_emplace({side.plane.h, side.facing});
    Sheet& sheet = entry->second;
    if (isNew) {
      sheet.plane = gp_Pln(xyzOf(piece.points[side.loops[0][0]].rounded),
                           xyzOf(side.plane.unitNormal() * side.facing));
    }
    forEachEdge(Face{side.loops}, [&](Index first, Index second) {
      const Index a = skeleton.numberOf(first);
      const Index b = skeleton.numberOf(second);
      if (a != b) sheet.balance[{std::min(a, b), std::max(a, b)}] += a < b ? 1 : -1;
    });
  }

  Shapes faces;
  for (const auto& [plane, sheet] : sheets) append(faces, regionsOf(sheet, skeleton));
  Solids solids = solidsOfWalls(faces);
  for (const TopoDS_Shape& solid : solids) BRepLib::UpdateTolerances(solid);
  return solids;
}

}  // namespace lodestone::brep
