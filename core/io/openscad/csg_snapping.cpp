// A .csg holds six digits, so a pocket 11 deep at height 5.66667 ends 0.00003 under the top of a
// block 16.6667 high, and is sealed. Each number therefore has a doubt: half a unit in its sixth
// digit, or none if it looks typed. A face's doubt is that of its own numbers and of the shifts
// above it. Two parallel faces are one if the doubts that they do not share explain the gap, and
// the more doubtful one moves. Two shifts of 0.001 apart, as people use to leave a skin, stay
// apart.

#include "core/io/openscad/csg_snapping.hpp"

#include <algorithm>
#include <deque>
#include <set>

#include "core/base/text.hpp"
#include "core/geometry/lists.hpp"
#include "core/geometry/rational.hpp"
#include "core/io/openscad/primitives.hpp"

namespace lodestone::csg {
namespace {

double doubtOf(double value) {
  if (value == 0 || parseNumber(formatNumber(value)) != value) return 0;
  const double unit = std::pow(10.0, std::floor(std::log10(std::abs(value))) - 5);
  // 12.5 was typed, and so were 12.5001 and 12.4999.
  const long lastTwoDigits = std::lround(std::abs(value) / unit) % 100;
  return lastTwoDigits <= 1 || lastTwoDigits == 99 ? 0 : unit / 2;
}

/// The coordinates under one multmatrix.
struct Frame {
  const Frame* parent = nullptr;
  int depth = 0;
  Transform fromTop;
  Vec3 shiftDoubt;

  /// How far the shift may be out, across planes with this normal at the top.
  double doubtAlong(const Vec3& normal) const {
    double doubt = 0;
    for (int axis = 0; axis < 3; ++axis) {
      doubt += shiftDoubt[axis] * std::abs(dot(normal, parentAxes[axis]));
    }
    return doubt;
  }
  std::array<Vec3, 3> parentAxes;  ///< As the top sees them.
};

/// Where a node has a face across one of its own axes.
struct Side {
  Node* node;
  int axis;
  double at;
  int outwards;  ///< +1 or -1 along the axis, or 0 if unknown.
  const Frame* frame;
  Rational scale;   ///< From distance at the top to distance along the axis.
  Rational height;  ///< Along the normal at the top.
  double ownDoubt;
  double wholeDoubt;
};

using Moves = std::map<std::pair<int, double>, double>;

/// The box of a cube or square, and the span along z of a cylinder or extrusion.
std::optional<Bounds> extentOf(const Node& node) {
  Vec3 size;
  if (node.is("cube") || node.is("square")) {
    size = node.vector("size", {1, 1, 1});
  } else if (node.is("cylinder") || node.is("linear_extrude")) {
    size.z = node.is("cylinder") ? node.number("h", 1) : node.number("height", 100);
  } else {
    return std::nullopt;
  }
  if (node.is("square")) size.z = 0;
  return node.flag("center") ? Bounds{size * -0.5, size * 0.5} : Bounds{{}, size};
}

/// The coordinates that a whole face of a polyhedron, or a whole edge of a polygon, has in common.
std::set<std::pair<int, double>> levelsOf(const Node& node) {
  const bool isFlat = node.is("polygon");
  const auto points = node.rows("points", 2);
  std::vector<std::vector<Index>> loops =
      node.indices(isFlat ? "paths" : "faces", points.size(), {});
  if (isFlat && loops.empty()) {
    loops.emplace_back(points.size());
    std::iota(loops[0].begin(), loops[0].end(), 0);
  }
  std::set<std::pair<int, double>> levels;
  for (const std::vector<Index>& loop : loops) {
    for (int axis = 0; axis < node.dimension; ++axis) {
      const auto at = [&](Index i) { return axis < std::ssize(points[i]) ? points[i][axis] : 0; };
      std::size_t level = 0;
      for (std::size_t i = 0; i < loop.size(); ++i) {
        if (at(loop[i]) != at(loop[(i + 1) % loop.size()])) continue;
        if (isFlat || ++level == loop.size()) levels.emplace(axis, at(loop[i]));
      }
    }
  }
  return levels;
}

void move(Node& node, const Moves& moves) {
  const auto moved = [&](int axis, double at) {
    const auto found = moves.find({axis, at});
    return found == moves.end() ? at : found->second;
  };
  const std::optional<Bounds> extent = extentOf(node);
  if (!extent) {
    for (Value& point : std::get<List>(node.arguments.at("points").content)) {
      int axis = 0;
      for (Value& at : std::get<List>(point.content))
        at = {moved(axis++, std::get<double>(at.content))};
    }
    return;
  }
  Vec3 low, size;
  for (int axis = 0; axis < 3; ++axis) {
    low[axis] = moved(axis, extent->min[axis]);
    size[axis] =
        nearestDouble(Rational(decimal(moved(axis, extent->max[axis])) - decimal(low[axis])));
  }
  if (node.is("cube") || node.is("square")) {
    node.set("size", size, node.dimension);
  } else {
    node.arguments[node.is("cylinder") ? "h" : "height"] = {size.z};
  }
  node.arguments["center"] = {false};
  node.transformBy(translation(low));
}

/// The faces of a subtree in which shapes keep their places.
class Scope {
 public:
  explicit Scope(Node& root) {
    visit(root, frames_.emplace_back());
    for (auto& entry : parallels_) snap(entry.second, entry.first);
    // Children first, since moving a node rebuilds it.
    std::reverse(visited_.begin(), visited_.end());
    for (Node* node : visited_) {
      if (const auto found = moves_.find(node); found != moves_.end()) move(*node, found->second);
    }
  }

 private:
  void visit(Node& node, const Frame& frame) {
    if (node.dimension == 0) return;
    visited_.push_back(&node);
    addSides(node, frame);
    const Frame* inner = &frame;
    if (node.is("multmatrix")) {
      const std::optional<Matrix> matrix = matrixOf(node);
      if (!matrix) return;
      inner = &frameUnder(frame, *matrix);
    } else if (node.is("rotate_extrude")) {
      inner = &frameUnder(frame, {{{1, 0, 0, 0}, {0, 0, -1, 0}, {0, 1, 0, 0}}});
    }
    const bool reshapes = node.is("offset") || node.is("minkowski") || node.is("resize") ||
                          node.is("projection") || node.number("twist", 0) != 0;
    for (Node& child : node.children) {
      if (reshapes) {
        snapFaces(child);
      } else {
        visit(child, *inner);
      }
    }
  }

  const Frame& frameUnder(const Frame& parent, const Matrix& matrix) {
    Frame frame{&parent, parent.depth + 1, parent.fromTop.then(Transform(matrix).inverse())};
    const Matrix toTop = parent.fromTop.inverse().rounded();
    for (int axis = 0; axis < 3; ++axis) {
      frame.shiftDoubt[axis] = doubtOf(matrix[axis][3]);
      frame.parentAxes[axis] = {toTop[0][axis], toTop[1][axis], toTop[2][axis]};
    }
    return frames_.emplace_back(std::move(frame));
  }

  void addSides(Node& node, const Frame& frame) {
    if (node.is("polygon") || node.is("polyhedron")) {
      for (const auto& [axis, at] : levelsOf(node)) add({&node, axis, at, 0, &frame}, doubtOf(at));
    }
    const std::optional<Bounds> extent = extentOf(node);
    for (int axis = 0; extent && axis < 3; ++axis) {
      const double low = extent->min[axis], high = extent->max[axis], size = high - low;
      if (size <= 0) continue;
      add({&node, axis, low, -1, &frame}, doubtOf(size) * -low / size);
      add({&node, axis, high, 1, &frame}, doubtOf(size) * high / size);
    }
  }

  void add(Side side, double doubt) {
    const Transform& fromTop = side.frame->fromTop;
    const RationalVec3 row{fromTop.at(side.axis, 0), fromTop.at(side.axis, 1),
                           fromTop.at(side.axis, 2)};
    side.scale = row[dominantAxis(nearestDouble(row))];
    side.height = (decimal(side.at) - fromTop.at(side.axis, 3)) / side.scale;
    side.wholeDoubt = side.ownDoubt = doubt / std::abs(nearestDouble(side.scale));
    const Vec3 normal = nearestDouble(row * (1 / side.scale));
    for (const Frame* frame = side.frame; frame != nullptr; frame = frame->parent) {
      side.wholeDoubt += frame->doubtAlong(normal);
    }
    parallels_[normal].push_back(std::move(side));
  }

  static double doubtBetween(const Side& a, const Side& b, const Vec3& normal) {
    double doubt = a.ownDoubt + b.ownDoubt;
    for (const Frame *p = a.frame, *q = b.frame; p != q;) {
      const Frame*& deeper = p->depth > q->depth ? p : q;
      doubt += std::exchange(deeper, deeper->parent)->doubtAlong(normal);
    }
    return doubt;
  }

  void snap(std::vector<Side>& sides, const Vec3& normal) {
    std::ranges::stable_sort(sides, {}, &Side::wholeDoubt);
    std::multimap<double, const Side*> anchors;
    std::map<Rational, const Side*> anchorOf;  // Faces that meet already go on meeting.
    for (const Side& side : sides) {
      const auto [entry, isNew] = anchorOf.emplace(side.height, &side);
      const double height = nearestDouble(side.height), reach = 2 * side.wholeDoubt;
      double nearest = reach;
      for (auto at = anchors.lower_bound(height - reach);
           isNew && at != anchors.end() && at->first <= height + reach; ++at) {
        const double gap = std::abs(at->first - height);
        if (gap < nearest && at->second->node != side.node &&
            gap < 0.999 * doubtBetween(side, *at->second, normal)) {
          nearest = gap;
          entry->second = at->second;
        }
      }
      if (entry->second->height == side.height) {
        anchors.emplace(height, &side);
        continue;
      }
      const Rational target = decimal(side.at) + (entry->second->height - side.height) * side.scale;
      // Where no decimal lands on the other face, a slight overlap at least leaves no gap.
      constexpr double overlap = 1e-8;
      const double at = nearestDouble(target);
      moves_[side.node][{side.axis, side.at}] =
          decimal(at) == target ? at : std::round(at / overlap + side.outwards) * overlap;
    }
  }

  std::deque<Frame> frames_;
  std::vector<Node*> visited_;
  std::map<Vec3, std::vector<Side>> parallels_;  ///< By their normal.
  std::map<const Node*, Moves> moves_;
};

}  // namespace

void snapFaces(Node& root) {
  const Scope scope(root);
}

}  // namespace lodestone::csg
