// Branch and bound. The distance to one triangle is convex, so over a piece of the other surface it
// is greatest at a corner: that bounds the piece from above, and any point that has been measured
// bounds the answer from below. The most promising piece is halved until the two bounds meet.

#include "core/lod/distance.hpp"

#include <queue>

#include "core/geometry/box_tree.hpp"
#include "core/geometry/contact.hpp"
#include "core/geometry/nearest.hpp"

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
  return squaredLength(offsetFrom(t, point));
}

bool passesThrough(const Vec3& from, const Vec3& to, const Corners& t) {
  const int turn = sideOf({from, t[0], t[1]}, to);
  return turn != 0 && sideOf({from, t[1], t[2]}, to) == turn &&
         sideOf({from, t[2], t[0]}, to) == turn && sideOf(t, from) * sideOf(t, to) < 0;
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

  /// Whether this surface passes between the lids of a slab around a triangle, touching neither. It
  /// is then near to every point of it, however finely it is divided.
  bool passesThroughSlab(const Corners& t, double halfThickness) const {
    const Vec3 normal = normalized(areaVector(t));
    const Vec3 lift = normal * halfThickness, middle = (t[0] + t[1] + t[2]) * (1.0 / 3);
    const std::array lids{PlacedTriangle{{0, 1, 2}, {t[0] + lift, t[1] + lift, t[2] + lift}},
                          PlacedTriangle{{0, 1, 2}, {t[0] - lift, t[1] - lift, t[2] - lift}}};
    Bounds slab = boxAround(lids[0].corners);
    slab.include(boxAround(lids[1].corners));
    bool touchesLid = normal == Vec3{};
    int crossings = 0;
    tree.search([&](const Bounds& box) { return !touchesLid && box.touches(slab); },
                [&](Index other) {
                  const Corners& c = triangles[other];
                  const auto [low, high] =
                      std::minmax({dot(c[0] - middle, normal), dot(c[1] - middle, normal),
                                   dot(c[2] - middle, normal)});
                  const PlacedTriangle placed{{3, 4, 5}, c};
                  touchesLid = (high >= halfThickness && areInContact(lids[0], placed)) ||
                               (low <= -halfThickness && areInContact(lids[1], placed));
                  crossings += passesThrough(middle - lift, middle + lift, c) ? 1 : 0;
                });
    return !touchesLid && crossings % 2 == 1;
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

struct DistanceMeter::Farthest {
  double distance = 0;
  Vec3 point;

  void offer(double itsDistance, const Vec3& other) {
    if (itsDistance > distance) *this = {itsDistance, other};
  }
};

double DistanceMeter::largestDistanceTo(const Mesh& mesh) const {
  return farthestFrom(mesh, 0).distance;
}

std::optional<Vec3> DistanceMeter::pointBeyond(double limit, const Mesh& mesh) const {
  const Farthest farthest = farthestFrom(mesh, limit);
  return farthest.distance > limit ? std::optional(farthest.point) : std::nullopt;
}

DistanceMeter::Farthest DistanceMeter::farthestFrom(const Mesh& mesh, double floor) const {
  const Surface other(mesh);
  if (other.triangles.empty() != reference_->triangles.empty()) return {Bounds::infinity};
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
  Farthest found{floor};
  const auto enough = [&] {
    return found.distance + std::max(found.distance * relativeError, finest);
  };
  const auto consider = [&](const Corners& corners, const Surface& target, Index guess) {
    if (target.farthestCorner(corners, guess) <= enough()) return guess;
    const Vec3 middle = (corners[0] + corners[1] + corners[2]) * (1.0 / 3);
    const auto [distance, nearest] = target.nearestTo(middle, guess);
    found.offer(distance, middle);
    const double bound = target.farthestCorner(corners, nearest);
    if (bound > enough()) pieces.push({bound, corners, &target, nearest});
    return nearest;
  };

  for (const Surface* from : {reference_.get(), &other}) {
    const Surface* to = from == &other ? reference_.get() : &other;
    std::vector<bool> isShared(from->triangles.size());
    auto twin = to->triangles.begin();
    for (std::size_t i = 0; i < isShared.size(); ++i) {
      while (twin != to->triangles.end() && *twin < from->triangles[i]) ++twin;
      isShared[i] = twin != to->triangles.end() && *twin == from->triangles[i];
    }
    // In the tree's sequence, each triangle is near the last.
    Index guess = 0;
    from->tree.search(
        [](const Bounds&) { return true; },
        [&](Index t) { guess = isShared[t] ? guess : consider(from->triangles[t], *to, guess); });
  }
  while (!pieces.empty() && pieces.top().bound > enough()) {
    auto [bound, t, target, nearest] = pieces.top();
    pieces.pop();
    const auto isLongestFirst = [](const Corners& c) {
      return squaredLength(c[1] - c[0]) >=
             std::max(squaredLength(c[2] - c[1]), squaredLength(c[0] - c[2]));
    };
    while (!isLongestFirst(t)) t = {t[1], t[2], t[0]};
    if (squaredLength(t[1] - t[0]) > 9 * enough() * enough() &&
        target->passesThroughSlab(t, enough()))
      continue;
    // The farthest point is often a corner, which the middles of pieces only creep up to.
    found.offer(target->nearestTo(t[2], nearest).first, t[2]);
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
