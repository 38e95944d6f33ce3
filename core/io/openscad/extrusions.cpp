#include "core/io/openscad/extrusions.hpp"

#include <numbers>
#include <set>

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/geometry/angles.hpp"
#include "core/geometry/rational.hpp"
#include "core/io/openscad/primitives.hpp"
#include "core/solids/profiles.hpp"

namespace lodestone::csg {
namespace {

/// How a linear_extrude carries a point of its profile upwards.
struct Sweep {
  double height;
  double twist;  ///< Degrees, clockwise.
  Vec3 scale;

  explicit Sweep(const Node& node)
      : height(node.number("height", 100)),
        twist(node.number("twist", 0)),
        scale(node.vector("scale", {1, 1, 1})) {
    scale = {std::max(scale.x, 0.0), std::max(scale.y, 0.0), 1};
  }

  bool scales() const { return scale.x != 1 || scale.y != 1; }

  Vec3 at(const Vec2& point, int slice, int slices) const {
    const Rational share = Rational(slice) / slices;
    const auto [cosine, sine] = direction(-twist * slice / slices);
    const auto scaled = [&](double value, double factor) {
      return nearestDouble(decimal(value) * (1 + (decimal(factor) - 1) * share));
    };
    return {scaled(point.x * cosine - point.y * sine, scale.x),
            scaled(point.x * sine + point.y * cosine, scale.y),
            nearestDouble(decimal(height) * share)};
  }
};

/// As many slices as OpenSCAD takes: enough for $fn, or for $fa and $fs along the longest path.
int slicesOf(const Node& node, const Sweep& sweep, const Ring& points) {
  if (node.has("slices")) return node.segmentCount(std::max(node.number("slices", 1), 1.0));
  if (sweep.twist == 0 && sweep.scale.x == sweep.scale.y) return 1;
  const double degrees = std::abs(sweep.twist);
  double sideways = 0;
  for (const auto& [x, y] : points) {
    sideways = std::max(sideways,
                        degrees > 0 ? std::hypot(x, y) * degrees * std::numbers::pi / 180
                                    : std::hypot(x * (sweep.scale.x - 1), y * (sweep.scale.y - 1)));
  }
  const double fixed = node.number("$fn", 0);
  const double byLength = std::hypot(sideways, sweep.height) / node.segmentLength();
  if (degrees == 0)
    return node.segmentCount(std::max(fixed > 0 ? fixed : std::ceil(byLength), 1.0));
  const double wanted =
      fixed > 0 ? degrees / 360 * fixed : std::min(degrees / node.segmentAngle(), byLength);
  return node.segmentCount(std::ceil(std::max(wanted, degrees / 120)));
}

/// Splits the wall from edge a-b up to edge d-c along its shorter diagonal, as OpenSCAD does.
void addWall(Polyhedron& shape, const std::array<Index, 4>& corners, bool tieGoesToAc) {
  const auto [a, b, c, d] = corners;
  const auto span = [&](Index from, Index to) {
    const Vec3 step = shape.points[to] - shape.points[from];
    return std::hypot(step.x, step.y);
  };
  const double ac = span(a, c);
  const double bd = span(b, d);
  const bool tie = std::abs(ac - bd) * 2e5 <= ac + bd;
  if (shape.points[c] == shape.points[d]) {
    shape.faces.push_back({a, b, c});
  } else if (tie ? tieGoesToAc : ac < bd) {
    shape.faces.insert(shape.faces.end(), {{a, b, c}, {a, c, d}});
  } else {
    shape.faces.insert(shape.faces.end(), {{a, b, d}, {b, c, d}});
  }
}

bool isAnticlockwise(const Ring& ring) {
  double twiceArea = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Vec2& next = ring[(i + 1) % ring.size()];
    twiceArea += (ring[i].x - next.x) * (ring[i].y + next.y);
  }
  return twiceArea > 0;
}

Polyhedron swept(const Node& node, const Sweep& sweep, const std::vector<Ring>& rings) {
  Ring points;
  std::vector<bool> onOutline;
  for (const Ring& ring : rings) {
    points.insert(points.end(), ring.begin(), ring.end());
    onOutline.resize(points.size(), isAnticlockwise(ring));
  }
  const int slices = slicesOf(node, sweep, points);
  if (2 * points.size() * slices > limits::faces) {
    fail("{}: has more faces than the limit on faces, {}", node.place(), limits::faces);
  }

  Polyhedron shape;
  for (int slice = 0; slice <= slices; ++slice) {
    for (const Vec2& point : points) shape.points.push_back(sweep.at(point, slice, slices));
  }
  const auto layer = static_cast<Index>(points.size());
  const Index top = layer * slices;
  std::set<std::pair<Index, Index>> edges;
  for (const auto& [a, b, c] : triangulate(rings)) {
    shape.faces.push_back({c, b, a});
    if (sweep.scale.x > 0) shape.faces.push_back({top + a, top + b, top + c});
    edges.insert({{a, b}, {b, c}, {c, a}});
  }
  // The walls follow the cap's rim, which has a corner wherever another ring touches an edge.
  for (const auto& [a, b] : edges) {
    if (edges.contains({b, a})) continue;
    const bool tieGoesToAc = onOutline[a] == (sweep.twist > 0);
    for (Index low = 0; low < top; low += layer) {
      addWall(shape, {low + a, low + b, low + layer + b, low + layer + a}, tieGoesToAc);
    }
  }
  return shape;
}

/// The one node that is under `node`, if only groups and transformations stand between them.
/// Those transformations go into `maps`, innermost first.
const Node& soleDescendant(const Node& node, MatrixChain& maps) {
  if (node.children.size() != 1) return node;
  const Node& child = node.children.front();
  if (child.is("multmatrix")) {
    maps.insert(maps.begin(), matrixOf(child).value_or(identityMatrix));
  } else if (!child.is("group") && !child.is("union") && !child.is("color")) {
    return child;
  }
  return soleDescendant(child, maps);
}

std::string nameOf(std::string_view noun, const Node& node, const std::string& size) {
  MatrixChain maps;
  const Node& content = soleDescendant(node, maps);
  if (!content.is("text")) return fmt::format("{} {}", noun, size);
  std::string text = content.text("text");
  std::ranges::replace(text, '\n', ' ');
  return fmt::format("Text \"{}\"", text);
}

}  // namespace

bool canExtrude(const Node& node) {
  const Sweep sweep(node);
  if ((sweep.scale.x == 0) != (sweep.scale.y == 0)) return false;
  return node.has("slices") || sweep.twist == 0 || !sweep.scales();
}

std::optional<Step> linearExtrusion(const Node& node, const Region& region) {
  const Sweep sweep(node);
  Profile profile = within(node.place(), [&] { return region.profile(); });
  if (sweep.height <= 0 || profile.outline.empty()) return std::nullopt;

  const Vec3 base{0, 0, node.flag("center") ? -sweep.height / 2 : 0};
  const Vec3 extent = region.bounds().size();
  const std::string size = fmt::format("{} × {} × {}", formatNumber(extent.x, 4),
                                       formatNumber(extent.y, 4), formatNumber(sweep.height));
  if (sweep.twist != 0 || sweep.scales()) {
    return featureOf(node, nameOf(sweep.twist != 0 ? "Twist" : "Taper", node, size),
                     swept(node, sweep, orientedRings(profile)), base);
  }
  // As a box or cylinder, a lone square or circle meets its 3D twin exactly.
  MatrixChain maps;
  if (auto prism = prismOf(soleDescendant(node, maps), sweep.height)) {
    maps.push_back(translation(base));
    prism->placement = prism->placement.then(Placement::of(maps));
    return prism;
  }
  return featureOf(node, nameOf("Extrusion", node, size), Extrude{std::move(profile), sweep.height},
                   base);
}

std::optional<Step> rotaryExtrusion(const Node& node, const Region& region) {
  double angle = node.number("angle", 360);
  if (std::abs(angle) >= 360) angle = 360;
  if (region.empty() || angle == 0) return std::nullopt;

  constexpr double onAxis = 1e-10;
  const Bounds bounds = region.bounds();
  const bool onLeft = bounds.min.x < -onAxis;
  if (onLeft && bounds.max.x > onAxis) {
    fail("{}: the profile must lie on one side of the y axis, but its x runs from {} to {}",
         node.place(), formatNumber(bounds.min.x), formatNumber(bounds.max.x));
  }
  const Region right = onLeft ? region.transformed(scaling({-1, 1, 1})) : region;
  Profile profile = within(node.place(), [&] { return right.profile(); });
  if (profile.outline.empty()) return std::nullopt;

  const double radius = right.bounds().max.x;
  const int segments =
      node.segmentCount(std::max(node.fragments(radius) * std::abs(angle) / 360, 1.0));
  std::string size =
      fmt::format("⌀{} × {}", formatNumber(2 * radius, 4), formatNumber(bounds.size().y, 4));
  if (angle != 360) size += fmt::format(", {}°", formatNumber(angle));
  Step step = featureOf(node, nameOf("Revolution", node, size),
                        Revolve{std::move(profile), std::abs(angle), segments});
  // OpenSCAD starts a full turn opposite the profile, and a part of one at the profile.
  const double side = onLeft == (angle == 360) ? 1 : -1;
  step.placement = Placement::of({scaling({side, angle < 0 ? -side : side, 1})});
  return step;
}

}  // namespace lodestone::csg
