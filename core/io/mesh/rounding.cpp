// Rounding leaves two kinds of triangle without area. One with two corners at the same point is
// dropped once those are welded. One with a corner c on its opposite edge a-b is dropped too, and
// the triangle across a-b is split at c. Neither changes the shape, and both keep every directed
// edge matched by one that runs the other way, which is what it means to be closed.

#include "core/io/mesh/rounding.hpp"

#include <map>
#include <queue>
#include <set>
#include <utility>

#include "core/base/error.hpp"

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

Triangle lowestFirst(Triangle triangle) {
  std::rotate(triangle.begin(), std::ranges::min_element(triangle), triangle.end());
  return triangle;
}

/// For each point, the first one that it is welded to.
std::vector<Index> representatives(const std::vector<Vec3>& points) {
  const Bounds bounds = Mesh{points}.bounds();
  const double cell = length(bounds.size()) * weldingDistance;
  std::map<Vec3, Index> firstInCell;
  std::vector<Index> result;
  for (const Vec3& point : points) {
    // A point that is near a wall of its cell may have its twin on the other side.
    const Vec3 scaled = cell > 0 ? (point - bounds.min) * (1 / cell) : Vec3{};
    const auto cellAt = [&](int corner) {
      return Vec3{std::floor(scaled.x) + (corner & 1), std::floor(scaled.y) + (corner >> 1 & 1),
                  std::floor(scaled.z) + (corner >> 2)};
    };
    auto found = firstInCell.end();
    for (int corner = 0; corner < 8 && found == firstInCell.end(); ++corner) {
      found = firstInCell.find(cellAt(corner));
    }
    if (found == firstInCell.end()) {
      const Vec3 nearest{std::round(scaled.x), std::round(scaled.y), std::round(scaled.z)};
      found = firstInCell.emplace(nearest, result.size()).first;
    }
    result.push_back(found->second);
  }
  return result;
}

/// A closed set of triangles, from which those without area are removed.
class Surface {
 public:
  Surface(const std::vector<Vec3>& points, const std::vector<Triangle>& triangles)
      : points_(points) {
    const std::vector<Index> welded = representatives(points);
    for (const auto& [a, b, c] : triangles) add({welded[a], welded[b], welded[c]});
  }

  /// Taking the longest edge first, a split makes only flat triangles that are shorter, so it ends.
  std::vector<Triangle> withoutFlatTriangles() {
    for (std::size_t budget = 1000 + 10 * turns_.size(); !flat_.empty(); --budget) {
      if (budget == 0) fail("the surface has slivers too thin to be written");
      const auto [a, b, c] = flat_.top().second;
      flat_.pop();
      if (!turns_.contains({a, b, c})) continue;
      const auto across = turns_.lower_bound({b, a, 0});
      if (across == turns_.end() || (*across)[0] != b || (*across)[1] != a) {
        fail("the surface is not closed");
      }
      const Index d = (*across)[2];
      remove({a, b, c});
      remove({b, a, d});
      add({b, c, d});
      add({c, a, d});
    }
    std::vector<Triangle> triangles;
    for (const Triangle& turn : turns_) {
      if (turn == lowestFirst(turn)) triangles.push_back(turn);
    }
    return triangles;
  }

 private:
  void add(const Triangle& triangle) {
    const auto [a, b, c] = triangle;
    if (a == b || b == c || c == a) return;
    // Two triangles back to back enclose nothing.
    if (turns_.contains({b, a, c})) return remove({b, a, c});

    std::pair<double, Triangle> longest;
    for (const Triangle& turn : turnsOf(triangle)) {
      turns_.insert(turn);
      const Vec3 edge = points_[turn[1]] - points_[turn[0]];
      longest = std::max(longest, {dot(edge, edge), turn});
    }
    const double twiceArea = length(cross(points_[b] - points_[a], points_[c] - points_[a]));
    if (twiceArea <= flatness * longest.first) flat_.push(longest);
  }

  void remove(const Triangle& triangle) {
    for (const Triangle& turn : turnsOf(triangle)) turns_.erase(turns_.find(turn));
  }

  static std::array<Triangle, 3> turnsOf(const Triangle& triangle) {
    const auto [a, b, c] = triangle;
    return {{{a, b, c}, {b, c, a}, {c, a, b}}};
  }

  const std::vector<Vec3>& points_;
  /// Each triangle three times, starting at each corner, so that it can be found by any edge.
  std::multiset<Triangle> turns_;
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

}  // namespace lodestone::mesh
