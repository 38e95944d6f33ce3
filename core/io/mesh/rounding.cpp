// Rounding leaves two kinds of triangle without area. One with two corners at the same point is
// dropped once those are welded. One with a corner c on its opposite edge a-b is dropped too, and
// the triangle across a-b is split at c. Neither changes the shape, and both keep every directed
// edge matched by one that runs the other way, which is what it means to be closed.

#include "core/io/mesh/rounding.hpp"

#include <numbers>
#include <queue>
#include <utility>

#include "core/base/error.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone::mesh {
namespace {

/// Points this close, as a share of the diagonal, are one. Floats alone would not see to that:
/// near zero they tell 1e-20 from 0.
constexpr double weldingDistance = 0x1p-34;
/// A height, as a share of the longest edge, that the error of a cross product could hide.
constexpr double flatness = 0x1p-48;
// What single precision may change before it no longer holds a part.
constexpr double largestShift = 1e-4;
constexpr double largestVolumeChange = 5e-4;

/// For each point, the first one that it is welded to. Points are sorted along a slanting line,
/// since no face is likely to be square to that, so only the next few can be near.
std::vector<Index> representatives(const std::vector<Vec3>& points) {
  Bounds bounds;
  for (const Vec3& point : points) bounds.include(point);
  const double reach = length(bounds.size()) * weldingDistance;
  const Vec3 slant = normalized({1, std::numbers::sqrt2, std::numbers::pi});
  std::vector<std::pair<double, Index>> sorted(points.size());
  for (Index i = 0; i < points.size(); ++i) sorted[i] = {dot(points[i] - bounds.min, slant), i};
  std::ranges::sort(sorted);

  DisjointSets welded(points.size());
  for (auto a = sorted.begin(); a != sorted.end(); ++a) {
    for (auto b = a + 1; b != sorted.end() && b->first - a->first <= reach; ++b) {
      if (length(points[a->second] - points[b->second]) > reach) continue;
      welded.unite(a->second, b->second);
      if (points[a->second] == points[b->second]) break;
    }
  }
  std::vector<Index> result(points.size());
  for (Index i = 0; i < points.size(); ++i) result[i] = welded.find(i);
  return result;
}

/// A closed set of triangles, from which those without area are removed.
class Surface {
 public:
  Surface(const std::vector<Vec3>& points, const std::vector<Triangle>& triangles)
      : points_(points), opposite_(points.size()), size_(triangles.size()) {
    for (std::vector<Segment>& edges : opposite_) edges.reserve(8);
    const std::vector<Index> welded = representatives(points);
    for (const auto& [a, b, c] : triangles) add({welded[a], welded[b], welded[c]});
  }

  /// Taking the longest edge first, a split makes only flat triangles that are shorter, so it ends.
  std::vector<Triangle> withoutFlatTriangles() {
    for (std::size_t budget = 1000 + 30 * size_; !flat_.empty(); --budget) {
      if (budget == 0) fail("the surface has slivers too thin to be written");
      const auto [a, b, c] = flat_.top().second;
      flat_.pop();
      if (!contains({a, b, c})) continue;
      Index d = noIndex;
      for (const auto& [from, to] : opposite_[b]) d = from == a ? std::min(d, to) : d;
      if (d == noIndex) fail("the surface is not closed");
      remove({a, b, c});
      remove({b, a, d});
      add({b, c, d});
      add({c, a, d});
    }
    std::vector<Triangle> triangles;
    triangles.reserve(size_);
    for (Index a = 0; a < opposite_.size(); ++a) {
      std::ranges::sort(opposite_[a]);
      for (const auto& [b, c] : opposite_[a]) {
        if (a < b && a < c) triangles.push_back({a, b, c});
      }
    }
    return triangles;
  }

 private:
  bool contains(const Triangle& triangle) const {
    const auto [a, b, c] = std::ranges::min(
        turnsOf(triangle), {}, [&](const Triangle& turn) { return opposite_[turn[0]].size(); });
    return std::ranges::find(opposite_[a], Segment{b, c}) != opposite_[a].end();
  }

  void add(const Triangle& triangle) {
    const auto [a, b, c] = triangle;
    if (a == b || b == c || c == a) return;
    // Two triangles back to back enclose nothing.
    if (contains({b, a, c})) return remove({b, a, c});

    std::pair<double, Triangle> longest;
    for (const Triangle& turn : turnsOf(triangle)) {
      opposite_[turn[0]].push_back({turn[1], turn[2]});
      const Vec3 edge = points_[turn[1]] - points_[turn[0]];
      longest = std::max(longest, {dot(edge, edge), turn});
    }
    const double twiceArea = length(cross(points_[b] - points_[a], points_[c] - points_[a]));
    if (twiceArea <= flatness * longest.first) flat_.push(longest);
  }

  void remove(const Triangle& triangle) {
    for (const auto& [a, b, c] : turnsOf(triangle)) {
      opposite_[a].erase(std::ranges::find(opposite_[a], Segment{b, c}));
    }
  }

  static std::array<Triangle, 3> turnsOf(const Triangle& triangle) {
    const auto [a, b, c] = triangle;
    return {{{a, b, c}, {b, c, a}, {c, a, b}}};
  }

  const std::vector<Vec3>& points_;
  /// For each point, the far edge of each of its triangles.
  std::vector<std::vector<Segment>> opposite_;
  std::size_t size_;
  /// Starting with their longest edge, and keyed by its squared length.
  std::priority_queue<std::pair<double, Triangle>> flat_;
};

Mesh repaired(Mesh mesh) {
  mesh.triangles = Surface(mesh.vertices, mesh.triangles).withoutFlatTriangles();
  return mesh;
}

}  // namespace

Vec3 asFloats(const Vec3& point) {
  // Without `volatile`, GCC 12 vectorises the two conversions into none.
  const auto rounded = [](double value) {
    const volatile auto narrow = static_cast<float>(value);
    return double{narrow};
  };
  return {rounded(point.x), rounded(point.y), rounded(point.z)};
}

std::optional<Mesh> inSinglePrecision(const Mesh& mesh) {
  const double allowedShift = largestShift * length(mesh.bounds().size());
  Mesh rounded = mesh;
  for (Vec3& vertex : rounded.vertices) {
    const Vec3 exact = std::exchange(vertex, asFloats(vertex));
    if (length(vertex - exact) > allowedShift) return std::nullopt;
  }
  rounded = repaired(std::move(rounded));
  const double volume = mesh.volume();
  if (std::abs(rounded.volume() - volume) > largestVolumeChange * std::abs(volume)) {
    return std::nullopt;
  }
  return rounded;
}

Mesh inDoublePrecision(const Mesh& mesh) {
  const std::optional<Mesh> single = inSinglePrecision(mesh);
  return repaired({mesh.vertices, single ? single->triangles : mesh.triangles});
}

Mesh inPrecision(const Mesh& mesh, bool isSingle) {
  if (!isSingle) return inDoublePrecision(mesh);
  std::optional<Mesh> single = inSinglePrecision(mesh);
  if (!single) {
    fail(
        "the single precision of this format cannot hold a part so small or thin this far from "
        "the origin; use .obj, .ply, .off, .3mf or text STL, which keep double precision");
  }
  return std::move(*single);
}

}  // namespace lodestone::mesh
