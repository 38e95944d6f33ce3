// Branch and bound. The distance to one triangle is convex, so over a piece of the other surface it
// is greatest at a corner: that bounds the piece from above, and any point that has been measured
// bounds the answer from below. The most promising piece is halved until the two bounds meet.

#include "core/lod/distance.hpp"

#include <iterator>
#include <queue>

#include "core/geometry/box_tree.hpp"

namespace lodestone {
namespace {

constexpr double relativeError = 0.01;
constexpr double finestError = 2e-4;  ///< As a share of the diagonal.

double squaredLength(const Vec3& a) {
  return dot(a, a);
}

double squaredDistance(const Vec3& point, const Bounds& box) {
  const auto gap = [](double x, double low, double high) { return x - std::clamp(x, low, high); };
  return squaredLength({gap(point.x, box.min.x, box.max.x), gap(point.y, box.min.y, box.max.y),
                        gap(point.z, box.min.z, box.max.z)});
}

double squaredDistance(const Vec3& point, const Corners& t) {
  const Vec3 normal = areaVector(t);
  double toBorder = Bounds::infinity;
  for (int i = 0; i < 3; ++i) {
    const Vec3 edge = t[(i + 1) % 3] - t[i], offset = point - t[i];
    if (dot(cross(edge, offset), normal) > 0) continue;
    const double along = std::clamp(dot(offset, edge) / squaredLength(edge), 0.0, 1.0);
    toBorder = std::min(toBorder, squaredLength(offset - edge * along));
  }
  if (toBorder < Bounds::infinity) return toBorder;
  const double height = dot(point - t[0], normal);
  return height * height / squaredLength(normal);
}

/// In a form that compares equal between meshes. Slivers, whose normal is noise, are left out:
/// their neighbours cover the same points.
std::vector<Corners> sortedTriangles(const Mesh& mesh) {
  std::vector<Corners> triangles;
  triangles.reserve(mesh.triangles.size());
  for (const Triangle& triangle : mesh.triangles) {
    Corners corners = mesh.cornersOf(triangle);
    std::ranges::sort(corners);
    const double size =
        squaredLength(corners[1] - corners[0]) + squaredLength(corners[2] - corners[0]);
    if (length(areaVector(corners)) > 1e-12 * size) triangles.push_back(corners);
  }
  std::ranges::sort(triangles);
  return triangles;
}

}  // namespace

struct DistanceMeter::Surface {
  std::vector<Corners> triangles;
  BoxTree tree;

  explicit Surface(const Mesh& mesh) : triangles(sortedTriangles(mesh)) {
    std::vector<Bounds> boxes(triangles.size());
    std::ranges::transform(triangles, boxes.begin(), boxAround);
    tree = BoxTree(boxes);
  }

  /// The distance from a point, and the nearest triangle, for which `guess` is a first try.
  std::pair<double, Index> nearestTo(const Vec3& point, Index guess) const {
    double least = squaredDistance(point, triangles[guess]);
    tree.searchBelow(
        least, [&](const Bounds& box) { return squaredDistance(point, box); },
        [&](Index t) {
          if (const double found = squaredDistance(point, triangles[t]); found < least) {
            least = found;
            guess = t;
          }
        });
    return {std::sqrt(least), guess};
  }

  double farthestCorner(const Corners& piece, Index triangle) const {
    double most = 0;
    for (const Vec3& corner : piece) {
      most = std::max(most, squaredDistance(corner, triangles[triangle]));
    }
    return std::sqrt(most);
  }
};

DistanceMeter::DistanceMeter(const Mesh& reference)
    : reference_(std::make_shared<const Surface>(reference)) {}

double DistanceMeter::largestDistanceTo(const Mesh& mesh) const {
  const Surface other(mesh);
  if (other.triangles.empty() != reference_->triangles.empty()) return Bounds::infinity;
  Bounds bounds = other.tree.bounds();
  bounds.include(reference_->tree.bounds());
  const double finest = finestError * length(bounds.size());

  struct Piece {
    double bound;
    Corners corners;
    const Surface* target;
    Index nearest;
    bool operator<(const Piece& rival) const { return bound < rival.bound; }
  };
  std::priority_queue<Piece> pieces;
  double found = 0;
  const auto enough = [&] { return found + std::max(found * relativeError, finest); };
  const auto consider = [&](const Corners& corners, const Surface& target, Index guess) {
    if (target.farthestCorner(corners, guess) <= enough()) return guess;
    const auto [distance, nearest] =
        target.nearestTo((corners[0] + corners[1] + corners[2]) * (1.0 / 3), guess);
    found = std::max(found, distance);
    const double bound = target.farthestCorner(corners, nearest);
    if (bound > enough()) pieces.push({bound, corners, &target, nearest});
    return nearest;
  };

  for (const auto& [from, to] :
       {std::pair(reference_.get(), &other), std::pair(&other, reference_.get())}) {
    std::vector<Corners> unshared;
    std::ranges::set_difference(from->triangles, to->triangles, std::back_inserter(unshared));
    Index guess = 0;
    for (const Corners& corners : unshared) guess = consider(corners, *to, guess);
  }
  while (!pieces.empty() && pieces.top().bound > enough()) {
    auto [bound, t, target, nearest] = pieces.top();
    pieces.pop();
    const auto isLongestFirst = [](const Corners& c) {
      return squaredLength(c[1] - c[0]) >=
             std::max(squaredLength(c[2] - c[1]), squaredLength(c[0] - c[2]));
    };
    while (!isLongestFirst(t)) t = {t[1], t[2], t[0]};
    // The farthest point is often a corner, which the middles of pieces only creep up to.
    found = std::max(found, target->nearestTo(t[2], nearest).first);
    const Vec3 middle = (t[0] + t[1]) * 0.5;
    consider({t[0], middle, t[2]}, *target, nearest);
    consider({middle, t[1], t[2]}, *target, nearest);
  }
  return found;
}

double largestDistance(const Mesh& a, const Mesh& b) {
  return DistanceMeter(a).largestDistanceTo(b);
}

}  // namespace lodestone
