#include "core/lod/probing.hpp"

#include "core/geometry/lists.hpp"

namespace lodestone {
namespace {

/// A piece of a cap's border in the cutting plane, whose axes are u and v.
struct BorderEdge {
  Vec2 low;
  Vec2 high;
  int winding = 0;

  double uAt(double v) const { return std::lerp(low.x, high.x, (v - low.y) / (high.y - low.y)); }
};

/// The same for both triangles of an edge, so that the border has no gaps.
Vec3 crossingOf(const Vec3& inside, const Vec3& outside, const HalfSpace& kept) {
  const int axis = kept.axis;
  const double share = (kept.offset - inside[axis]) / (outside[axis] - inside[axis]);
  Vec3 point = inside + (outside - inside) * share;
  point[axis] = kept.offset;
  return point;
}

/// Fills what the border winds round with trapezoids, one band between two of its corners at a
/// time.
Mesh filled(const std::vector<std::array<Vec3, 2>>& border, const HalfSpace& kept) {
  const int u = (kept.axis + 1) % 3;
  const int v = (kept.axis + 2) % 3;
  std::vector<BorderEdge> waiting;
  std::vector<double> heights;
  for (const auto& [from, to] : border) {
    const Vec2 a{from[u], from[v]};
    const Vec2 b{to[u], to[v]};
    if (a.y != b.y) waiting.push_back(a.y < b.y ? BorderEdge{a, b, 1} : BorderEdge{b, a, -1});
    heights.push_back(a.y);
  }
  sortUnique(heights);
  std::ranges::sort(waiting, std::greater(), [](const BorderEdge& edge) { return edge.low.y; });

  Mesh mesh;
  const auto addCorner = [&](const BorderEdge& edge, double height) {
    Vec3& corner = mesh.vertices.emplace_back();
    corner[kept.axis] = kept.offset;
    corner[u] = edge.uAt(height);
    corner[v] = height;
    return sizeOf(mesh.vertices) - 1;
  };
  std::vector<BorderEdge> band;
  for (std::size_t i = 1; i < heights.size(); ++i) {
    const double bottom = heights[i - 1];
    const double top = heights[i];
    std::erase_if(band, [&](const BorderEdge& edge) { return edge.high.y <= bottom; });
    for (; !waiting.empty() && waiting.back().low.y <= bottom; waiting.pop_back()) {
      band.push_back(waiting.back());
    }
    std::ranges::sort(band, {}, [&](const BorderEdge& s) { return s.uAt(bottom) + s.uAt(top); });
    int winding = 0;
    for (std::size_t k = 1; k < band.size(); ++k) {
      winding += band[k - 1].winding;
      if (winding == 0) continue;
      const Index a = addCorner(band[k - 1], bottom);
      const Index b = addCorner(band[k], bottom);
      const Index c = addCorner(band[k], top);
      const Index d = addCorner(band[k - 1], top);
      mesh.triangles.push_back(kept.isAbove ? Triangle{a, c, b} : Triangle{a, b, c});
      mesh.triangles.push_back(kept.isAbove ? Triangle{a, d, c} : Triangle{a, c, d});
    }
  }
  return mesh;
}

}  // namespace

std::optional<Hit> firstHit(const std::vector<Vec3>& vertices,
                            const std::vector<Triangle>& triangles, const SightLine& line,
                            const std::optional<HalfSpace>& kept) {
  std::optional<Hit> first;
  double nearest = Bounds::infinity;
  for (Index i = 0; i < triangles.size(); ++i) {
    const Vec3 a = vertices[triangles[i][0]] - line.through;
    const Vec3 b = vertices[triangles[i][1]] - line.through;
    const Vec3 c = vertices[triangles[i][2]] - line.through;
    const auto [least, most] =
        std::minmax({dot(cross(a, b), line.direction), dot(cross(b, c), line.direction),
                     dot(cross(c, a), line.direction)});
    const Vec3 normal = normalized(cross(b - a, c - a));
    const double slope = dot(normal, line.direction);
    if ((least < 0 && most > 0) || slope == 0) continue;

    const double distance = dot(normal, a) / slope;
    Vec3 point = line.through + line.direction * distance;
    if (distance >= nearest || (kept && !kept->contains(point))) continue;
    // On a face that is square to an axis, that coordinate is the face's own to the last digit.
    if (const int axis = dominantAxis(normal); a[axis] == b[axis] && a[axis] == c[axis]) {
      point[axis] = vertices[triangles[i][0]][axis];
    }
    nearest = distance;
    first = slope < 0 ? std::optional(Hit{i, point, normal}) : std::nullopt;
  }
  return first;
}

Cap capOf(const std::vector<Vec3>& vertices, const std::vector<Triangle>& triangles,
          const HalfSpace& kept) {
  Cap cap;
  for (const Triangle& triangle : triangles) {
    std::array<Vec3, 2> piece;
    bool isCut = false;
    for (int corner = 0; corner < 3; ++corner) {
      const Vec3& from = vertices[triangle[corner]];
      const Vec3& to = vertices[triangle[(corner + 1) % 3]];
      if (kept.contains(from) == kept.contains(to)) continue;
      isCut = true;
      if (kept.contains(from)) {
        piece[0] = crossingOf(from, to, kept);
      } else {
        piece[1] = crossingOf(to, from, kept);
      }
    }
    if (isCut) cap.border.push_back(piece);
  }
  cap.face = filled(cap.border, kept);
  return cap;
}

}  // namespace lodestone
