#include "core/io/openscad/twists.hpp"

#include <numbers>
#include <numeric>
#include <set>

#include "core/base/limits.hpp"
#include "core/solids/profiles.hpp"

namespace lodestone::csg {
namespace {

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

/// After 2021, OpenSCAD splits the edges of a twisted outline, and leaves defaults out of the tree.
bool splitsEdges(const Node& node, const Sweep& sweep) {
  if (sweep.twist == 0 && sweep.scale.x == sweep.scale.y) return false;
  if (node.has("segments")) return node.number("segments", 0) > 0;
  return node.has("$fa") && !(node.has("center") && node.has("convexity") && node.has("scale"));
}

/// Splits the longest pieces, equal ones together, until the ring has as many as the node asks for.
Ring withEdgesSplit(const Ring& ring, const Node& node, const Sweep& sweep) {
  const double fixed = node.number("segments", node.number("$fn", 0));
  const int most = node.segmentCount(fixed > 0 ? fixed : std::ceil(360 / node.segmentAngle()));
  std::vector<double> lengths;
  std::vector<int> pieces;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Vec2 &a = ring[i], &b = ring[(i + 1) % ring.size()];
    lengths.push_back(std::max(length(sweep.at(b, 0, 1) - sweep.at(a, 0, 1)),
                               length(sweep.at(b, 1, 1) - sweep.at(a, 1, 1))));
    pieces.push_back(
        static_cast<int>(std::min<double>(most, std::ceil(lengths[i] / node.segmentLength()))));
  }
  if (fixed > 0 || std::accumulate(pieces.begin(), pieces.end(), 0L) >= most) {
    pieces.assign(ring.size(), 1);
    for (long total = std::ssize(ring); total < most;) {
      std::vector<double> needs(ring.size());
      for (std::size_t i = 0; i < ring.size(); ++i) needs[i] = lengths[i] / (pieces[i] + 0.5);
      const double bar = 0.999 * std::ranges::max(needs);
      total += std::ranges::count_if(needs, [&](double need) { return need >= bar; });
      for (std::size_t i = 0; i < ring.size(); ++i) pieces[i] += total <= most && needs[i] >= bar;
    }
  }
  Ring split;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Vec2 &a = ring[i], &b = ring[(i + 1) % ring.size()];
    for (int k = 0; k < pieces[i]; ++k) {
      split.push_back({a.x + (b.x - a.x) * k / pieces[i], a.y + (b.y - a.y) * k / pieces[i]});
    }
  }
  return split;
}

}  // namespace

Polyhedron swept(const Node& node, const Sweep& sweep, std::vector<Ring> rings) {
  Ring points;
  std::vector<bool> onOutline;
  for (Ring& ring : rings) {
    if (splitsEdges(node, sweep)) ring = withEdgesSplit(ring, node, sweep);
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

}  // namespace lodestone::csg
