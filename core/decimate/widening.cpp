// An edge that passes a face by a hair does not touch it, but a mesher has to fill that gap with
// elements as small as the hair, and seldom finishes. Such places come from the part, where two
// features nearly meet, and from collapses that stop just short of a contact. So each vertex at a
// narrow place is tried a step away from it, straight or along an edge, and takes the step that
// leaves least narrowness.

#include "core/decimate/widening.hpp"

#include "core/decimate/quality.hpp"
#include "core/geometry/nearest.hpp"

namespace lodestone::decimation {
namespace {

/// How far the surroundings of some triangles fall short of the width.
struct Narrowness {
  double sum = 0;  ///< Of the logarithms of the width over each gap.
  double least = Bounds::infinity;
  Vec3 away;  ///< The way out of the least gap.
};

class Widener {
 public:
  Widener(EditableMesh& mesh, double width, double limit, ErrorMeter& meter)
      : mesh_(mesh), width_(width), spare_(limit - meter.measure()), meter_(meter) {}

  /// The corners of the triangles at narrow places, the narrowest first.
  std::vector<Index> suspects() {
    std::vector<double> gaps(mesh_.vertexEnd(), Bounds::infinity);
    for (Index t = 0; t < mesh_.triangleEnd(); ++t) {
      if (mesh_.isGone(t)) continue;
      const PlacedTriangle own = placed(t);
      for (const Index other : near(own)) {
        if (other <= t) continue;
        Narrowness found;
        measure(own, placed(other), found);
        for (const Index both : {t, other}) {
          for (const Index v : mesh_.triangle(both)) gaps[v] = std::min(gaps[v], found.least);
        }
      }
    }
    std::vector<Index> vertices;
    for (Index v = 0; v < gaps.size(); ++v) {
      if (gaps[v] < width_ / 2) vertices.push_back(v);
    }
    std::ranges::stable_sort(vertices, {}, [&](Index v) { return gaps[v]; });
    return vertices;
  }

  bool improve(Index vertex) {
    mesh_.planMove(vertex, edit_);
    const Narrowness before = narrownessAfterEdit();
    if (before.least >= width_ / 2) return false;

    std::vector<Vec3> steps;
    for (const Index t : mesh_.around(vertex)) {
      const Vec3 edge = mesh_.point(mesh_.after(t, vertex)) - mesh_.point(vertex);
      // A step along an edge bends neither of its faces, so those come first.
      if (const double rise = dot(edge, before.away); rise > 4 * width_) {
        steps.push_back(edge * (1.2 * width_ / rise));
      }
    }
    std::ranges::stable_sort(steps, {}, [](const Vec3& step) { return dot(step, step); });
    steps.insert(steps.end(), {before.away * (1.2 * width_), before.away * (3 * width_)});

    std::optional<Vec3> best;
    double least = before.sum - 0.5;
    for (const Vec3& step : steps) {
      edit_.position = mesh_.shifted(vertex, step);
      if (turnsOver(mesh_, edit_) || mesh_.contactsAfter(edit_, 1) > 0) continue;
      const double left = narrownessAfterEdit().sum;
      if (left >= least || spoilsShape(mesh_, edit_) || -meter_.gainOf(edit_) > spare_) continue;
      least = left - 0.5;
      best = edit_.position;
    }
    if (!best) return false;
    edit_.position = *best;
    spare_ += meter_.gainOf(edit_);
    mesh_.apply(edit_);
    meter_.accept(edit_);
    return true;
  }

 private:
  PlacedTriangle placed(Index t) const { return {mesh_.triangle(t), mesh_.cornersOf(t)}; }

  std::vector<Index> near(const PlacedTriangle& own) const {
    const Bounds box = boxAround(own.corners);
    const Vec3 margin{width_, width_, width_};
    return mesh_.trianglesNear({box.min - margin, box.max + margin}, own.vertices[0]);
  }

  Narrowness narrownessAfterEdit() const {
    Narrowness found;
    for (const Triangle& triangle : edit_.added) {
      const PlacedTriangle own{triangle, mesh_.cornersAfter(edit_, triangle)};
      for (const Index t : near(own)) {
        const Triangle& other = mesh_.triangle(t);
        if (other != triangle) measure(own, {other, mesh_.cornersAfter(edit_, other)}, found);
      }
    }
    return found;
  }

  /// Whether the first is clear of the second's plane.
  bool isFarFrom(const Corners& own, const Corners& other) const {
    const Vec3 normal = areaVector(other);
    const auto [low, high] =
        std::minmax({dot(own[0] - other[0], normal), dot(own[1] - other[0], normal),
                     dot(own[2] - other[0], normal)});
    const double clear = std::max(low, -high);
    return clear > 0 && clear * clear > width_ * width_ * dot(normal, normal);
  }

  /// Adds the least gap between corners, edges and faces that have no vertex in common.
  void measure(const PlacedTriangle& own, const PlacedTriangle& other, Narrowness& found) const {
    const Corners &s = own.corners, &t = other.corners;
    if (isFarFrom(s, t) || isFarFrom(t, s)) return;
    Vec3 shortest{width_, width_, width_};
    const auto offer = [&](const Vec3& way) {
      if (dot(way, way) < dot(shortest, shortest)) shortest = way;
    };
    for (int i = 0; i < 3; ++i) {
      if (!hasCorner(other.vertices, own.vertices[i])) offer(offsetFrom(t, s[i]));
      if (!hasCorner(own.vertices, other.vertices[i])) offer(offsetFrom(s, t[i]) * -1);
      for (int k = 0; k < 3; ++k) {
        const Index a = own.vertices[i], b = own.vertices[(i + 1) % 3];
        const Index c = other.vertices[k], d = other.vertices[(k + 1) % 3];
        if (a == c || a == d || b == c || b == d) continue;
        if (const auto way = offsetBetween(t[k], t[(k + 1) % 3], s[i], s[(i + 1) % 3])) offer(*way);
      }
    }
    const double gap = std::max(length(shortest), 1e-9 * width_);
    if (gap >= width_) return;
    found.sum += std::log(width_ / gap);
    if (gap >= found.least) return;
    found.least = gap;
    found.away = normalized(shortest);
  }

  EditableMesh& mesh_;
  double width_;
  double spare_;  ///< The error that is left to spend.
  ErrorMeter& meter_;
  Edit edit_;
};

}  // namespace

void widen(EditableMesh& mesh, double width, double limit, ErrorMeter& meter,
           const ThinningRules& rules, const Task& task) {
  constexpr int mostRounds = 3;
  if (width < 8 * mesh.resolution()) return;
  Widener widener(mesh, width, limit, meter);
  std::vector<Index> vertices = widener.suspects();
  std::erase_if(vertices, [&](Index vertex) { return rules.freezes(mesh.point(vertex)); });
  for (int round = 0; round < mostRounds; ++round) {
    bool hasImproved = false;
    for (const Index vertex : vertices) {
      task.stopIfCancelled();
      hasImproved |= widener.improve(vertex);
    }
    if (!hasImproved) return;
  }
}

}  // namespace lodestone::decimation
