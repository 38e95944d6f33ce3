#include "core/io/openscad/solid_nodes.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/geometry/lists.hpp"
#include "core/io/mesh/mesh_files.hpp"
#include "core/io/openscad/extrusions.hpp"
#include "core/io/openscad/flat_nodes.hpp"
#include "core/io/openscad/primitives.hpp"
#include "core/solids/mending.hpp"
#include "core/solids/shape_solids.hpp"

namespace lodestone::csg {
namespace {

using Corners = std::vector<RationalVec3>;

bool onlyAdds(const History& history) {
  return std::ranges::all_of(history, [](const Step& step) { return step.op == Operation::Add; });
}

/// The node that made a subtree, under any that only move or colour it.
const Node& makerOf(const Node& node) {
  return node.children.size() == 1 ? makerOf(node.children.front()) : node;
}

Step groupOf(History steps, const Node& node) {
  const Operation last = steps.back().op;
  const std::string noun = last == Operation::Add        ? "Union"
                           : last == Operation::Subtract ? "Difference"
                                                         : "Intersection";
  const Step* base = &steps.front();
  while (base->isGroup()) base = &base->steps.front();
  const Origin& origin = makerOf(node).origin;
  const bool hasLine = origin.place.find(':') != std::string::npos;
  std::string name = hasLine ? noun : fmt::format("{} on {}", noun, base->name);
  Step group{.id = lowerCase(noun), .name = std::move(name), .steps = std::move(steps)};
  nameByOrigin(group, origin);
  return group;
}

/// Adding or subtracting a union is adding or subtracting each member; all else needs a group.
void append(History& history, Operation op, History operand, const Node& node) {
  const bool distributes = op != Operation::Intersect && onlyAdds(operand);
  if (operand.size() > 1 && !distributes) {
    Step group = groupOf(std::move(operand), node);
    operand = History();
    operand.push_back(std::move(group));
  }
  for (Step& step : operand) {
    step.op = op;
    history.push_back(std::move(step));
  }
}

void place(History& history, const Matrix& matrix) {
  if (matrix == identityMatrix) return;
  const Placement outer = Placement::of({matrix});
  for (Step& step : history) step.placement = step.placement.then(outer);
}

void paint(History& history, const Node& color) {
  const auto given = color.arguments.find("c");
  if (given == color.arguments.end() || !std::holds_alternative<List>(given->second.content))
    return;
  const Vec3 rgb = color.vector("c", {});
  if (std::min({rgb.x, rgb.y, rgb.z}) < 0) return;  // OpenSCAD's way to say "no colour".
  const auto byte = [](double share) { return std::lround(std::min(share, 1.0) * 255); };
  const std::string code =
      fmt::format("#{:02x}{:02x}{:02x}", byte(rgb.x), byte(rgb.y), byte(rgb.z));
  forEachStep(history, [&](Step& step) {
    if (!step.isGroup()) step.properties["color"] = code;
  });
}

/// A polyhedron need not be closed: that is how OpenSCAD users take the hull of some points.
Corners cornersOf(const Shape& shape) {
  Corners corners;
  if (const auto* hull = std::get_if<Hull>(&shape)) {
    for (const Vec3& point : hull->points) corners.push_back(decimal(point));
    return corners;
  }
  const auto* polyhedron = std::get_if<Polyhedron>(&shape);
  if (polyhedron == nullptr) return solidOf(shape).points;
  std::vector<Index> used;
  for (const Loop& face : polyhedron->faces) used.insert(used.end(), face.begin(), face.end());
  sortUnique(used);
  for (const Index point : used) corners.push_back(decimal(polyhedron->points[point]));
  return corners;
}

/// The corners of every tool of a history that only adds.
Corners cornersOf(const History& history) {
  Corners corners;
  for (const Step& step : history) {
    const Transform map(step.placement.chain());
    for (const RationalVec3& point : step.shape ? cornersOf(*step.shape) : cornersOf(step.steps)) {
      corners.push_back(map(point));
    }
  }
  return corners;
}

std::vector<Vec3> rounded(const Corners& corners) {
  std::vector<Vec3> points;
  points.reserve(corners.size());
  for (const RationalVec3& corner : corners) points.push_back(nearestDouble(corner));
  return points;
}

/// The Minkowski sum of convex solids is the hull of the sums of their corners.
Corners pairwiseSums(const Corners& first, const Corners& second) {
  if (first.size() * second.size() > limits::faces) {
    fail("the sum has more corners than the limit on faces, {}", limits::faces);
  }
  Corners sums;
  for (const RationalVec3& a : first) {
    for (const RationalVec3& b : second) sums.push_back(a + b);
  }
  return sums;
}

/// Keeps only the corners that the hull has. Nothing if it is flat.
std::optional<Hull> hullOf(const std::vector<Vec3>& points) {
  try {
    return Hull{rounded(solidOf(Hull{points}).points)};
  } catch (const Error&) {
    return std::nullopt;
  }
}

Bounds boundsOf(const std::vector<Vec3>& points) {
  Bounds bounds;
  for (const Vec3& point : points) bounds.include(point);
  return bounds;
}

/// "Import gear.stl", or "Hull 10 × 20 × 5".
template <class PointShape>
Step describedFeature(const Node& node, PointShape shape) {
  std::string noun(node.name());
  noun.front() = static_cast<char>(noun.front() - 'a' + 'A');
  std::ranges::replace(noun, '_', ' ');
  const Vec3 size = boundsOf(shape.points).size();
  const std::string detail = node.has("file")
                                 ? std::filesystem::path(node.text("file")).filename().string()
                                 : fmt::format("{} × {} × {}", formatNumber(size.x, 4),
                                               formatNumber(size.y, 4), formatNumber(size.z, 4));
  return featureOf(node, noun + ' ' + detail, std::move(shape));
}

class Evaluator {
 public:
  Evaluator(const Renderings& renderings, const Task& task)
      : renderings_(renderings), task_(task) {}

  History evaluate(const Node& node) {
    task_.stopIfCancelled();
    if (node.dimension == 0) return {};
    if (const Rendering* rendering = renderings_.find(node)) return rendered(node, *rendering);
    if (node.is("import")) {
      return surface(node, within(node.place(), [&] { return readMesh(node.text("file")); }));
    }
    if (node.is("polyhedron")) return surface(node, surfaceOf(node, task_));
    if (node.is("linear_extrude")) return single(node, linearExtrusion(node, profileUnder(node)));
    if (node.is("rotate_extrude"))
      return single(node, rotaryExtrusion(node, profileUnder(node), task_));
    if (node.kind->takes == NodeKind::leaf) return single(node, solidPrimitive(node));
    if (node.is("minkowski") && node.children.size() > 1) return convexSum(node);

    hulls_ += node.is("hull");
    History history = joinedChildren(node);
    hulls_ -= node.is("hull");
    if (history.empty()) return history;
    if (node.is("hull")) return convex(node, corners(node, history));
    if (node.is("color")) paint(history, node);
    if (node.is("resize"))
      place(history, resizing(node, boundsOf(rounded(corners(node, history)))));
    if (node.is("multmatrix")) {
      const auto matrix = matrixOf(node);
      if (!matrix) return flattened(node, history);
      place(history, *matrix);
    }
    return history;
  }

 private:
  History joinedChildren(const Node& node) {
    const Operation op = operationOf(node);
    History history;
    for (const Node& child : node.children) {
      History operand = evaluate(child);
      const bool isFirst = &child == &node.children.front();
      if (operand.empty() &&
          (op == Operation::Intersect || (op == Operation::Subtract && isFirst))) {
        return leftOut(node, isFirst ? "its first child is empty" : "a child of it is empty");
      }
      if (history.empty()) {
        history = std::move(operand);
      } else {
        append(history, op, std::move(operand), child);
      }
    }
    return history;
  }

  History convexSum(const Node& node) {
    History sum;
    for (const Node& child : node.children) {
      ++hulls_;
      History operand = evaluate(child);
      --hulls_;
      if (operand.empty()) continue;
      if (sum.empty()) {
        sum = std::move(operand);
      } else {
        sum = convex(node, within(node.place(), [&] {
                       return pairwiseSums(cornersOf(sum), cornersOf(operand));
                     }));
      }
    }
    const Hull* hull =
        sum.size() == 1 && sum[0].shape ? std::get_if<Hull>(&*sum[0].shape) : nullptr;
    return hull == nullptr || hulls_ > 0 || hullOf(hull->points) ? sum : single(node, std::nullopt);
  }

  History convex(const Node& node, const Corners& points) {
    std::optional<Hull> hull = hullOf(rounded(points));
    // A flat hull is nothing by itself, but four points or more still count in another one.
    if (!hull && hulls_ > 0 && (points.size() > 3 || !node.is("hull")))
      hull = Hull{rounded(points)};
    return single(node,
                  hull ? std::optional(describedFeature(node, std::move(*hull))) : std::nullopt);
  }

  /// OpenSCAD keeps the points of one flattened solid, but not those of a Boolean's result.
  History flattened(const Node& multmatrix, const History& children) {
    if (hulls_ == 0 || children.size() > 1)
      return leftOut(multmatrix, "it scales its children by 0");
    Corners points = corners(multmatrix, children);
    std::ranges::transform(points, points.begin(), Transform(anyMatrixOf(multmatrix)));
    return convex(multmatrix, points);
  }

  History rendered(const Node& node, const Rendering& rendering) {
    if (rendering.surface.faces.empty()) return {};
    if (!node.is("hull")) return surface(node, rendering.surface);
    // Rounded points are only nearly convex, but their hull is exactly so.
    return convex(node, cornersOf(rendering.surface));
  }

  History surface(const Node& node, Polyhedron shape) {
    if (shape.faces.empty()) return single(node, std::nullopt);
    if (hulls_ == 0) shape = mended(std::move(shape), node.placed(task_));
    const Vec3 centre = wantsCentring(node) ? boundsOf(shape.points).center() : Vec3{};
    const std::size_t faces = shape.faces.size();
    Step step =
        node.is("polyhedron")
            ? featureOf(node, fmt::format("Polyhedron of {} faces", faces), std::move(shape))
            : describedFeature(node, std::move(shape));
    step.placement.at = Vec3{} - centre;
    return single(node, std::move(step));
  }

  History single(const Node& node, std::optional<Step> feature) {
    if (!feature) return leftOut(node, "it has no volume");
    if (++features_ > limits::features) {
      fail("{}: more solids than the limit on features, {}", node.place(), limits::features);
    }
    History history;
    history.push_back(std::move(*feature));
    return history;
  }

  History leftOut(const Node& node, std::string_view reason) const {
    node.warn(task_, fmt::format("left out, as {}", reason));
    return {};
  }

  Region profileUnder(const Node& node) const { return regionUnder(node, renderings_, task_); }

  static Corners corners(const Node& node, const History& children) {
    return within(node.place(), [&] { return cornersOf(children); });
  }

  const Renderings& renderings_;
  const Task& task_;
  int features_ = 0;
  int hulls_ = 0;  ///< Around the present node. In one, only points matter.
};

}  // namespace

History historyOf(const Node& root, const Renderings& renderings, const Task& task) {
  return Evaluator(renderings, task).evaluate(root);
}

}  // namespace lodestone::csg
