#include "core/io/openscad/region.hpp"

#include <clipper.hpp>
#include <numbers>

#include "core/base/error.hpp"
#include "core/solids/profiles.hpp"

namespace lodestone::csg {
namespace {

namespace clip = ClipperLib;

constexpr double gridSteps = 1e9;  ///< Per unit.
constexpr double farthest = 1e8;   ///< Keeps sums of grid coordinates within 64 bits.

clip::cInt onGrid(double value) {
  if (!(std::abs(value) <= farthest)) {
    fail("a 2D shape reaches past the limit on its coordinates, {:g}", farthest);
  }
  return std::llround(value * gridSteps);
}

clip::Paths pathsOf(const std::vector<Ring>& rings) {
  clip::Paths paths;
  for (const Ring& ring : rings) {
    clip::Path& path = paths.emplace_back();
    for (const auto& [x, y] : ring) path.emplace_back(onGrid(x), onGrid(y));
  }
  return paths;
}

Ring ringOf(const clip::Path& path) {
  Ring ring;
  for (const clip::IntPoint& point : path) {
    ring.push_back(
        {static_cast<double>(point.X) / gridSteps, static_cast<double>(point.Y) / gridSteps});
  }
  return ring;
}

/// Leaves out the corners and slivers that only rounding to the grid has made.
std::vector<Ring> ringsOf(clip::Paths paths) {
  clip::CleanPolygons(paths);
  std::vector<Ring> rings;
  for (const clip::Path& path : paths) {
    if (path.size() >= 3) rings.push_back(ringOf(path));
  }
  return rings;
}

std::vector<Ring> clipped(clip::ClipType type, const std::vector<Ring>& subject,
                          const std::vector<Ring>& other, clip::PolyFillType fill) {
  clip::Clipper clipper;
  clipper.AddPaths(pathsOf(subject), clip::ptSubject, true);
  clipper.AddPaths(pathsOf(other), clip::ptClip, true);
  clip::Paths result;
  clipper.Execute(type, result, fill, fill);
  return ringsOf(std::move(result));
}

Profile profileOf(const std::vector<Ring>& rings) {
  clip::Paths simple;
  clip::SimplifyPolygons(pathsOf(rings), simple, clip::pftNonZero);
  Profile profile;
  for (const clip::Path& path : simple) {
    if (!clip::Orientation(path)) {
      profile.holes.push_back(ringOf(path));
    } else if (profile.outline.empty()) {
      profile.outline = ringOf(path);
    } else {
      profile.islands.push_back(ringOf(path));
    }
  }
  if (!profile.outline.empty()) orientedRings(profile);
  return profile;
}

/// One side of a convex hull, by Andrew's monotone chain.
void appendChain(Ring& hull, const Ring& sorted) {
  const std::size_t start = hull.size();
  for (const Vec2& c : sorted) {
    while (hull.size() >= start + 2) {
      const Vec2 a = hull[hull.size() - 2];
      const Vec2 b = hull.back();
      if ((b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x)) break;
      hull.pop_back();
    }
    hull.push_back(c);
  }
  hull.pop_back();
}

}  // namespace

Region Region::inside(const std::vector<Ring>& rings) {
  return Region(clipped(clip::ctUnion, rings, {}, clip::pftEvenOdd));
}

Region Region::hullOf(Ring points) {
  if (points.empty()) return {};
  Ring hull;
  std::ranges::sort(points);
  appendChain(hull, points);
  std::ranges::reverse(points);
  appendChain(hull, points);
  return inside({hull});
}

Region Region::combined(Operation op, const std::vector<Region>& operands) {
  if (operands.empty()) return {};
  std::vector<Ring> result = operands.front().rings_;
  std::vector<Ring> others;
  for (std::size_t i = 1; i < operands.size(); ++i) {
    const std::vector<Ring>& rings = operands[i].rings_;
    if (op == Operation::Intersect) {
      result = clipped(clip::ctIntersection, result, rings, clip::pftNonZero);
    } else {
      others.insert(others.end(), rings.begin(), rings.end());
    }
  }
  if (others.empty()) return Region(std::move(result));
  const auto type = op == Operation::Add ? clip::ctUnion : clip::ctDifference;
  return Region(clipped(type, result, others, clip::pftNonZero));
}

Region Region::transformed(const Matrix& matrix) const {
  std::vector<Ring> rings = rings_;
  for (Ring& ring : rings) {
    for (Vec2& point : ring) {
      const Vec3 image = lodestone::transformed(matrix, {point.x, point.y, 0});
      point = {image.x, image.y};
    }
    if (matrix[0][0] * matrix[1][1] < matrix[0][1] * matrix[1][0]) std::ranges::reverse(ring);
  }
  return Region(std::move(rings));
}

Region Region::offset(double distance, Corners corners, int fragments) const {
  constexpr double longestMitre = 1e6;
  const auto steps = static_cast<double>(onGrid(distance));
  const double sagitta = std::abs(steps) * (1 - std::cos(std::numbers::pi / fragments));
  clip::ClipperOffset offsetter(corners == Corners::Sharp ? longestMitre : 2, sagitta);
  const std::array joins{clip::jtRound, clip::jtMiter, clip::jtSquare};
  // Six-digit turns leave nicks that OpenSCAD's coarser grid hides and that a mitre would magnify.
  constexpr double nick = 2e-5 * gridSteps;
  clip::Paths paths = pathsOf(rings_);
  clip::CleanPolygons(paths, std::min(nick, std::abs(steps) / 1000));
  offsetter.AddPaths(paths, joins[static_cast<int>(corners)], clip::etClosedPolygon);
  clip::Paths result;
  try {
    offsetter.Execute(result, steps);
  } catch (const clip::clipperException&) {
    fail("a sharp corner reaches past the limit on 2D coordinates, {:g}", farthest);
  }
  return Region(ringsOf(std::move(result)));
}

Region Region::filled() const {
  std::vector<Ring> outlines;
  for (const clip::Path& path : pathsOf(rings_)) {
    if (clip::Orientation(path)) outlines.push_back(ringOf(path));
  }
  return Region(clipped(clip::ctUnion, outlines, {}, clip::pftNonZero));
}

Region Region::clampedToAxis(double reach) const {
  std::vector<Ring> rings = rings_;
  for (Ring& ring : rings) {
    for (Vec2& point : ring) point.x = point.x <= reach ? 0 : point.x;
  }
  return Region(std::move(rings));
}

Ring Region::points() const {
  Ring all;
  for (const Ring& ring : rings_) all.insert(all.end(), ring.begin(), ring.end());
  return all;
}

Bounds Region::bounds() const {
  Bounds box;
  for (const auto& [x, y] : points()) box.include(Vec3{x, y, 0});
  return box;
}

Profile Region::profile() const {
  try {
    return profileOf(rings_);
  } catch (const Error&) {
    // Clipper may leave rings that share an edge or cross by a grid step. Growing fuses them.
    constexpr double growth = 100 / gridSteps;
    return profileOf(offset(growth, Corners::Sharp, 4).rings_);
  }
}

}  // namespace lodestone::csg
