#include "core/io/openscad/flat_nodes.hpp"

#include "core/io/openscad/primitives.hpp"

namespace lodestone::csg {
namespace {

Region offsetOf(const Node& node, const Region& region) {
  if (node.has("r") || !node.has("delta")) {
    const double radius = node.number("r", 1);
    const int fragments = node.fragments(std::abs(radius));
    return within(node.place(),
                  [&] { return region.offset(radius, Region::Corners::Round, fragments); });
  }
  const auto corners = node.flag("chamfer") ? Region::Corners::Cut : Region::Corners::Sharp;
  const double distance = node.number("delta", 1);
  return within(node.place(), [&] { return region.offset(distance, corners, 4); });
}

/// The Minkowski sum of convex regions is the hull of the sums of their corners.
Region convexSum(const std::vector<Region>& operands) {
  Region sum;
  for (const Region& operand : operands) {
    if (operand.empty()) continue;
    const Ring corners = operand.points();
    Ring sums;
    for (const Vec2& a : sum.points()) {
      for (const Vec2& b : corners) sums.push_back({a.x + b.x, a.y + b.y});
    }
    sum = sum.empty() ? operand : Region::hullOf(std::move(sums));
  }
  return sum;
}

Region regionOf(const Node& node, const Renderings& renderings, const Task& task) {
  task.stopIfCancelled();
  if (node.dimension == 0) return {};
  if (const Rendering* rendering = renderings.find(node)) {
    const Region& region = rendering->region;
    return wantsCentring(node) ? region.transformed(translation(region.bounds().center() * -1))
                               : region;
  }
  if (node.kind->takes == NodeKind::leaf) {
    Region region = flatPrimitive(node, task);
    if (region.empty()) node.warn(task, "left out, as it has no area");
    return region;
  }

  Region region = regionUnder(node, renderings, task);
  if (node.is("offset")) return offsetOf(node, region);
  if (node.is("fill")) return region.filled();
  if (node.is("resize")) return region.transformed(resizing(node, region.bounds()));
  if (node.is("hull")) return within(node.place(), [&] { return Region::hullOf(region.points()); });
  if (!node.is("multmatrix")) return region;
  if (const auto matrix = matrixOf(node)) return region.transformed(*matrix);
  node.warn(task, "left out, as it scales its children by 0");
  return {};
}

}  // namespace

Operation operationOf(const Node& node) {
  if (node.is("difference")) return Operation::Subtract;
  return node.is("intersection") ? Operation::Intersect : Operation::Add;
}

Region regionUnder(const Node& parent, const Renderings& renderings, const Task& task) {
  std::vector<Region> operands;
  operands.reserve(parent.children.size());
  for (const Node& child : parent.children) operands.push_back(regionOf(child, renderings, task));
  return within(parent.place(), [&] {
    return parent.is("minkowski") ? convexSum(operands)
                                  : Region::combined(operationOf(parent), operands);
  });
}

}  // namespace lodestone::csg
