#include "core/curved/faceting.hpp"

#include <numbers>

#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/base/overloaded.hpp"
#include "core/curved/arcs.hpp"
#include "core/geometry/rational.hpp"
#include "core/solids/profiles.hpp"

namespace lodestone {
namespace {

using std::numbers::pi;

/// For a full circle. A multiple of four keeps the circle's extent, and at least twelve keep it
/// round when the document is read again.
int segmentsFor(double radius, double tolerance) {
  const double needed = pi / std::acos(std::max(1 - tolerance / radius, 0.0));
  if (!(needed <= limits::segments)) {
    fail("the tolerance needs more segments than the limit of {}; choose a larger one",
         limits::segments);
  }
  return std::max(fewestRoundSegments, 4 * static_cast<int>(std::ceil(needed / 4)));
}

/// Short decimals make for quick exact arithmetic.
double shortened(double value, double size) {
  const double grain = std::pow(10, 9 - std::ceil(std::log10(size)));
  return std::round(value * grain) / grain;
}

Ring refaceted(const Ring& ring, const Roundness& round, double tolerance) {
  const Contour contour = contourOf(ring, round);
  if (!hasArcs(contour)) return ring;
  Ring points;
  for (const ContourSide& side : contour) {
    points.push_back(side.from);
    if (!side.isArc()) continue;
    const double turns = std::abs(side.sweep) / (2 * pi);
    const int chords = std::max(
        3, static_cast<int>(std::ceil(turns * segmentsFor(side.radius, tolerance) - 1e-3)));
    for (int i = 1; i < chords; ++i) {
      const Vec2 point = side.at(static_cast<double>(i) / chords);
      points.push_back({shortened(point.x, side.radius), shortened(point.y, side.radius)});
    }
  }
  return points;
}

/// Rings that nearly touch may cross once their chords change. The profile then stays as it was.
void refacet(Profile& profile, const Roundness& round, double tolerance) {
  Profile fresh = profile;
  fresh.outline = refaceted(fresh.outline, round, tolerance);
  for (Ring& ring : fresh.holes) ring = refaceted(ring, round, tolerance);
  for (Ring& ring : fresh.islands) ring = refaceted(ring, round, tolerance);
  try {
    orientedRings(fresh);
  } catch (const Error&) {
    return;
  }
  profile = std::move(fresh);
}

void refacet(Hull& hull, const Roundness& round, double tolerance) {
  const std::optional<Prism> prism = prismOf(hull);
  if (!prism || !hasArcs(contourOf(prism->outline, round))) return;
  hull.points.clear();
  for (const auto& [x, y] : refaceted(prism->outline, round, tolerance)) {
    for (const double z : {0.0, prism->height}) {
      hull.points.push_back(transformed(prism->map, {x, y, z}));
    }
  }
}

double widestRadiusOf(const Profile& profile) {
  double radius = 0;
  for (const Vec2& point : profile.outline) radius = std::max(radius, point.x);
  for (const Ring& ring : profile.islands) {
    for (const Vec2& point : ring) radius = std::max(radius, point.x);
  }
  return radius;
}

}  // namespace

void forEachPlacedFeature(History& history,
                          const std::function<void(Step&, const MatrixChain&)>& visit,
                          const MatrixChain& outer) {
  for (Step& step : history) {
    MatrixChain map = step.placement.chain();
    map.insert(map.end(), outer.begin(), outer.end());
    step.isGroup() ? forEachPlacedFeature(step.steps, visit, map) : visit(step, map);
  }
}

double largestStretchOf(const MatrixChain& map) {
  const Matrix m = Transform(map).rounded();
  double stretch = 0;
  for (int j = 0; j < 3; ++j) stretch = std::max(stretch, length({m[0][j], m[1][j], m[2][j]}));
  // A turn that was written with six digits must not change the number of segments.
  return std::abs(stretch - 1) < 1e-4 ? 1 : stretch;
}

bool hasRoundSegments(const Step& feature) {
  const Overloaded isRound{
      [&](const Revolve& s) {
        return feature.isRoundWith(
            static_cast<int>(std::lround(s.segments * 360 / std::abs(s.angle))));
      },
      [&](const Pocket& s) { return s.cornerRadius > 0 && feature.isRoundWith(s.segments); },
      // Its segments are counted across the fillet, and one that is meant flat is a chamfer.
      [&](const Fillet&) { return feature.round != false; },
      [&](const auto& s) {
        if constexpr (requires { s.segments; }) return feature.isRoundWith(s.segments);
        if constexpr (requires { s.shaft; }) return feature.isRoundWith(s.shaft.segments);
        return false;
      }};
  return std::visit(isRound, feature.shape.value());
}

void refacet(Step& feature, double tolerance) {
  Shape& shape = feature.shape.value();
  if (auto* extrude = std::get_if<Extrude>(&shape)) {
    refacet(extrude->profile, Roundness(feature), tolerance);
  } else if (auto* hull = std::get_if<Hull>(&shape)) {
    refacet(*hull, Roundness(feature), tolerance);
  }
  if (!hasRoundSegments(feature)) return;

  const auto around = [&](double radius) { return segmentsFor(radius, tolerance); };
  const auto share = [](int segments, double degrees) {
    return static_cast<int>(std::ceil(segments * std::abs(degrees) / 360));
  };
  // A surface that curves both ways strays by the sum of two chords' depths.
  const Overloaded set{
      [&](Cylinder& s) { s.segments = around(s.radius); },
      [&](Cone& s) { s.segments = around(std::max(s.radius, s.topRadius)); },
      [&](Sphere& s) { s.segments = around(2 * s.radius); },
      [&](Revolve& s) {
        const Profile before = s.profile;
        refacet(s.profile, Roundness(feature), tolerance / 2);
        const double radius = widestRadiusOf(s.profile) * (s.profile == before ? 1 : 2);
        s.segments = share(around(radius), s.angle);
      },
      [&](Hole& s) { s.segments = around(s.diameter / 2); },
      [&](CounterboredHole& s) { s.shaft.segments = around(s.headDiameter / 2); },
      [&](CountersunkHole& s) { s.shaft.segments = around(s.headDiameter / 2); },
      [&](Pocket& s) { s.segments = around(s.cornerRadius); },
      [&](Boss& s) { s.segments = around(s.diameter / 2); },
      // The edge's angle is not known here, and a fillet turns through less than half a circle.
      [&](Fillet& s) { s.segments = share(around(s.radius), 180); }, [](auto&) {}};
  std::visit(set, shape);
}

}  // namespace lodestone
