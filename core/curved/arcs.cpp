#include "core/curved/arcs.hpp"

#include <complex>
#include <numbers>

#include "core/model/circles.hpp"
#include "core/solids/polyhedra.hpp"

namespace lodestone {
namespace {

using Spot = std::complex<double>;
using std::numbers::pi;

constexpr int fewestChords = 3;
constexpr double sixDigits = 1e-5;

Spot spotOf(const Vec2& point) {
  return {point.x, point.y};
}
Vec2 pointOf(Spot spot) {
  return {spot.real(), spot.imag()};
}

Spot circumcenter(Spot a, Spot b, Spot c) {
  const Spot ratio = (c - a) / (b - a);
  return a + (b - a) * (ratio - std::norm(ratio)) / Spot(0, 2 * ratio.imag());
}

/// A side while its ends may still move.
struct Run {
  Spot from, to, center;
  double sweep = 0;
  double step = 0;  ///< The signed angle of one chord.

  /// How far a point is off the whole line or circle, and the direction in which that grows.
  std::pair<double, Spot> offsetOf(Spot point) const {
    const Spot away = sweep != 0 ? point - center : (to - from) * Spot(0, 1);
    const Spot normal = away / std::abs(away);
    if (sweep != 0) return {std::abs(away) - std::abs(from - center), normal};
    return {((point - from) / normal).real(), normal};
  }
  double angleBetween(Spot a, Spot b) const { return std::arg((b - center) / (a - center)); }
};

class ArcFinder {
 public:
  ArcFinder(const Ring& ring, const Roundness& roundness) : roundness_(roundness) {
    for (const Vec2& point : ring) {
      points_.push_back(spotOf(point));
      noise_ = std::max(noise_, sixDigits * std::abs(points_.back()));
    }
    // No arc runs through the start.
    int start = 0;
    while (start < size() && !(isRegular(start) && !isRegular(start - 1))) ++start;
    std::rotate(points_.begin(), points_.begin() + (start + size() - 1) % size(), points_.end());
  }

  std::vector<Run> runs() const {
    std::vector<Run> found;
    for (int first = 0; first < size();) {
      int last = first + 1;
      while (last < size() && isRegular(last) &&
             std::abs(turnAt(last) - turnAt(first + 1)) * std::abs(chord(first)) < 8 * noise_) {
        ++last;
      }
      const std::optional<Run> arc = arcThrough(first, last);
      found.push_back(arc.value_or(Run{at(first), at(first + 1)}));
      first = arc ? last : first + 1;
    }
    for (int side = 0; side < 2; ++side) {
      absorbOddChords(found);
      reverse(found);
    }
    for (int side = 0; side < 2; ++side) {
      absorbStubs(found);
      reverse(found);
    }
    return found;
  }

 private:
  int size() const { return static_cast<int>(points_.size()); }
  Spot at(int i) const { return points_[(i + size()) % size()]; }
  Spot chord(int i) const { return at(i + 1) - at(i); }
  double turnAt(int i) const { return std::arg(chord(i) / chord(i - 1)); }

  bool isRegular(int i) const {
    const double length = std::abs(chord(i));
    const double turn = std::abs(turnAt(i));
    return std::abs(length - std::abs(chord(i - 1))) < std::min(4 * noise_, 0.02 * length) &&
           turn > 1e-4 && roundness_.allows(2 * pi / turn);
  }

  std::optional<Run> arcThrough(int first, int last) const {
    const int chords = last - first;
    if (chords < fewestChords || chords == size()) return std::nullopt;
    Run arc{at(first), at(last),
            circumcenter(at(first), at(first + (chords + 1) / 2), at(last - (chords > 4)))};
    for (int i = first; i < last; ++i) {
      arc.sweep += arc.angleBetween(at(i), at(i + 1));
      if (!(std::abs(arc.offsetOf(at(i + 1)).first) < 4 * noise_)) return std::nullopt;
    }
    arc.step = arc.sweep / chords;
    const double bulge = std::abs(arc.from - arc.center) * (1 - std::cos(arc.sweep / 2));
    return bulge > 20 * noise_ ? std::optional(arc) : std::nullopt;
  }

  static void reverse(std::vector<Run>& runs) {
    std::reverse(runs.begin(), runs.end());
    for (Run& run : runs) run = {run.to, run.from, run.center, -run.sweep, -run.step};
  }

  /// An offset's round corner ends with a chord of another length.
  void absorbOddChords(std::vector<Run>& runs) const {
    for (std::size_t i = 0; i < runs.size() && runs.size() > 2; ++i) {
      Run& arc = runs[i];
      const std::size_t next = (i + 1) % runs.size();
      if (arc.sweep == 0 || runs[next].sweep != 0) continue;
      const double angle = arc.angleBetween(arc.to, runs[next].to);
      const double share = angle / arc.step;
      if (std::abs(arc.offsetOf(runs[next].to).first) > noise_ || share <= 0 || share > 1.5) {
        continue;
      }
      arc.sweep += angle;
      arc.to = runs[next].to;
      runs.erase(runs.begin() + static_cast<long>(next));
    }
  }

  /// Whether `line` is the start of the chord that would come after an arc, or before it.
  bool isStub(const Run& line, const Run& arc, bool isAfter) const {
    if (line.sweep != 0 || arc.sweep == 0) return false;
    const Spot end = isAfter ? arc.to : arc.from;
    const Spot whole = (end - arc.center) * (std::polar(1.0, isAfter ? arc.step : -arc.step) - 1.0);
    const Spot share = ((isAfter ? line.to : line.from) - end) / whole;
    return std::abs(share.imag() * whole) < 4 * noise_ && share.real() > 0 && share.real() < 1;
  }

  /// Where a 2D Boolean cut a chord, the arc goes on to where it truly meets the next curve.
  void absorbStubs(std::vector<Run>& runs) const {
    for (std::size_t i = 0; i < runs.size() && runs.size() > 2; ++i) {
      const auto after = [&](std::size_t steps) -> Run& { return runs[(i + steps) % runs.size()]; };
      Run& arc = runs[i];
      if (!isStub(after(1), arc, true)) continue;
      const std::size_t stubs = runs.size() > 3 && isStub(after(2), after(3), false) ? 2 : 1;
      Run& next = after(stubs + 1);
      const std::optional<Spot> corner = meeting(arc, next, after(1).to);
      if (!corner) continue;
      arc.sweep += arc.angleBetween(arc.to, *corner);
      if (next.sweep != 0) next.sweep += next.angleBetween(*corner, next.from);
      arc.to = next.from = *corner;
      std::rotate(runs.begin(), runs.begin() + static_cast<long>(i), runs.end());
      runs.erase(runs.begin() + 1, runs.begin() + 1 + static_cast<long>(stubs));
      i = 0;
    }
  }

  /// By Newton's method, from a point near it.
  std::optional<Spot> meeting(const Run& arc, const Run& next, Spot start) const {
    Spot point = start;
    for (int i = 0; i < 8; ++i) {
      const auto [a, u] = arc.offsetOf(point);
      const auto [b, v] = next.offsetOf(point);
      point -= Spot(0, 1) * (b * u - a * v) / (std::conj(u) * v).imag();
    }
    const double reach =
        std::min(std::abs((arc.to - arc.center) * arc.step), std::abs(next.to - next.from)) / 2;
    const double miss = std::abs(arc.offsetOf(point).first) + std::abs(next.offsetOf(point).first);
    return std::abs(point - start) < reach && miss < noise_ / 100 ? std::optional(point)
                                                                  : std::nullopt;
  }

  std::vector<Spot> points_;
  const Roundness& roundness_;
  double noise_ = 0;
};

}  // namespace

Vec2 ContourSide::at(double share) const {
  return pointOf(spotOf(center) + (spotOf(from) - spotOf(center)) * std::polar(1.0, sweep * share));
}

Contour contourOf(Ring ring, const Roundness& roundness) {
  ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
  if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
  Contour contour;
  if (!roundness.allows(fewestRoundSegments) || ring.size() <= fewestChords) {
    for (const Vec2& point : ring) contour.push_back({point});
    return contour;
  }

  const std::optional<RingCircle> circle = circleThrough(ring);
  if (circle && roundness.allows(static_cast<double>(ring.size()))) {
    const Spot center = spotOf(circle->center);
    const Spot first = spotOf(ring[0]) - center;
    const double turn = std::arg((spotOf(ring[1]) - center) / first);
    return {{pointOf(center + first * circle->radius / std::abs(first)),
             std::copysign(2 * pi, turn), circle->center, circle->radius}};
  }
  for (const Run& run : ArcFinder(ring, roundness).runs()) {
    contour.push_back(
        {pointOf(run.from), run.sweep, pointOf(run.center), std::abs(run.from - run.center)});
  }
  return contour;
}

bool hasArcs(const Contour& contour) {
  return std::any_of(contour.begin(), contour.end(),
                     [](const ContourSide& s) { return s.isArc(); });
}

std::optional<Prism> prismOf(const Hull& hull) {
  const Solid solid = convexHull(hull.points);
  const Face& cap = *std::max_element(
      solid.faces.begin(), solid.faces.end(),
      [](const Face& a, const Face& b) { return a.loops[0].size() < b.loops[0].size(); });
  const Loop& rim = cap.loops[0];
  const Vec3 z = normalized(nearestDouble(solid.normalOf(cap))) * -1;
  const Vec3 origin = z * dot(z, nearestDouble(solid.points[rim[0]]));
  Vec3 x;
  x[(dominantAxis(z) + 1) % 3] = 1;
  x = normalized(x - z * dot(x, z));
  const Vec3 y = cross(z, x);

  Prism prism;
  for (int i = 0; i < 3; ++i) prism.map[i] = {x[i], y[i], z[i], origin[i]};
  for (const Index corner : rim) {
    const Vec3 point = nearestDouble(solid.points[corner]);
    prism.outline.push_back({dot(point, x), dot(point, y)});
  }
  for (const Vec3& point : hull.points) {
    prism.height = std::max(prism.height, dot(point - origin, z));
  }
  // It is that prism if its corners are all above the cap's, and it has the prism's volume.
  const double noise = sixDigits * length(solid.bounds().size());
  for (const RationalVec3& exact : solid.points) {
    const Vec3 point = nearestDouble(exact);
    const auto isBelow = [&](const Vec2& corner) {
      return std::hypot(corner.x - dot(point, x), corner.y - dot(point, y)) < noise;
    };
    if (std::none_of(prism.outline.begin(), prism.outline.end(), isBelow)) return std::nullopt;
  }
  const double volume = length(nearestDouble(solid.normalOf(cap))) / 2 * prism.height;
  if (std::abs(nearestDouble(solid.volume()) - volume) > sixDigits * volume) return std::nullopt;
  return prism;
}

}  // namespace lodestone
