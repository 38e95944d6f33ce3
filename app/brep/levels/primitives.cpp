#include "app/brep/levels/primitives.hpp"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <GC_MakeArcOfCircle.hxx>
#include <Precision.hxx>
#include <ShapeFix_Shape.hxx>
#include <gp_Circ.hxx>
#include <numbers>

#include "app/brep/kernel/joining.hpp"
#include "core/curved/arcs.hpp"
#include "core/curved/faceting.hpp"
#include "core/solids/profiles.hpp"

namespace lodestone::brep {
namespace {

using std::numbers::pi;
using Contours = std::vector<Contour>;

Contours contoursOf(const Profile& profile, const Step& feature) {
  const Roundness round(feature);
  Contours contours;
  for (const Ring& ring : orientedRings(profile)) contours.push_back(contourOf(ring, round));
  return contours;
}

/// What lies to the left of the contours, which are drawn in the x and y of `frame`.
TopoDS_Shape regionOf(const Contours& contours, const gp_Ax2& frame) {
  const auto place = [&](const Vec2& point) {
    return gp_Pnt(frame.Location().XYZ() + frame.XDirection().XYZ() * point.x +
                  frame.YDirection().XYZ() * point.y);
  };
  std::map<Vec2, TopoDS_Vertex> vertices;
  const auto vertex = [&](const Vec2& point) {
    return vertices.try_emplace(point, BRepBuilderAPI_MakeVertex(place(point))).first->second;
  };
  Shapes edges;
  for (const Contour& contour : contours) {
    for (std::size_t i = 0; i < contour.size(); ++i) {
      const ContourSide& side = contour[i];
      const Vec2& to = contour[(i + 1) % contour.size()].from;
      if (contour.size() == 1) {
        const gp_Circ circle(gp_Ax2(place(side.center), frame.Direction(), frame.XDirection()),
                             side.radius);
        const TopoDS_Shape edge = BRepBuilderAPI_MakeEdge(circle).Edge();
        edges.push_back(side.sweep > 0 ? edge : edge.Reversed());
      } else if (side.isArc()) {
        const GC_MakeArcOfCircle arc(place(side.from), place(side.at(0.5)), place(to));
        edges.push_back(BRepBuilderAPI_MakeEdge(arc.Value(), vertex(side.from), vertex(to)));
      } else if (place(side.from).Distance(place(to)) > Precision::Confusion()) {
        edges.push_back(BRepBuilderAPI_MakeEdge(vertex(side.from), vertex(to)));
      } else {
        vertices[to] = vertex(side.from);
      }
    }
  }
  return compoundOf(facesWithin(edges, gp_Ax3(frame)));
}

/// Builds shapes that are `stretch` times as tall as they say.
struct Builder {
  const Step& feature;
  double stretch = 1;

  Solids extruded(const Contours& contours, double bottom, double top) const {
    const gp_Ax2 floor(gp_Pnt(0, 0, bottom * stretch), gp::DZ(), gp::DX());
    return solidsOf(
        BRepPrimAPI_MakePrism(regionOf(contours, floor), gp_Vec(0, 0, (top - bottom) * stretch)));
  }

  static Solids revolved(const Contours& contours, double degrees) {
    const TopoDS_Shape region = regionOf(contours, gp_Ax2(gp_Pnt(), -gp::DY(), gp::DX()));
    const gp_Ax1 axis(gp_Pnt(), degrees > 0 ? gp::DZ() : -gp::DZ());
    return solidsOf(BRepPrimAPI_MakeRevol(region, axis, std::abs(degrees) / 180 * pi));
  }

  /// From its (radius, z) outline, which runs upwards.
  Solids turned(Ring outline) const {
    outline.insert(outline.begin(), {0, outline.front().y});
    outline.push_back({0, outline.back().y});
    for (Vec2& point : outline) point.y *= stretch;
    return revolved({contourOf(outline, Roundness(false))}, 360);
  }

  Solids rod(double radius, double bottom, double top) const {
    return extruded({{{{radius, 0}, 2 * pi, {}, radius}}}, bottom, top);
  }

  Solids headedHole(const Hole& shaft, double head, double sinkDepth, double boreDepth) const {
    return turned({{shaft.diameter / 2, -shaft.depth.value_or(1 + sinkDepth)},
                   {shaft.diameter / 2, -sinkDepth},
                   {head / 2, -boreDepth},
                   {head / 2, 0}});
  }

  Solids operator()(const Cylinder& s) const { return rod(s.radius, 0, s.height); }
  Solids operator()(const Cone& s) const {
    return turned({{s.radius, 0}, {s.topRadius, s.height}});
  }
  Solids operator()(const Sphere& s) const { return solidsOf(BRepPrimAPI_MakeSphere(s.radius)); }
  Solids operator()(const Extrude& s) const {
    return extruded(contoursOf(s.profile, feature), 0, s.height);
  }
  Solids operator()(const Revolve& s) const {
    return revolved(contoursOf(s.profile, feature), s.angle);
  }
  Solids operator()(const Hull& s) const {
    const Prism prism = prismOf(s).value();
    return moved(extruded(contoursOf({prism.outline}, feature), 0, prism.height), prism.map);
  }
  Solids operator()(const Hole& s) const { return rod(s.diameter / 2, -s.depth.value_or(1), 0); }
  Solids operator()(const CounterboredHole& s) const {
    return headedHole(s.shaft, s.headDiameter, s.headDepth, s.headDepth);
  }
  Solids operator()(const CountersunkHole& s) const {
    const double widening = (s.headDiameter - s.shaft.diameter) / 2;
    return headedHole(s.shaft, s.headDiameter, widening / std::tan(s.headAngle * pi / 360), 0);
  }
  Solids operator()(const Boss& s) const { return rod(s.diameter / 2, 0, s.height); }

  Solids operator()(const Pocket& s) const {
    const double r = s.cornerRadius;
    const double x = s.width / 2 - r;
    const double y = s.length / 2 - r;
    Contour outline;
    for (const auto& [center, start] : {std::pair<Vec2, Vec2>{{x, y}, {r, 0}},
                                        {{-x, y}, {0, r}},
                                        {{-x, -y}, {-r, 0}},
                                        {{x, -y}, {0, -r}}}) {
      outline.push_back({{center.x + start.x, center.y + start.y}, pi / 2, center, r});
      outline.push_back({{center.x - start.y, center.y + start.x}});
    }
    return extruded({outline}, -s.depth, 0);
  }

  Solids operator()(const auto&) const { return {}; }
};

bool isTurned(const Shape& shape) {
  return std::holds_alternative<Cylinder>(shape) || std::holds_alternative<Cone>(shape) ||
         std::holds_alternative<Hole>(shape) || std::holds_alternative<CounterboredHole>(shape) ||
         std::holds_alternative<CountersunkHole>(shape) || std::holds_alternative<Boss>(shape);
}

/// Turns a shape about its own axis, so that its seam depends only on where that points. Faces on
/// one cylinder can be joined only if their seams agree.
Matrix withCommonSeam(const Matrix& map) {
  const auto axis = [&](int j) { return Vec3{map[0][j], map[1][j], map[2][j]}; };
  Vec3 towards;
  towards[(dominantAxis(axis(2)) + 1) % 3] = 1;
  const double angle = std::atan2(dot(towards, axis(1)), dot(towards, axis(0)));
  const double c = std::cos(angle);
  const double s = std::sin(angle);
  return map * Matrix{{{c, -s, 0, 0}, {s, c, 0, 0}, {0, 0, 1, 0}}};
}

/// Peeling can leave a base with flaws that do not show in its facets, but that would make every
/// level invalid. One that cannot be healed is left, since a level may not use the flawed place.
Solids healed(const Solids& solids) {
  if (isValid(solids)) return solids;
  const Solids fixed = unlessKernelFails([&] {
    ShapeFix_Shape healer(compoundOf(copyOf(solids)));
    healer.Perform();
    return solidsOf(healer.Shape());
  });
  return fixed.size() == solids.size() && isValid(fixed) ? fixed : solids;
}

}  // namespace

bool isCurved(const Step& feature) {
  const Shape& shape = feature.shape.value();
  if (feature.round == false) return false;
  if (!feature.brep.empty() && std::holds_alternative<Polyhedron>(shape)) return true;
  if (const auto* extrude = std::get_if<Extrude>(&shape)) {
    const Contours contours = contoursOf(extrude->profile, feature);
    return std::any_of(contours.begin(), contours.end(), hasArcs);
  }
  if (const auto* hull = std::get_if<Hull>(&shape)) {
    const std::optional<Prism> prism = prismOf(*hull);
    return prism && hasArcs(contourOf(prism->outline, Roundness(feature)));
  }
  return hasRoundSegments(feature);
}

Solids curvedSolidsOf(const Step& feature, const Matrix& map) {
  const Shape& shape = feature.shape.value();
  if (std::holds_alternative<Polyhedron>(shape)) {
    return moved(healed(solidsOf(decodeBrep(feature.brep))), map);
  }

  // Stretched along its axis, a cylinder is still a cylinder, and need not become a spline.
  const auto scaleAlong = [&](int j) { return length({map[0][j], map[1][j], map[2][j]}); };
  const double stretch = scaleAlong(2) / scaleAlong(0);
  const bool isRigid = std::holds_alternative<Sphere>(shape) ||
                       std::holds_alternative<Revolve>(shape) ||
                       std::holds_alternative<Hull>(shape);
  const Builder builder{feature, isRigid || std::abs(stretch - 1) < 1e-4 ? 1 : stretch};
  const Matrix even = map * scaling({1, 1, 1 / builder.stretch});
  return moved(std::visit(builder, shape), isTurned(shape) ? withCommonSeam(even) : even);
}

}  // namespace lodestone::brep
