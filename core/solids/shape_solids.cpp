#include "core/solids/shape_solids.hpp"

#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/base/overloaded.hpp"
#include "core/geometry/angles.hpp"
#include "core/model/catalogue.hpp"
#include "core/solids/polyhedra.hpp"
#include "core/solids/sweeps.hpp"

namespace lodestone {
namespace {

using Polygon = std::vector<RationalVec3>;

RationalVec3 polar(const Rational& radius, double degrees) {
  const Vec2 toward = direction(degrees);
  return {radius * decimal(toward.x), radius * decimal(toward.y), 0};
}

Polygon rectangle(const Rational& left, const Rational& right, const Rational& bottom,
                  const Rational& top) {
  return {{left, bottom}, {right, bottom}, {right, top}, {left, top}};
}

Rational half(double value) {
  return decimal(value) / 2;
}

/// A round solid from its (radius, z) outline, which runs upwards. Flat ends are single faces.
Solid turned(const Polygon& outline, int segments) {
  if (segments < 3) fail("a round shape needs at least 3 segments, not {}", segments);
  Polygon circle;
  for (int i = 0; i < segments; ++i) circle.push_back(polar(1, 360.0 * i / segments));

  Solid solid;
  std::vector<Loop> rings;
  for (const RationalVec3& at : outline) {
    Loop& ring = rings.emplace_back();
    for (const RationalVec3& toward : circle) {
      if (at.x != 0 || ring.empty())
        solid.points.push_back({at.x * toward.x, at.x * toward.y, at.y});
      ring.push_back(static_cast<Index>(solid.points.size() - 1));
    }
  }
  Index surface = 0;
  for (; surface + 1 < rings.size(); ++surface) {
    const Loop& low = rings[surface];
    const Loop& high = rings[surface + 1];
    for (int i = 0; i < segments; ++i) {
      const int j = (i + 1) % segments;
      Loop loop{low[i], low[j], high[j], high[i]};
      loop.erase(std::unique(loop.begin(), loop.end()), loop.end());
      solid.faces.push_back({{std::move(loop)}, surface});
    }
  }
  std::reverse(rings.front().begin(), rings.front().end());
  if (outline.front().x != 0) solid.faces.push_back({{rings.front()}, surface});
  if (outline.back().x != 0) solid.faces.push_back({{rings.back()}, surface + 1});
  return solid;
}

/// A prism along y, centred on y = 0, from an anticlockwise (x, z) polygon.
Solid alongY(const Polygon& polygon, const Rational& length) {
  return extruded({polygon}, -length / 2, length / 2).transformed(Transform(rotation(0, 90)));
}

/// A length that was left out gets a stand-in, which is later extended to the carrier's limits.
Rational orUnit(const std::optional<double>& length) {
  return decimal(length.value_or(1));
}

struct Builder {
  Solid operator()(const Box& box) const {
    const RationalVec3 size = decimal(box.size);
    return extruded({rectangle(0, size.x, 0, size.y)}, 0, size.z);
  }

  Solid operator()(const Cylinder& s) const {
    return (*this)(Cone{s.radius, s.radius, s.height, s.segments});
  }

  Solid operator()(const Cone& s) const {
    return turned({{decimal(s.radius), 0}, {decimal(s.topRadius), decimal(s.height)}}, s.segments);
  }

  Solid operator()(const Sphere& s) const {
    const int rings = (s.segments + 1) / 2;
    Polygon outline;
    for (int i = 0; i < rings; ++i) {
      outline.push_back(polar(decimal(s.radius), 180 * (i + 0.5) / rings - 90));
    }
    Solid solid = turned(outline, s.segments);
    for (Face& face : solid.faces) face.surface = 0;
    return solid;
  }

  Solid operator()(const Extrude& s) const {
    return extruded(sectionOf(s.profile), 0, decimal(s.height));
  }
  Solid operator()(const Revolve& s) const {
    return revolved(sectionOf(s.profile), s.angle, s.segments);
  }
  Solid operator()(const Polyhedron& s) const { return solidOfSurface(s); }
  Solid operator()(const Hull& s) const { return convexHull(s.points); }
  Solid operator()(const MeshFile& s) const {
    return within(s.file, [&] { return solidOfSurface(s.content); });
  }

  Solid operator()(const Hole& s) const {
    return turned({{half(s.diameter), -orUnit(s.depth)}, {half(s.diameter), 0}}, s.segments);
  }

  /// A hole that starts to widen at `sinkDepth`, and has its head's width at `boreDepth`.
  Solid headedHole(const Hole& shaft, double headDiameter, const Rational& sinkDepth,
                   const Rational& boreDepth) const {
    const Rational depth = shaft.depth ? decimal(*shaft.depth) : 1 + sinkDepth;
    Polygon outline{{half(shaft.diameter), -depth},
                    {half(shaft.diameter), -sinkDepth},
                    {half(headDiameter), -boreDepth}};
    if (boreDepth != 0) outline.push_back({half(headDiameter), 0});
    return turned(outline, shaft.segments);
  }

  Solid operator()(const CounterboredHole& s) const {
    return headedHole(s.shaft, s.headDiameter, decimal(s.headDepth), decimal(s.headDepth));
  }

  Solid operator()(const CountersunkHole& s) const {
    const RationalVec3 slope = polar(1, s.headAngle / 2);
    const Rational widening = half(s.headDiameter) - half(s.shaft.diameter);
    return headedHole(s.shaft, s.headDiameter, widening * slope.x / slope.y, 0);
  }

  Solid operator()(const Slot& s) const {
    return alongY(rectangle(-half(s.width), half(s.width), -decimal(s.depth), 0), orUnit(s.length));
  }

  Solid operator()(const LSlot& s) const {
    const Rational wall = half(s.neck.width);
    const Rational toe = decimal(s.footWidth) - wall;
    const Rational floor = -decimal(s.neck.depth);
    const Rational roof = floor + decimal(s.footHeight);
    return alongY({{-wall, floor}, {toe, floor}, {toe, roof}, {wall, roof}, {wall, 0}, {-wall, 0}},
                  orUnit(s.neck.length));
  }

  Solid operator()(const Ledge& s) const {
    return alongY(rectangle(0, orUnit(s.width), -decimal(s.depth), 0), orUnit(s.length));
  }

  Solid operator()(const Pocket& s) const {
    const Rational radius = decimal(s.cornerRadius);
    const Rational x = half(s.width) - radius;
    const Rational y = half(s.length) - radius;
    const Polygon centers{{x, y}, {-x, y}, {-x, -y}, {x, -y}};
    const int steps = std::max(1, s.segments / 4);
    Polygon outline;
    for (int corner = 0; corner < 4; ++corner) {
      for (int i = 0; i <= steps; ++i) {
        outline.push_back(centers[corner] + polar(radius, 90 * corner + 90.0 * i / steps));
      }
    }
    outline.erase(std::unique(outline.begin(), outline.end()), outline.end());
    if (outline.front() == outline.back()) outline.pop_back();
    return extruded({outline}, -decimal(s.depth), 0);
  }

  Solid operator()(const Boss& s) const {
    return turned({{half(s.diameter), 0}, {half(s.diameter), decimal(s.height)}}, s.segments);
  }

  Solid operator()(const Tenon& s) const {
    return extruded({rectangle(-half(s.width), half(s.width), -half(s.length), half(s.length))}, 0,
                    decimal(s.height));
  }

  Solid operator()(const Rib& s) const {
    Polygon outline{{0, 0}, {decimal(s.length), 0}, {decimal(s.topLength), decimal(s.height)}};
    if (s.topLength != 0) outline.push_back({0, decimal(s.height)});
    return alongY(outline, decimal(s.thickness));
  }

  Solid operator()(const Fillet&) const { fail("a fillet needs a part with an edge to round"); }
  Solid operator()(const Chamfer&) const { fail("a chamfer needs a part with an edge to cut"); }
};

}  // namespace

std::size_t faceCountOf(const Shape& shape) {
  using Count = std::size_t;
  const auto edgesOf = [](const Profile& profile) {
    Count edges = profile.outline.size();
    for (const Ring& ring : profile.holes) edges += ring.size();
    for (const Ring& ring : profile.islands) edges += ring.size();
    return edges;
  };
  return std::visit(
      Overloaded{[](const Sphere& s) { return Count{1} * s.segments * ((s.segments + 1) / 2); },
                 [&](const Extrude& s) { return edgesOf(s.profile) + 2; },
                 [&](const Revolve& s) { return edgesOf(s.profile) * s.segments; },
                 [](const Polyhedron& s) { return s.faces.size(); },
                 [](const Hull& s) { return s.points.size(); },
                 [](const MeshFile& s) { return s.content.faces.size(); },
                 [](const auto& s) -> Count {
                   if constexpr (requires { s.segments; }) return s.segments + 2;
                   if constexpr (requires { s.shaft; }) return 3 * s.shaft.segments;
                   return 6;
                 }},
      shape);
}

void requireFewerFaces(std::size_t count) {
  if (count > limits::faces)
    fail("that makes {} faces, past the limit of {}", count, limits::faces);
}

Solid solidOf(const Shape& shape) {
  checkConstraints(shape);
  requireFewerFaces(faceCountOf(shape));
  return std::visit(Builder{}, shape);
}

}  // namespace lodestone
