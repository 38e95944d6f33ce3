#include "core/io/openscad/extrusions.hpp"

#include <set>

#include "core/base/text.hpp"
#include "core/io/openscad/primitives.hpp"
#include "core/io/openscad/twists.hpp"
#include "core/model/roundness.hpp"
#include "core/solids/profiles.hpp"

namespace lodestone::csg {
namespace {

/// The one node that is under `node`, if only groups and transformations stand between them.
/// Those transformations go into `maps`, innermost first.
const Node& soleDescendant(const Node& node, MatrixChain& maps) {
  if (node.children.size() != 1) return node;
  const Node& child = node.children.front();
  if (child.is("multmatrix")) {
    maps.insert(maps.begin(), matrixOf(child).value_or(identityMatrix));
  } else if (!child.is("group") && !child.is("union") && !child.is("color")) {
    return child;
  }
  return soleDescendant(child, maps);
}

/// What a profile is drawn with.
struct Ingredients {
  bool hasText = false;
  bool hasOthers = false;
  std::set<int> coarseCircles;  ///< The segments of circles that are too small for many.
  std::set<int> polygons;       ///< The corners of shapes that have as few, and are meant so.

  explicit Ingredients(const Node& node) { add(node); }

  void add(const Node& node) {
    if (node.kind->takes == NodeKind::leaf) (node.is("text") ? hasText : hasOthers) = true;
    if (node.is("circle")) {
      const auto segments = static_cast<int>(node.fragments(node.number("r", 1)));
      if (segments < fewestRoundSegments) {
        (node.meansCircles() ? coarseCircles : polygons).insert(segments);
      }
    }
    if (node.is("polygon")) {
      const auto corners = static_cast<int>(node.rows("points", 2).size());
      if (corners > 4 && corners < fewestRoundSegments) polygons.insert(corners);
    }
    for (const Node& child : node.children) add(child);
  }
};

Step extrusionOf(const Node& node, std::string_view noun, const std::string& size, Shape shape,
                 const Vec3& at = {}) {
  MatrixChain maps;
  const Node& content = soleDescendant(node, maps);
  std::string text = content.is("text") ? content.text("text") : "";
  std::ranges::replace(text, '\n', ' ');
  const bool isPrism = std::holds_alternative<Extrude>(shape);
  Step step =
      featureOf(node, text.empty() ? fmt::format("{} {}", noun, size) : "Text \"" + text + '"',
                std::move(shape), at);
  const Ingredients ingredients(node);
  if (ingredients.hasText && !ingredients.hasOthers) {
    step.kind = "text";
    if (content.is("text")) step.size = std::abs(content.number("size", 10));
  }
  std::vector<std::string> circles;
  for (const int segments : ingredients.coarseCircles) {
    if (!ingredients.polygons.contains(segments)) circles.push_back(std::to_string(segments));
  }
  if (!circles.empty() && isPrism && ingredients.polygons.empty()) {
    step.round = true;
  } else if (!circles.empty()) {
    step.properties[circlesProperty] = join(circles, " ");
  }
  return step;
}

}  // namespace

bool canExtrude(const Node& node) {
  const Sweep sweep(node);
  if ((sweep.scale.x == 0) != (sweep.scale.y == 0)) return false;
  return node.has("slices") || sweep.twist == 0 || !sweep.scales();
}

std::optional<Step> linearExtrusion(const Node& node, const Region& region) {
  const Sweep sweep(node);
  Profile profile = within(node.place(), [&] { return region.profile(); });
  if (sweep.height <= 0 || profile.outline.empty()) return std::nullopt;

  const Vec3 base{0, 0, node.flag("center") ? -sweep.height / 2 : 0};
  const Vec3 extent = region.bounds().size();
  const std::string size = fmt::format("{} × {} × {}", formatNumber(extent.x, 4),
                                       formatNumber(extent.y, 4), formatNumber(sweep.height));
  if (sweep.twist != 0 || sweep.scales()) {
    return extrusionOf(node, sweep.twist != 0 ? "Twist" : "Taper", size,
                       swept(node, sweep, orientedRings(profile)), base);
  }
  // As a box or cylinder, a lone square or circle meets its 3D twin exactly.
  MatrixChain maps;
  if (auto prism = prismOf(soleDescendant(node, maps), sweep.height)) {
    maps.push_back(translation(base));
    prism->placement = prism->placement.then(Placement::of(maps));
    return prism;
  }
  return extrusionOf(node, "Extrusion", size, Extrude{std::move(profile), sweep.height}, base);
}

std::optional<Step> rotaryExtrusion(const Node& node, const Region& region, const Task& task) {
  double angle = node.number("angle", 360);
  if (std::abs(angle) >= 360) angle = 360;
  if (region.empty() || angle == 0) return std::nullopt;

  const Bounds bounds = region.bounds();
  // As far as six digits can move a point from the axis, but less than a bore that was meant.
  const double onAxis = std::min(1e-5 * std::max(-bounds.min.x, bounds.max.x), 9e-4);
  const bool onLeft = bounds.min.x < -onAxis;
  if (onLeft && bounds.max.x > onAxis) {
    node.warn(
        task,
        fmt::format("the profile must lie on one side of the y axis, but its x runs from {} to {}",
                    formatNumber(bounds.min.x), formatNumber(bounds.max.x)));
    return std::nullopt;
  }
  const Region right =
      region.transformed(scaling({onLeft ? -1.0 : 1.0, 1, 1})).clampedToAxis(onAxis);
  Profile profile = within(node.place(), [&] { return right.profile(); });
  if (profile.outline.empty()) return std::nullopt;

  const double radius = right.bounds().max.x;
  // The versions that write "start" round the count up.
  const double share = node.fragments(radius) * std::abs(angle) / 360;
  const int segments =
      node.segmentCount(node.has("start") ? std::ceil(share) : std::max(share, 1.0));
  std::string size =
      fmt::format("⌀{} × {}", formatNumber(2 * radius, 4), formatNumber(bounds.size().y, 4));
  if (angle != 360) size += fmt::format(", {}°", formatNumber(angle));
  Step step =
      extrusionOf(node, "Revolution", size, Revolve{std::move(profile), std::abs(angle), segments});
  markRound(step, segments, node.meansCircles());
  // Without "start", a full turn begins opposite the profile, and a part of one at the profile.
  const double side = onLeft == (angle == 360 && !node.has("start")) ? 1 : -1;
  step.placement = Placement::of(
      {scaling({side, angle < 0 ? -side : side, 1}), rotation(2, node.number("start", 0))});
  return step;
}

}  // namespace lodestone::csg
