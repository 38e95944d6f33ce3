// Every round shape is a contour that is extruded along z or turned about it. A facet's sag is that
// of its chord of the contour, and that of its chord of the turn.

#include "core/curved/sags.hpp"

#include <numbers>

#include "core/base/overloaded.hpp"
#include "core/curved/arcs.hpp"
#include "core/curved/faceting.hpp"
#include "core/geometry/surface_index.hpp"
#include "core/solids/polyhedra.hpp"
#include "core/solids/profiles.hpp"

namespace lodestone {
namespace {

using std::numbers::pi;

/// Of its radius. An arc is fitted to points that may have only six digits.
constexpr double offAnArc = 2e-3;
/// Over a triangle's middle, a convex quadric has at least this share of its greatest height.
constexpr double shareAtMiddle = 0.4;

using Arcs = std::vector<ContourSide>;

Arcs arcsOf(const Profile& profile, const Step& feature) {
  Arcs arcs;
  for (const Ring& ring : orientedRings(profile)) {
    for (const ContourSide& side : contourOf(ring, Roundness(feature))) {
      if (side.isArc()) arcs.push_back(side);
    }
  }
  return arcs;
}

Arcs arcsOf(const Pocket& pocket) {
  const double r = pocket.cornerRadius, x = pocket.width / 2 - r, y = pocket.length / 2 - r;
  return {{{x + r, y}, pi / 2, {x, y}, r},
          {{-x, y + r}, pi / 2, {-x, y}, r},
          {{-x - r, -y}, pi / 2, {-x, -y}, r},
          {{x, -y - r}, pi / 2, {x, -y}, r}};
}

/// The sag of a chord, whose ends are among `corners`, towards `normal`. All have z = 0.
double sagOfChord(const Arcs& arcs, const Corners& corners, const Vec3& normal) {
  const Vec3& a = corners[0];
  const Vec3& b = length(corners[1] - a) > length(corners[2] - a) ? corners[1] : corners[2];
  for (const ContourSide& arc : arcs) {
    const Vec3 center{arc.center.x, arc.center.y};
    const auto isOnIt = [&](const Vec3& p) {
      return std::abs(length(p - center) - arc.radius) < offAnArc * arc.radius;
    };
    if (!isOnIt(a) || !isOnIt(b)) continue;
    const Vec2 crown = arc.at(0.5);
    const Vec3 outwards = (a + b) * 0.5 - center, way = normalized(outwards);
    // The flat of a D has its ends on the arc too.
    if (dot(way, Vec3{crown.x, crown.y} - center) <= arc.radius * std::cos(arc.sweep / 2) ||
        length(outwards) < arc.radius / 2) {
      continue;
    }
    return std::max(0.0, arc.radius - length(outwards)) * dot(way, normal);
  }
  return 0;
}

Sag sagWith(const Corners& facet, std::initializer_list<double> terms) {
  Sag sag{facet};
  for (const double term : terms) (term > 0 ? sag.above : sag.below).height += term;
  const Vec3 middle = (facet[0] + facet[1] + facet[2]) * (1.0 / 3);
  for (Sag::Peak* peak : {&sag.below, &sag.above})
    peak->witness = middle + normalized(areaVector(facet)) * (shareAtMiddle * peak->height);
  return sag;
}

using Gauge = std::function<Sag(const Corners& facet)>;

Gauge extrusionOf(Arcs arcs, const Matrix& toOwn = identityMatrix) {
  return [arcs = std::move(arcs), toOwn](const Corners& facet) {
    Corners own = facet;
    for (Vec3& corner : own) corner = transformed(toOwn, corner);
    const Vec3 normal = normalized(areaVector(own));
    for (Vec3& corner : own) corner.z = 0;
    const bool isEnd = std::abs(normal.z) > 0.5;
    return sagWith(facet, {isEnd ? 0 : sagOfChord(arcs, own, normal)});
  };
}

/// `step` is the angle of one segment.
Gauge revolutionOf(double step, Arcs arcs = {}) {
  return [step, arcs = std::move(arcs)](const Corners& facet) {
    const Vec3 normal = normalized(areaVector(facet)), middle = facet[0] + facet[1] + facet[2];
    const double across = std::hypot(normal.x, normal.y);
    const double radial = dot(normal, normalized({middle.x, middle.y}));
    // The flat end of a part of a turn.
    if (across > 0.999 && std::abs(radial) < 1e-6) return Sag{facet};
    Corners profile;
    double radius = 0;
    for (int i = 0; i < 3; ++i) {
      profile[i] = {std::hypot(facet[i].x, facet[i].y), facet[i].z};
      radius = std::max(radius, profile[i].x);
    }
    const double outwards = std::copysign(across, radial);
    return sagWith(facet, {radius * (1 - std::cos(step / 2)) * outwards,
                           sagOfChord(arcs, profile, {outwards, normal.z})});
  };
}

Gauge sphereOf(double radius) {
  return [radius](const Corners& facet) {
    return sagWith(facet, {radius - dot(normalized(areaVector(facet)), facet[0])});
  };
}

/// It turns through less than half a circle, which bounds the chord. The arc lies inside the tool.
Gauge filletOf(const Fillet& fillet) {
  return [radius = fillet.radius, segments = fillet.segments](const Corners& facet) {
    const double longest = 2 * radius * std::sin(pi / 2 / segments);
    double chord = 0;
    for (int i = 0; i < 3; ++i) {
      const double side = length(facet[(i + 1) % 3] - facet[i]);
      if (side <= longest) chord = std::max(chord, side);
    }
    const double half = (chord > 0 ? chord : longest) / 2;
    return sagWith(facet, {std::sqrt(std::max(0.0, radius * radius - half * half)) - radius});
  };
}

/// Empty if the shape is only its facets.
Gauge gaugeOf(const Step& feature) {
  const auto ifAny = [](const Arcs& arcs, const Matrix& toOwn = identityMatrix) {
    return arcs.empty() ? Gauge() : extrusionOf(arcs, toOwn);
  };
  const Shape& shape = feature.shape.value();
  if (const auto* extrude = std::get_if<Extrude>(&shape))
    return ifAny(arcsOf(extrude->profile, feature));
  if (const auto* hull = std::get_if<Hull>(&shape)) {
    const std::optional<Prism> prism = prismOf(*hull);
    if (!prism) return {};
    return ifAny(arcsOf({prism->outline}, feature), Transform(prism->map).inverse().rounded());
  }
  if (!hasRoundSegments(feature)) return {};
  const Overloaded gauge{[&](const Sphere& s) { return sphereOf(s.radius); },
                         [&](const Pocket& s) { return extrusionOf(arcsOf(s)); },
                         [&](const Fillet& s) { return filletOf(s); },
                         [&](const Revolve& s) {
                           return revolutionOf(s.angle * pi / 180 / s.segments,
                                               arcsOf(s.profile, feature));
                         },
                         [&](const auto& s) {
                           if constexpr (requires { s.segments; })
                             return revolutionOf(2 * pi / s.segments);
                           if constexpr (requires { s.shaft; })
                             return revolutionOf(2 * pi / s.shaft.segments);
                           return Gauge();
                         }};
  return std::visit(gauge, shape);
}

}  // namespace

bool isRoundShape(const Step& feature) {
  return gaugeOf(feature) != nullptr;
}

std::vector<Sag> sagsOf(const Step& feature, const Solid& solid) {
  const Gauge gauge = gaugeOf(feature);
  std::vector<Sag> sags;
  for (const Face& face : solid.faces) {
    for (const Corners& facet : facetsOf(solid, face)) {
      if (const Sag sag = gauge(facet); !sag.isFlat()) sags.push_back(sag);
    }
  }
  return sags;
}

std::vector<Corners> facetsOf(const Solid& solid, const Face& face) {
  std::vector<Corners> facets;
  for (const Face& triangle : trianglesOf(solid, face)) {
    Corners corners;
    for (int i = 0; i < 3; ++i) corners[i] = nearestDouble(solid.points[triangle.loops[0][i]]);
    if (!isSliver(corners)) facets.push_back(corners);
  }
  return facets;
}

}  // namespace lodestone
