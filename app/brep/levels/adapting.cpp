#include "app/brep/levels/adapting.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepFilletAPI_MakeChamfer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepPrimAPI_MakeHalfSpace.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRep_Tool.hxx>
#include <GC_MakeArcOfCircle.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>
#include <gp_Pln.hxx>

#include "app/brep/kernel/booleans.hpp"
#include "app/brep/kernel/change.hpp"
#include "app/brep/kernel/flat_solids.hpp"
#include "app/brep/kernel/joining.hpp"
#include "app/brep/kernel/surfaces.hpp"
#include "app/brep/levels/primitives.hpp"
#include "core/geometry/lists.hpp"
#include "core/solids/polyhedra.hpp"
#include "core/solids/shape_solids.hpp"

namespace lodestone::brep {
namespace {

Solids resultOf(const Solids& object, Operation op, const Solids& tools) {
  return combine(object, op, tools, {}).value_or(Combined()).solids;
}

/// Pulls out the flat faces at one side of a tool's box.
Solids extended(const Solids& tool, Side side, double reach) {
  const int axis = static_cast<int>(side) / 2;
  Vec3 outwards;
  outwards[axis] = static_cast<int>(side) % 2 == 0 ? -1 : 1;
  std::multimap<double, TopoDS_Shape, std::greater<>> caps;
  for (const TopoDS_Shape& face : facesOf(compoundOf(tool))) {
    const Surface surface(face);
    if (!surface.isFlat() || dot(vectorOf(surface.axis.Direction().XYZ()), outwards) < 1 - 1e-9) {
      continue;
    }
    caps.emplace(dot(vectorOf(surface.axis.Location().XYZ()), outwards), face);
  }
  Solids columns;
  for (const auto& [height, face] : caps) {
    if (height < caps.begin()->first - 1e-7) break;
    append(columns, solidsOf(BRepPrimAPI_MakePrism(face, gp_Vec(xyzOf(outwards * reach)), true)));
  }
  return unified(resultOf(tool, Operation::Add, columns));
}

Solids usefulVolume(const Instance& it) {
  const Shape& shape = it.feature.shape.value();
  Solids tool = isCurved(it.feature) ? curvedSolidsOf(it.feature, identityMatrix)
                                     : flatSolidsOf(solidOf(shape), 0);
  Bounds both = boundsOf(it.carrier);
  both.include(boundsOf(moved(tool, it.map)));
  std::vector<Side> sides = sidesLeftOpen(shape);
  append(sides, it.feature.open);
  sortUnique(sides);
  for (const Side side : sides) {
    const int axis = static_cast<int>(side) / 2;
    const double scale = length({it.map[0][axis], it.map[1][axis], it.map[2][axis]});
    tool = extended(tool, side, 1.5 * length(both.size()) / scale);
  }

  const bool cuts = it.feature.op == Operation::Subtract;
  Solids candidates =
      resultOf(moved(tool, it.map), cuts ? Operation::Intersect : Operation::Subtract, it.carrier);
  const std::vector<Solid> chosen = shellsOf(it.facets);
  std::erase_if(candidates, [&](const TopoDS_Shape& candidate) {
    const Mass mass = massOf(candidate);
    return std::none_of(chosen.begin(), chosen.end(), [&](const Solid& shell) {
      return shell.bounds().touches({mass.centroid(), mass.centroid()}) &&
             mass.volume < 1.5 * nearestDouble(shell.volume());
    });
  });
  return candidates;
}

/// A transition's exact tool is a loft of stations. Each starts on the edge, and then runs from one
/// face to the other.
class Transition {
 public:
  explicit Transition(const Instance& instance)
      : it_(instance), fillet_(std::get_if<Fillet>(&instance.feature.shape.value())) {
    const std::size_t corners = fillet_ != nullptr ? fillet_->segments + 2 : 3;
    for (std::size_t i = 0; i < it_.facets.points.size(); ++i) {
      if (i % corners == 0) stations_.emplace_back();
      stations_.back().push_back(nearestDouble(it_.facets.points[i]));
    }
  }

  Solids solids() const {
    TopTools_IndexedDataMapOfShapeListOfShape facesAt;
    TopExp::MapShapesAndAncestors(compoundOf(it_.carrier), TopAbs_EDGE, TopAbs_FACE, facesAt);
    Shapes edges;
    bool isBetweenPlanes = true;
    for (int i = 1; i <= facesAt.Extent(); ++i) {
      if (!runsAlongSpine(TopoDS::Edge(facesAt.FindKey(i)))) continue;
      edges.push_back(facesAt.FindKey(i));
      for (const TopoDS_Shape& face : facesAt(i)) isBetweenPlanes &= Surface(face).isFlat();
    }
    if (isBetweenPlanes && !isCurved(it_.feature)) return flatSolidsOf(it_.facets, 0);
    if (isBetweenPlanes && stations_.size() == 2) return straightFillet();
    return edges.empty() ? Solids() : madeByKernel(edges);
  }

 private:
  bool runsAlongSpine(const TopoDS_Edge& edge) const {
    if (BRep_Tool::Degenerated(edge)) return false;
    const BRepAdaptor_Curve curve(edge);
    const double reach = 3 * it_.stray + 1e-3 * length(stations_[0][1] - stations_[0][0]);
    for (const double share : {0.1, 0.45, 0.9}) {
      const Vec3 point = vectorOf(
          curve.Value(std::lerp(curve.FirstParameter(), curve.LastParameter(), share)).XYZ());
      bool isNear = false;
      for (std::size_t i = 0; i < stations_.size() && !isNear; ++i) {
        const Vec3& from = stations_[i][0];
        const Vec3 along = stations_[(i + 1) % stations_.size()][0] - from;
        const double part = std::clamp(dot(point - from, along) / dot(along, along), 0.0, 1.0);
        isNear = length(from + along * part - point) <= reach;
      }
      if (!isNear) return false;
    }
    return true;
  }

  /// It ends where the exact one does, whereas the kernel's would run on along tangent edges.
  Solids straightFillet() const {
    const Vec3 span = stations_[1][0] - stations_[0][0];
    const Vec3 along = normalized(span);
    const double overrun = length(it_.facets.bounds().size());
    const auto squared = [&](const Vec3& point) {
      return gp_Pnt(xyzOf(point - along * (dot(point - stations_[0][0], along) + overrun)));
    };
    const gp_Pnt corner = squared(stations_[0][0]);
    const gp_Pnt left = squared(stations_[0][1]);
    const gp_Pnt right = squared(stations_[0].back());
    const GC_MakeArcOfCircle arc(left, gp_Vec(left, corner), right);
    const TopoDS_Wire section = BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(corner, left),
                                                        BRepBuilderAPI_MakeEdge(arc.Value()),
                                                        BRepBuilderAPI_MakeEdge(right, corner));
    Solids bar = solidsOf(BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(section, true).Face(),
                                                gp_Vec(xyzOf(span + along * (2 * overrun)))));
    for (const int end : {0, 1}) {
      const std::vector<Vec3>& at = stations_[end];
      const gp_Pln plane(xyzOf(at[0]), xyzOf(normalized(cross(at[1] - at[0], at.back() - at[0]))));
      const gp_Pnt beyond(xyzOf(at[0] + span * (end == 0 ? -1 : 1)));
      bar = resultOf(
          bar, Operation::Subtract,
          {BRepPrimAPI_MakeHalfSpace(BRepBuilderAPI_MakeFace(plane).Face(), beyond).Solid()});
    }
    return bar;
  }

  Solids madeByKernel(const Shapes& edges) const {
    const auto madeBy = [&](auto maker, double size) {
      for (const TopoDS_Shape& edge : edges) maker.Add(size, TopoDS::Edge(edge));
      return solidsOf(maker.Shape());
    };
    // The sizes are in the coordinates of the feature's list, which a group may have scaled.
    const Matrix own = Transform(it_.feature.placement.chain()).rounded();
    const double scale = length({it_.map[0][0], it_.map[1][0], it_.map[2][0]}) /
                         length({own[0][0], own[1][0], own[2][0]});
    const TopoDS_Shape carrier = compoundOf(it_.carrier);
    const Solids after =
        fillet_ != nullptr ? madeBy(BRepFilletAPI_MakeFillet(carrier), fillet_->radius * scale)
                           : madeBy(BRepFilletAPI_MakeChamfer(carrier),
                                    std::get<Chamfer>(it_.feature.shape.value()).distance * scale);
    const Change change = changeBetween(it_.carrier, after).value_or(Change());
    return it_.feature.op == Operation::Add ? change.added : change.removed;
  }

  const Instance& it_;
  const Fillet* fillet_;
  std::vector<std::vector<Vec3>> stations_;
};

}  // namespace

Solids adaptedSolidsOf(const Instance& instance) {
  return isTransition(instance.feature.shape.value()) ? Transition(instance).solids()
                                                      : usefulVolume(instance);
}

}  // namespace lodestone::brep
