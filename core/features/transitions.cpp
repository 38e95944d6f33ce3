// A transition's cross-section is drawn in the wedge between an edge's two faces: the point (a, b)
// is `a` along the left face and `b` along the right one. Only those two numbers are rounded, so
// the solid stays flush with the faces and each of its own faces is flat.

#include "core/features/transitions.hpp"

#include <numbers>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/solids/sweeps.hpp"

namespace lodestone {
namespace {

using Crease = Creases::Crease;

Rational shortened(double value) {
  return decimal(parseNumber(fmt::format("{:.12g}", value)).value_or(0));
}

/// Exactly along `direction`, and of length 1 to twelve digits.
RationalVec3 nearlyUnit(const RationalVec3& direction) {
  const int axis = dominantAxis(nearestDouble(direction));
  const RationalVec3 scaled = direction * (1 / abs(direction[axis]));
  return scaled * shortened(1 / length(nearestDouble(scaled)));
}

/// Unit steps from an edge into each of its faces.
struct Wedge {
  RationalVec3 left;
  RationalVec3 right;
};

RationalVec3 directionOf(const Creases& creases, const Crease& crease) {
  return creases.point(crease.to) - creases.point(crease.from);
}

Wedge wedgeOf(const Creases& creases, const Crease& crease) {
  const RationalVec3 along = directionOf(creases, crease);
  return {nearlyUnit(cross(creases.normal(crease.left), along)),
          nearlyUnit(cross(along, creases.normal(crease.right)))};
}

/// Starts at the edge itself, goes out along the left face and comes back along the right one.
std::vector<RationalVec3> crossSection(const Shape& shape, const Wedge& wedge) {
  if (const auto* chamfer = std::get_if<Chamfer>(&shape)) {
    return {{0, 0}, {decimal(chamfer->distance), 0}, {0, decimal(chamfer->distance)}};
  }
  const auto& fillet = std::get<Fillet>(shape);
  const double opening = std::acos(nearestDouble(dot(wedge.left, wedge.right)));
  const double setback = fillet.radius / std::tan(opening / 2);
  std::vector<RationalVec3> section{{0, 0}, {shortened(setback), 0}};
  for (int i = 1; i < fillet.segments; ++i) {
    const double turned = (std::numbers::pi - opening) * i / fillet.segments;
    const double b = fillet.radius * (1 - std::cos(turned)) / std::sin(opening);
    const double a = setback - fillet.radius * std::sin(turned) - b * std::cos(opening);
    section.push_back({shortened(a), shortened(b)});
  }
  section.push_back({0, shortened(setback)});
  return section;
}

Section stationAt(const RationalVec3& point, const Wedge& wedge,
                  std::vector<RationalVec3> section) {
  for (RationalVec3& at : section) at = point + wedge.left * at.x + wedge.right * at.y;
  return {std::move(section)};
}

/// `step`, slid along a line until it is perpendicular to `normal`.
RationalVec3 slid(const RationalVec3& step, const RationalVec3& along, const RationalVec3& normal) {
  return step - along * (dot(step, normal) / dot(along, normal));
}

/// A straight edge ends flush with the one face that closes it, or else square.
Wedge endOf(const Creases& creases, const Crease& crease, Index point, const Wedge& wedge) {
  constexpr double flattestEnd = 0.02;
  std::vector<Index> others = creases.facesAt(point);
  std::erase_if(others, [&](Index face) { return face == crease.left || face == crease.right; });
  if (others.size() != 1) return wedge;
  const RationalVec3 along = directionOf(creases, crease);
  const RationalVec3& normal = creases.normal(others.front());
  if (std::abs(dot(normalized(nearestDouble(along)), normalized(nearestDouble(normal)))) <
      flattestEnd) {
    return wedge;
  }
  return {slid(wedge.left, along, normal), slid(wedge.right, along, normal)};
}

/// Where two edges of a rim meet, the steps that keep the same distance from both.
Wedge mitreOf(const Creases& creases, const Crease& before, const Crease& after,
              const Rational& height) {
  const RationalVec3 along = directionOf(creases, before);
  const RationalVec3 first = wedgeOf(creases, before).left;
  const RationalVec3 second = wedgeOf(creases, after).left;
  const RationalVec3 seam = cross(creases.normal(before.right), creases.normal(after.right));
  return {second + slid(first - second, along, second),
          seam * (height / dot(seam, creases.normal(before.left)))};
}

std::vector<Section> stationsAround(const Creases& creases, const std::vector<Crease>& rim,
                                    const std::vector<RationalVec3>& section) {
  const Rational height = dot(wedgeOf(creases, rim[0]).right, creases.normal(rim[0].left));
  std::vector<Section> stations;
  const Crease* before = &rim.back();
  for (const Crease& after : rim) {
    if (before->right != after.right) {
      stations.push_back(
          stationAt(creases.point(after.from), mitreOf(creases, *before, after, height), section));
    }
    before = &after;
  }
  return stations;
}

/// No line of the solid may run backwards, as it would round too tight a bend or on too short an
/// edge.
bool runsForwards(const Section& from, const Section& to) {
  const RationalVec3 along = to[0][0] - from[0][0];
  for (std::size_t i = 1; i < from[0].size(); ++i) {
    if (dot(to[0][i] - from[0][i], along) <= 0) return false;
  }
  return true;
}

bool fitsFaces(const Creases& creases, const Crease& crease, const Wedge& wedge,
               const Rational& setback) {
  const Vec3 start = nearestDouble(creases.point(crease.from));
  return nearestDouble(setback) * (1 - 1e-9) <=
         std::min(creases.extent(crease.left, start, nearestDouble(wedge.left)),
                  creases.extent(crease.right, start, nearestDouble(wedge.right)));
}

}  // namespace

Solid transitionSolid(const Step& feature, const Transform& map, const Creases& creases) {
  const Shape& shape = feature.shape.value();
  const auto* fillet = std::get_if<Fillet>(&shape);
  const EdgeChoice& choice = fillet ? fillet->edge : std::get<Chamfer>(shape).edge;
  const auto rivals = creases.allNearest(nearestDouble(map(decimal(choice.near))));
  if (rivals.empty()) fail("the steps before it have no sharp edge");
  const auto suitable = std::ranges::find_if(rivals, [&](const Crease* crease) {
    return creases.isConvex(*crease) == (feature.op == Operation::Subtract) &&
           !(choice.rim && creases.rimThrough(*crease).empty());
  });
  const Crease* nearest = suitable == rivals.end() ? rivals.front() : *suitable;
  const bool isConvex = creases.isConvex(*nearest);
  if (isConvex != (feature.op == Operation::Subtract)) {
    fail("its edge is {}, so its \"op\" must be \"{}\"", isConvex ? "convex" : "concave",
         isConvex ? "subtract" : "add");
  }

  const std::vector<Crease> edges =
      choice.rim ? creases.rimThrough(*nearest) : std::vector{*nearest};
  if (edges.empty()) fail("its edge is not part of an unbroken rim");
  const Crease& first = edges.front();
  const Wedge wedge = wedgeOf(creases, first);
  const std::vector<RationalVec3> section = crossSection(shape, wedge);
  const auto end = [&](Index point) {
    return stationAt(creases.point(point), endOf(creases, first, point, wedge), section);
  };
  const std::vector<Section> stations = choice.rim ? stationsAround(creases, edges, section)
                                                   : std::vector{end(first.from), end(first.to)};

  bool fits = fitsFaces(creases, first, wedge, section[1].x);
  for (std::size_t i = 0; i < stations.size(); ++i) {
    fits = fits && runsForwards(stations[i], stations[(i + 1) % stations.size()]);
  }
  if (!fits)
    fail("its \"{}\" is too large for the faces at its edge", fillet ? "radius" : "distance");

  Solid solid = lofted(stations, choice.rim);
  if (solid.volume() < 0) solid.turnInsideOut();
  return solid;
}

}  // namespace lodestone
