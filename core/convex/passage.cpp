#include "core/convex/passage.hpp"

#include "core/geometry/quickhull.hpp"

namespace lodestone::convex {
namespace {

/// A prism's axis is the normal of its ends, and lies along any two of its walls.
std::vector<Vec3> likelyAxes(const Mesh& air) {
  constexpr std::size_t mostFaces = 6;
  std::vector<FlatFace> faces = flatFacesOf(air);
  faces.resize(std::min(faces.size(), mostFaces));
  std::vector<Vec3> axes;
  const auto add = [&](const Vec3& direction) {
    const auto isSame = [&](const Vec3& axis) {
      return length(cross(axis, normalized(direction))) < 1e-4;
    };
    if (length(direction) > 0.01 && std::ranges::none_of(axes, isSame))
      axes.push_back(normalized(direction));
  };
  for (const FlatFace& face : faces) {
    add(face.wall.normal);
    for (const FlatFace& other : faces) add(cross(face.wall.normal, other.wall.normal));
  }
  return axes;
}

Vec3 centroidOf(const Mesh& mesh) {
  Vec3 sum;
  const Vec3& apex = mesh.vertices.front();
  for (const Triangle& triangle : mesh.triangles) {
    const Corners t = mesh.cornersOf(triangle);
    sum = sum + (t[0] + t[1] + t[2] - apex * 3) * dot(t[0] - apex, areaVector(t));
  }
  return apex + sum * (1 / (24 * mesh.volume()));
}

/// Without the two ends.
std::vector<Wall> sidesOf(const Passage& passage, double share) {
  std::vector<Wall> walls = wallsOf(passage.prism(share));
  std::erase_if(walls,
                [&](const Wall& wall) { return std::abs(dot(wall.normal, passage.axis)) > 0.5; });
  return walls;
}

/// How far the axis is free of some obstacles, from the centre backwards and forwards.
std::array<double, 2> freeStretch(const Passage& passage, const Polytope& obstacles) {
  std::array stretch{passage.from, passage.to};
  for (const Segment& edge : obstacles.edges()) {
    const auto [low, high] =
        std::minmax({dot(obstacles.points()[edge[0]] - passage.centre, passage.axis),
                     dot(obstacles.points()[edge[1]] - passage.centre, passage.axis)});
    if (low < 0) stretch[0] = std::max(stretch[0], std::min(high, 0.0));
    if (high > 0) stretch[1] = std::min(stretch[1], std::max(low, 0.0));
  }
  return stretch;
}

struct Way {
  Passage passage;
  int openEnds = 0;
  double share = 0;  ///< Of the air's outline.
};

/// The outline is narrowed until it goes most of the way that a thin rod would: a counterbore's
/// passage is its bore.
Way wayAlong(const Vec3& axis, const Mesh& air, const Polytope& solid) {
  Way way{{.centre = centroidOf(air), .axis = axis}};
  Passage& passage = way.passage;
  for (const Vec3& point : air.vertices) {
    const Vec3 offset = point - passage.centre;
    passage.section.push_back(offset - axis * dot(offset, axis));
  }
  for (const auto* points : {&solid.points(), &air.vertices}) {
    for (const Vec3& point : *points) {
      passage.from = std::min(passage.from, dot(point - passage.centre, axis));
      passage.to = std::max(passage.to, dot(point - passage.centre, axis));
    }
  }
  // Beyond the part, so that an end which is reached is open.
  const double margin = 0.01 * (passage.to - passage.from);
  passage.from -= margin;
  passage.to += margin;

  const auto rod = freeStretch(passage, solid.inside(sidesOf(passage, 0.1)));
  way.openEnds = int{rod[0] == passage.from} + int{rod[1] == passage.to};
  Polytope obstacles = solid;
  for (way.share = 0.98; way.share > 0.15 && rod[0] < rod[1]; way.share *= 0.95) {
    obstacles = obstacles.inside(sidesOf(passage, way.share));
    const auto [from, to] = freeStretch(passage, obstacles);
    const bool isAsOpen = int{from == passage.from} + int{to == passage.to} == way.openEnds;
    if (!isAsOpen || to - from < 0.7 * (rod[1] - rod[0])) continue;
    for (Vec3& point : passage.section) point = point * way.share;
    // Short of a floor, which a piece may swell from by a hair.
    passage.from = from + (from > passage.from ? 0.02 * (to - from) : 0);
    passage.to = to - (to < passage.to ? 0.02 * (to - from) : 0);
    return way;
  }
  return {};
}

/// The prism around two parallel passages, if the second's axis runs through the first.
std::optional<Passage> spanning(const Passage& first, const Passage& second) {
  if (first.part != second.part || length(cross(first.axis, second.axis)) > 1e-4) return {};
  const auto isOutside = [&](const Wall& wall) { return wall.heightOf(second.centre) > 0; };
  if (std::ranges::any_of(sidesOf(first, 1), isOutside)) return {};

  std::vector<Vec3> points = first.prism(1).vertices;
  std::ranges::copy(second.prism(1).vertices, std::back_inserter(points));
  Passage both{first.features, first.part, first.centre, first.axis};
  both.features.insert(both.features.end(), second.features.begin(), second.features.end());
  for (const Vec3& point : points) {
    const double along = dot(point - both.centre, both.axis);
    both.from = std::min(both.from, along);
    both.to = std::max(both.to, along);
    both.section.push_back(point - both.centre - both.axis * along);
  }
  const Mesh prism = hullOf(both.prism(1).vertices, 2e-3 * first.width());
  const Vec3 shift = centroidOf(prism) - both.centre;
  both.centre = both.centre + shift - both.axis * dot(shift, both.axis);
  both.section.clear();
  for (const Vec3& point : prism.vertices)
    both.section.push_back(point - both.centre - both.axis * dot(point - both.centre, both.axis));
  return both;
}

}  // namespace

Mesh Passage::prism(double share) const {
  std::vector<Vec3> points;
  for (const Vec3& point : section) {
    for (const double along : {from, to}) points.push_back(centre + point * share + axis * along);
  }
  return hullOf(points, 1e-9 * (to - from));
}

double Passage::width() const {
  double least = Bounds::infinity;
  for (const Wall& wall : sidesOf(*this, 1)) least = std::min(least, -2 * wall.heightOf(centre));
  return least;
}

std::optional<Passage> passageThrough(const Mesh& air, const Polytope& solid) {
  Way best;
  for (const Vec3& axis : likelyAxes(air)) {
    Way way = wayAlong(axis, air, solid);
    if (std::pair(way.openEnds, way.share) > std::pair(best.openEnds, best.share))
      best = std::move(way);
  }
  if (best.share == 0) return std::nullopt;
  return best.passage;
}

void addPassage(std::vector<Passage>& passages, Passage passage, const Polytope& solid) {
  for (Passage& known : passages) {
    std::optional<Passage> both = spanning(known, passage);
    if (both && solid.inside(wallsOf(both->prism(0.95))).empty()) {
      known = std::move(*both);
      return;
    }
  }
  passages.push_back(std::move(passage));
}

}  // namespace lodestone::convex
