#include "core/convex/chunk.hpp"

#include "core/geometry/box_tree.hpp"
#include "core/geometry/lists.hpp"
#include "core/geometry/quickhull.hpp"

namespace lodestone::convex {
namespace {

constexpr double priceOfPassage = 8;
constexpr double sightsOnAPart = 1500;

bool rayTouches(const Bounds& box, const Vec3& from, const Vec3& direction, double reach) {
  double near = 0;
  for (int axis = 0; axis < 3; ++axis) {
    if (direction[axis] == 0) {
      if (from[axis] < box.min[axis] || from[axis] > box.max[axis]) return false;
      continue;
    }
    const auto [in, out] = std::minmax({(box.min[axis] - from[axis]) / direction[axis],
                                        (box.max[axis] - from[axis]) / direction[axis]});
    near = std::max(near, in);
    reach = std::min(reach, out);
  }
  return near <= reach;
}

/// To where a ray enters the solid through a triangle.
double distanceTo(const Corners& t, const Vec3& from, const Vec3& direction) {
  const Vec3 normal = areaVector(t);
  for (int i = 0; i < 3; ++i) {
    if (dot(cross(t[i] - from, t[(i + 1) % 3] - from), direction) > 0) return Bounds::infinity;
  }
  const double distance = dot(normal, t[0] - from) / dot(normal, direction);
  return distance > 0 ? distance : Bounds::infinity;
}

/// Evenly over the surface.
std::vector<Sight> sightsOn(const Mesh& mesh, double depth) {
  std::vector<Bounds> boxes;
  boxes.reserve(mesh.triangles.size());
  for (const Triangle& t : mesh.triangles) boxes.push_back(boxAround(mesh.cornersOf(t)));
  const BoxTree tree(boxes);
  const std::vector<FlatFace> faces = flatFacesOf(mesh);
  const double share = mesh.area() / sightsOnAPart;

  std::vector<Sight> sights;
  double owed = share / 2;
  for (Index face = 0; face < faces.size(); ++face) {
    const Wall& wall = faces[face].wall;
    for (const Index triangle : faces[face].triangles) {
      const Corners t = mesh.cornersOf(mesh.triangles[triangle]);
      for (owed += length(areaVector(t)) / 2; owed >= share; owed -= share) {
        // Multiples of the plastic number's powers fill a square evenly; half of it is folded over.
        const auto turn = static_cast<double>(sights.size() + 1);
        double u = std::fmod(turn * 0.7548776662, 1), v = std::fmod(turn * 0.5698402910, 1);
        if (u + v > 1) u = 1 - u, v = 1 - v;
        const Vec3 point = t[0] + (t[1] - t[0]) * u + (t[2] - t[0]) * v;
        double reach = Bounds::infinity;
        tree.search([&](const Bounds& box) { return rayTouches(box, point, wall.normal, reach); },
                    [&](Index other) {
                      const Corners target = mesh.cornersOf(mesh.triangles[other]);
                      reach = std::min(reach, distanceTo(target, point, wall.normal));
                    });
        sights.push_back({point - wall.normal * depth, wall, face, share, reach});
      }
    }
  }
  return sights;
}

bool axisPassesThrough(const Passage& passage, const std::vector<Wall>& walls, double margin) {
  double from = passage.from, to = passage.to;
  for (const Wall& wall : walls) {
    const double height = wall.heightOf(passage.centre) + margin;
    const double slope = dot(wall.normal, passage.axis);
    if (slope == 0 && height > 0) return false;
    if (slope > 0) to = std::min(to, -height / slope);
    if (slope < 0) from = std::max(from, -height / slope);
  }
  return from < to;
}

/// A few walls around a passage's middle that divide a hull evenly. All that is outside one is
/// clear, so these make headway where the passage is too far from round for cuts through its axis.
std::vector<Wall> wallsAcross(const Mesh& hull, const Passage& passage) {
  constexpr std::size_t mostWalls = 4;
  const Mesh around = hullOf(passage.prism(0.8).vertices, 0.03 * passage.width());
  std::vector<Split> cuts;
  for (const Wall& wall : wallsOf(around)) {
    double below = 0, above = 0;
    for (const Vec3& vertex : hull.vertices) {
      below = std::max(below, -wall.heightOf(vertex));
      above = std::max(above, wall.heightOf(vertex));
    }
    if (below > 0 && above > 0) cuts.push_back({wall, std::min(below, above)});
  }
  std::ranges::stable_sort(cuts, std::greater(), &Split::worth);
  std::vector<Wall> walls(std::min(cuts.size(), mostWalls));
  for (std::size_t i = 0; i < walls.size(); ++i) walls[i] = cuts[i].cut;
  return walls;
}

void wrap(Chunk& chunk, const Tariff& tariff) {
  chunk.hull = tariff.roughHullOf(chunk.solid.points());
  for (const Vec3& point : chunk.solid.points()) chunk.box.include(point);
  chunk.price = tariff.priceOf(chunk.hull, chunk.part);
}

}  // namespace

Tariff::Tariff(const std::vector<Passage>& passages, double tolerance, double coarseness)
    : coarseness_(coarseness) {
  for (const Passage& passage : passages) {
    const Mesh whole = hullOf(passage.prism(1).vertices, 0.02 * passage.width());
    // A little more than is promised, since the hulls here are rough.
    const Mesh middle = passage.prism(Passage::leastShare + 0.02);
    lanes_.push_back({passage, whole.bounds(), {whole, tolerance}, {middle, tolerance}});
    coarseness_ = std::min(coarseness_, 0.003 * passage.width());
  }
}

Mesh Tariff::roughHullOf(const std::vector<Vec3>& points) const {
  return hullOf(points, coarseness_);
}

template <class Visit>
void Tariff::forEachLaneIn(const Mesh& hull, Index part, const Visit& visit) const {
  if (lanes_.empty()) return;
  const Bounds box = hull.bounds();
  std::vector<Wall> walls;
  for (const Lane& lane : lanes_) {
    if (lane.passage.part != part || !lane.box.touches(box)) continue;
    if (walls.empty()) walls = wallsOf(hull);
    const Polytope taken = lane.whole.inside(walls);
    if (taken.empty()) continue;
    const double blockage = lane.middle.inside(walls).volume() / lane.middle.volume();
    visit(lane.passage, taken.volume(), blockage > 1e-9 ? blockage : 0);
  }
}

Tariff::Price Tariff::priceOf(const Mesh& hull, Index part) const {
  Price price{hull.volume()};
  forEachLaneIn(hull, part, [&](const Passage&, double taken, double blockage) {
    price.volume += priceOfPassage * taken;
    price.blockage += blockage;
  });
  return price;
}

double Tariff::priceIfClear(const Mesh& hull, Index part) const {
  if (hasPassages()) {
    const std::vector<Wall> walls = wallsOf(hull);
    for (const Lane& lane : lanes_) {
      if (lane.passage.part == part && axisPassesThrough(lane.passage, walls, coarseness_))
        return Bounds::infinity;
    }
  }
  const Price price = priceOf(hull, part);
  return price.blockage > 0 ? Bounds::infinity : price.volume;
}

const Passage* Tariff::blockedBy(const Mesh& hull, Index part) const {
  const Passage* blocked = nullptr;
  forEachLaneIn(hull, part, [&](const Passage& passage, double, double blockage) {
    if (!blocked && blockage > 0) blocked = &passage;
  });
  return blocked;
}

std::vector<Wall> Tariff::cutsAlongPassages(const Mesh& hull, Index part) const {
  std::vector<Wall> cuts;
  const Passage* blocked = blockedBy(hull, part);
  forEachLaneIn(hull, part, [&](const Passage& passage, double, double) {
    if (blocked && blocked != &passage) return;
    const Vec3 u = squareTo(passage.axis), v = cross(passage.axis, u);
    // Square cuts first, so that they win a tie.
    for (const double eighths : {0, 4, 2, 6, 1, 3, 5, 7}) {
      const double angle = eighths * std::atan(1.0) / 2;
      const Vec3 normal = eighths == 4 ? v : u * std::cos(angle) + v * std::sin(angle);
      cuts.push_back({normal, dot(normal, passage.centre)});
    }
    // What lies beyond a floor blocks nothing once it is cut off.
    const double middle = dot(passage.axis, passage.centre),
                 gap = 0.01 * (passage.to - passage.from);
    for (const double end : {passage.from - gap, passage.to + gap})
      cuts.push_back({passage.axis, middle + end});
  });
  if (blocked) std::ranges::copy(wallsAcross(hull, *blocked), std::back_inserter(cuts));
  return cuts;
}

Chunk chunkOf(const Mesh& mesh, Index part, double tolerance, const Tariff& tariff) {
  Chunk chunk{part, {mesh, tolerance}, sightsOn(mesh, 8 * tolerance)};
  wrap(chunk, tariff);
  return chunk;
}

Chunk joined(const Chunk& a, const Chunk& b, const Tariff& tariff) {
  Chunk both{a.part, a.solid, a.sights, a.cuts};
  both.solid.append(b.solid);
  both.sights.insert(both.sights.end(), b.sights.begin(), b.sights.end());
  both.cuts.insert(both.cuts.end(), b.cuts.begin(), b.cuts.end());
  wrap(both, tariff);
  return both;
}

std::array<Chunk, 2> halvesOf(const Chunk& chunk, const Wall& cut, const Tariff& tariff) {
  const auto half = [&](const Wall& wall) {
    Chunk result{chunk.part, chunk.solid.inside(wall), {}, {wall}};
    for (const Sight& sight : chunk.sights) {
      if (wall.heightOf(sight.point) < 0) result.sights.push_back(sight);
    }
    wrap(result, tariff);
    const double near = 1e-6 * length(chunk.box.size());
    for (const Wall& earlier : chunk.cuts) {
      const auto isOnIt = [&](const Vec3& p) { return std::abs(earlier.heightOf(p)) < near; };
      if (std::ranges::count_if(result.hull.vertices, isOnIt) >= 3) result.cuts.push_back(earlier);
    }
    return result;
  };
  return {half(cut), half(opposite(cut))};
}

}  // namespace lodestone::convex
