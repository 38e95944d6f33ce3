// A round face is a ring of flat strips, whose long edges lie on the true cylinder. Seen along
// those edges they are points of a circle: the two of the strip that was clicked, and one beyond
// each.

#include "app/gui/view/measuring.hpp"

#include "app/gui/style/text.hpp"

namespace lodestone::gui {
namespace {

bool areParallel(const Vec3& a, const Vec3& b) {
  return length(cross(a, b)) < 1e-4;
}

/// The centre of the circle through three points.
Vec3 centreOf(const Vec3& a, const Vec3& b, const Vec3& c) {
  const Vec3 u = a - c, v = b - c, normal = cross(u, v);
  return c + cross(v * dot(u, u) - u * dot(v, v), normal) * (0.5 / dot(normal, normal));
}

/// Where the edges along `axis` pass the height of `point`, the nearest first.
std::vector<Vec3> crossings(const Pane& pane, const std::vector<Segment>& edges, const Vec3& axis,
                            const Vec3& point) {
  std::vector<Vec3> found;
  for (const auto& [from, to] : edges) {
    const Vec3 &a = (*pane.vertices)[from], &b = (*pane.vertices)[to];
    if (areParallel(normalized(b - a), axis) && dot(a - point, axis) * dot(b - point, axis) <= 0) {
      found.push_back(a - axis * dot(a - point, axis));
    }
  }
  std::ranges::sort(found, {}, [&](const Vec3& p) { return length(p - point); });
  return found;
}

std::optional<Spot> roundSpot(const Pane& pane, const std::vector<Segment>& edges, const Vec3& axis,
                              const Hit& hit) {
  const std::vector<Vec3> points = crossings(pane, edges, axis, hit.point);
  const Vec3 across = cross(axis, hit.normal);
  const auto edgeOfStrip = [&](double side) {
    return std::ranges::find_if(points, [&](const Vec3& p) {
      return side * dot(p - hit.point, across) > 0 &&
             areParallel(normalized(p - hit.point), across);
    });
  };
  const auto left = edgeOfStrip(-1), right = edgeOfStrip(1);
  if (left == points.end() || right == points.end()) return std::nullopt;
  const double width = length(*right - *left);
  for (const auto& ends : {std::pair(*left, *right), std::pair(*right, *left)}) {
    const Vec3 forwards = (ends.second - ends.first) * (1 / width);
    for (const Vec3& next : points) {
      const double turn = dot(normalized(next - ends.second), forwards);
      // Five sides are the fewest that OpenSCAD gives a circle.
      if (std::abs(length(next - ends.second) / width - 1) > 0.02 || turn < 0.3 || turn > 1 - 1e-8)
        continue;
      const Vec3 centre = centreOf(ends.first, ends.second, next);
      return Spot{centre, {}, 2 * length(next - centre), axis};
    }
  }
  return std::nullopt;
}

}  // namespace

Spot spotAt(const Pane& pane, const Hit& hit, double reach) {
  const std::vector<Vec3>& vertices = *pane.vertices;
  std::vector<Segment> edges = pane.surface.softEdges;
  edges.insert(edges.end(), pane.surface.creases.begin(), pane.surface.creases.end());
  const Triangle& corners = pane.surface.triangles[hit.triangle];
  for (const auto& [from, to] : edges) {
    const Vec3 along = normalized(vertices[to] - vertices[from]);
    const bool touches = std::ranges::count(corners, from) + std::ranges::count(corners, to) > 0;
    if (!touches || std::abs(dot(along, hit.normal)) > 1e-4) continue;
    if (const std::optional<Spot> round = roundSpot(pane, edges, along, hit)) return *round;
  }
  Spot spot{hit.point, hit.normal};
  for (const Segment& crease : pane.surface.creases) {
    for (const Index end : crease) {
      if (length(vertices[end] - hit.point) >= reach) continue;
      reach = length(vertices[end] - hit.point);
      spot = {vertices[end]};
    }
  }
  return spot;
}

Vec3 Measurement::end() const {
  const Spot other = to.value_or(from);
  const Vec3 way = other.point - from.point;
  if (from.diameter && other.diameter && areParallel(from.axis, other.axis)) {
    return other.point - from.axis * dot(way, from.axis);
  }
  if (from.normal && other.normal && areParallel(*from.normal, *other.normal)) {
    const double gap = dot(way, *from.normal);
    if (std::abs(gap) > 1e-6 * length(way)) return from.point + *from.normal * gap;
  }
  return other.point;
}

QString Measurement::text(Unit unit) const {
  if (to) return formatLength(length(end() - from.point), unit);
  return from.diameter ? "⌀" + formatLength(*from.diameter, unit) : QString();
}

}  // namespace lodestone::gui
