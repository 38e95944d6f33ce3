// Quickhull. Each point outside the hull so far waits at one face that it sees. A face's farthest
// point replaces all the faces that it sees by a cone, and their points move on to the cone's.

#include "core/geometry/quickhull.hpp"

#include <numeric>
#include <optional>
#include <utility>

#include "core/geometry/contact.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone {
namespace {

/// Four points far apart, the last on the inner side of the first three.
std::optional<std::array<Index, 4>> firstTetrahedron(std::span<const Vec3> points) {
  const auto best = [&](const auto& score) {
    std::pair<double, Index> most{score(points[0]), 0};
    for (Index i = 1; i < points.size(); ++i) most = std::max(most, {score(points[i]), i});
    return most.second;
  };
  if (points.size() < 4) return std::nullopt;
  const Index a = best([](const Vec3& p) { return p.x + 0.7 * p.y + 0.3 * p.z; });
  const Index b = best([&](const Vec3& p) { return dot(p - points[a], p - points[a]); });
  const Index c = best([&](const Vec3& p) {
    const Vec3 area = areaVector({points[a], points[b], p});
    return dot(area, area);
  });
  const Corners base{points[a], points[b], points[c]};
  const Vec3 normal = areaVector(base);
  const Index d = best([&](const Vec3& p) { return std::abs(dot(normal, p - points[a])); });
  const int side = sideOf(base, points[d]);
  if (side == 0) return std::nullopt;
  return side < 0 ? std::array{a, b, c, d} : std::array{a, c, b, d};
}

class Hull {
 public:
  Hull(std::span<const Vec3> points, const std::array<Index, 4>& first, double tolerance)
      : points_(points),
        tolerance_(tolerance),
        nextWaiting_(points.size()),
        coneFaceFrom_(points.size()) {
    const auto [a, b, c, d] = first;
    faces_.reserve(256);
    addFace({a, b, c}, {1, 2, 3});
    addFace({b, a, d}, {0, 3, 2});
    addFace({c, b, d}, {0, 1, 3});
    addFace({a, c, d}, {0, 2, 1});
    for (Index point = 0; point < points.size(); ++point) assign(point, 0);
    for (Index face = 0; face < faces_.size(); ++face) {
      if (!faces_[face].isGone && faces_[face].farthest != noIndex) raiseCone(face);
    }
  }

  Mesh mesh() const {
    Mesh mesh;
    std::vector<Index> numberOf(points_.size(), noIndex);
    for (const Face& face : faces_) {
      if (face.isGone) continue;
      for (Index& corner : mesh.triangles.emplace_back(face.corners)) {
        if (numberOf[corner] == noIndex) {
          numberOf[corner] = sizeOf(mesh.vertices);
          mesh.vertices.push_back(points_[corner]);
        }
        corner = numberOf[corner];
      }
    }
    return mesh;
  }

 private:
  struct Face {
    Triangle corners;
    std::array<Index, 3> beyond;  ///< The face across the edge from each corner to the next.
    Vec3 normal;
    double doubt = 0;    ///< What rounding can add to a height, for each unit of distance.
    double ignored = 0;  ///< The height that the tolerance stands for.
    Index firstWaiting = noIndex;
    Index farthest = noIndex;
    double greatestHeight = 0;
    bool isGone = false;
  };

  static double sumOfSizes(const Vec3& v) { return std::abs(v.x) + std::abs(v.y) + std::abs(v.z); }

  void addFace(const Triangle& corners, const std::array<Index, 3>& beyond) {
    const Vec3 u = points_[corners[1]] - points_[corners[0]];
    const Vec3 v = points_[corners[2]] - points_[corners[0]];
    const Vec3 normal = cross(u, v);
    faces_.push_back({corners, beyond, normal, 1e-15 * sumOfSizes(u) * sumOfSizes(v),
                      tolerance_ * length(normal)});
  }

  /// Positive exactly if the point is outside the face.
  double heightOver(const Face& face, Index point) const {
    const auto [a, b, c] = face.corners;
    const Vec3 offset = points_[point] - points_[a];
    const double height = dot(face.normal, offset);
    if (std::abs(height) > face.doubt * sumOfSizes(offset)) return height;
    if (point == a || point == b || point == c) return 0;
    return sideOf({points_[a], points_[b], points_[c]}, points_[point]) *
           std::numeric_limits<double>::min();
  }

  void assign(Index point, Index firstFace) {
    for (Index f = firstFace; f < faces_.size(); ++f) {
      Face& face = faces_[f];
      if (tolerance_ > 0 &&
          dot(face.normal, points_[point] - points_[face.corners[0]]) <= face.ignored)
        continue;
      const double height = heightOver(face, point);
      if (height <= 0) continue;
      nextWaiting_[point] = std::exchange(face.firstWaiting, point);
      if (height > face.greatestHeight) {
        face.greatestHeight = height;
        face.farthest = point;
      }
      return;
    }
  }

  void raiseCone(Index start) {
    const Index apex = faces_[start].farthest, firstNew = sizeOf(faces_);
    seen_.assign(1, start);
    faces_[start].isGone = true;
    for (std::size_t i = 0; i < seen_.size(); ++i) {
      const Face face = faces_[seen_[i]];
      for (int edge = 0; edge < 3; ++edge) {
        Face& other = faces_[face.beyond[edge]];
        if (other.isGone) continue;
        if (heightOver(other, apex) > 0) {
          other.isGone = true;
          seen_.push_back(face.beyond[edge]);
          continue;
        }
        const Index from = face.corners[edge], to = face.corners[(edge + 1) % 3];
        other.beyond[std::ranges::find(other.corners, to) - other.corners.begin()] = sizeOf(faces_);
        coneFaceFrom_[from] = sizeOf(faces_);
        addFace({from, to, apex}, {face.beyond[edge], noIndex, noIndex});
      }
    }
    for (Index f = firstNew; f < faces_.size(); ++f) {
      const Index next = coneFaceFrom_[faces_[f].corners[1]];
      faces_[f].beyond[1] = next;
      faces_[next].beyond[2] = f;
    }
    for (const Index face : seen_) {
      for (Index point = faces_[face].firstWaiting; point != noIndex;) {
        const Index moving = std::exchange(point, nextWaiting_[point]);
        if (moving != apex) assign(moving, firstNew);
      }
    }
  }

  std::span<const Vec3> points_;
  double tolerance_;
  std::vector<Face> faces_;
  std::vector<Index> nextWaiting_;
  std::vector<Index> coneFaceFrom_;
  std::vector<Index> seen_;
};

}  // namespace

Mesh hullOf(std::span<const Vec3> points, double tolerance) {
  const auto first = firstTetrahedron(points);
  if (!first) return {};
  // Beyond the knife's edge of a thin hull, a point is near every face's plane and yet far away.
  const auto [a, b, c, d] = *first;
  const Vec3 normal = areaVector({points[a], points[b], points[c]});
  const double thickness = std::abs(dot(normal, points[d] - points[a])) / length(normal);
  return Hull(points, *first, std::min(tolerance, 0.004 * thickness)).mesh();
}

}  // namespace lodestone
