// A library shape says what it is. Of a plain one, only the form is known, and what it does to the
// part: a round cut is a hole, and a round addition a boss. One idiom takes two steps: a bar with a
// cylinder cut from one corner is a fillet, whether it is then added or cut away.

#include "core/model/kinds.hpp"

#include "core/base/overloaded.hpp"
#include "core/base/text.hpp"
#include "core/geometry/rational.hpp"
#include "core/model/circles.hpp"
#include "core/model/outline.hpp"

namespace lodestone {
namespace {

bool nearlyEqual(double a, double b) {
  return std::abs(a - b) <= 1e-4 * std::max(a, b);
}

Vec3 imageOfAxis(const Matrix& map, int axis) {
  return {map[0][axis], map[1][axis], map[2][axis]};
}

/// How much a map enlarges circles about z. Nothing if it makes ellipses of them.
std::optional<double> scaleAcross(const Matrix& map) {
  const Vec3 x = imageOfAxis(map, 0), y = imageOfAxis(map, 1);
  if (!nearlyEqual(length(x), length(y)) || std::abs(dot(x, y)) > 1e-4 * dot(x, x)) return {};
  // A turn that was written with six digits is no change of size.
  return std::abs(length(x) - 1) < 1e-5 ? 1 : length(x);
}

/// The narrowest diameter of a solid that is round about z and has no bore of its own.
std::optional<double> diameterOf(const Step& step) {
  using Size = std::optional<double>;
  const auto ifRound = [&](std::size_t segments, double radius) {
    return step.isRoundWith(static_cast<int>(segments)) ? Size(2 * radius) : std::nullopt;
  };
  const Overloaded measure{
      [&](const Cylinder& s) { return ifRound(s.segments, s.radius); },
      [&](const Cone& s) {
        const auto [narrow, wide] = std::minmax(s.radius, s.topRadius);
        return ifRound(s.segments, narrow > 0 ? narrow : wide);
      },
      [&](const Extrude& s) -> Size {
        if (!s.profile.holes.empty()) return {};
        std::vector<Ring> rings = s.profile.islands;
        rings.push_back(s.profile.outline);
        Size widest;
        for (const Ring& ring : rings) {
          const std::optional<RingCircle> circle = circleThrough(ring);
          // A square is a regular polygon too, in a profile that is marked round for its arcs.
          const Size size =
              circle && ring.size() > 4 ? ifRound(ring.size(), circle->radius) : Size();
          if (!size) return {};
          widest = std::max(widest, size);
        }
        return widest;
      },
      [&](const Revolve& s) -> Size {
        double narrowest = Bounds::infinity;
        bool reachesAxis = false;
        for (const Vec2& point : s.profile.outline) {
          reachesAxis = reachesAxis || point.x == 0;
          if (point.x != 0) narrowest = std::min(narrowest, std::abs(point.x));
        }
        // More corners than a stepped hole has make a bowl.
        if (!reachesAxis || std::abs(s.angle) != 360 || s.profile.outline.size() > 12) return {};
        return ifRound(s.segments, narrowest);
      },
      [](const auto&) { return Size(); }};
  return std::visit(measure, step.shape.value());
}

/// The legs of a profile that is a right triangle with two equal ones.
std::optional<double> bevelOf(const Shape& shape) {
  const auto* prism = std::get_if<Extrude>(&shape);
  if (!prism || prism->profile.outline.size() != 3 || !prism->profile.islands.empty()) return {};
  const Ring& ring = prism->profile.outline;
  std::array<double, 3> sides{};
  for (int i = 0; i < 3; ++i) {
    sides[i] = std::hypot(ring[i].x - ring[(i + 1) % 3].x, ring[i].y - ring[(i + 1) % 3].y);
  }
  std::sort(sides.begin(), sides.end());
  const bool isBevel = nearlyEqual(sides[0], sides[1]) &&
                       nearlyEqual(sides[2], std::hypot(sides[0], sides[1])) &&
                       prism->height > 2 * sides[0];
  return isBevel ? std::optional(sides[0]) : std::nullopt;
}

std::optional<FeatureKind> libraryKind(const Step& step) {
  using Known = std::optional<FeatureKind>;
  const auto hole = [&](const Hole& s) {
    return Known({step.isRoundWith(s.segments) ? "hole" : "pocket", s.diameter});
  };
  const Overloaded tell{hole,
                        [&](const CounterboredHole& s) { return hole(s.shaft); },
                        [&](const CountersunkHole& s) { return hole(s.shaft); },
                        [](const Slot& s) {
                          return Known({"slot", s.width});
                        },
                        [](const LSlot& s) {
                          return Known({"slot", s.neck.width});
                        },
                        [](const Ledge& s) {
                          return Known({"step", s.depth});
                        },
                        [](const Pocket& s) {
                          return Known({"pocket", std::min(s.width, s.length)});
                        },
                        [](const Boss& s) {
                          return Known({"boss", s.diameter});
                        },
                        [](const Tenon& s) {
                          return Known({"boss", std::min(s.width, s.length)});
                        },
                        [](const Rib& s) {
                          return Known({"rib", s.thickness});
                        },
                        [](const Fillet& s) {
                          return Known({"fillet", s.radius});
                        },
                        [](const Chamfer& s) {
                          return Known({"chamfer", s.distance});
                        },
                        [](const auto&) { return Known(); }};
  return std::visit(tell, step.shape.value());
}

/// The radius, in the list's coordinates, if a list is a bar less a cylinder along one of its
/// edges.
std::optional<double> filletRadiusOf(const History& list) {
  if (list.size() != 2 || list[0].op != Operation::Add || list[1].op != Operation::Subtract ||
      list[0].isGroup() || list[1].isGroup()) {
    return {};
  }
  const auto* bar = std::get_if<Box>(&list[0].shape.value());
  const auto* roller = std::get_if<Cylinder>(&list[1].shape.value());
  if (!bar || !roller || !list[1].isRoundWith(roller->segments)) return {};

  const Transform placed(list[1].placement.chain());
  const Matrix inBar = placed.then(Transform(list[0].placement.chain()).inverse()).rounded();
  const Vec3 axis = normalized(imageOfAxis(inBar, 2));
  const int along = dominantAxis(axis);
  const std::optional<double> scale = scaleAcross(inBar);
  if (!scale || !nearlyEqual(std::abs(axis[along]), 1)) return {};
  const double radius = roller->radius * *scale;
  for (const int across : {(along + 1) % 3, (along + 2) % 3}) {
    const double width = bar->size[across], at = inBar[across][3];
    const double fromEdge = std::min(std::abs(at), std::abs(width - at));
    if (fromEdge > 0.25 * radius || width < 0.75 * radius || width > 2.25 * radius) return {};
  }
  return roller->radius * scaleAcross(placed.rounded()).value_or(1);
}

class Classifier {
 public:
  explicit Classifier(const Document& document) : outline_(document) {
    for (const Part& part : document.parts) {
      needsBase_ = true;
      visit(part.history, Transform(), std::nullopt);
    }
  }

  std::vector<FeatureKind> kinds;

 private:
  void visit(const History& list, const Transform& outer, std::optional<double> filletRadius) {
    for (const Step& step : list) {
      const Transform placed = Transform(step.placement.chain()).then(outer);
      if (step.isGroup()) {
        const std::optional<double> radius = filletRadiusOf(step.steps);
        const double scale = radius ? scaleAcross(placed.rounded()).value_or(1) : 1;
        visit(step.steps, placed, radius ? std::optional(*radius * scale) : std::nullopt);
      } else if (const Index feature = outline_.tools[tool_++].feature; feature == kinds.size()) {
        FeatureKind kind = !step.kind.empty() ? FeatureKind{step.kind, step.size}
                           : filletRadius     ? FeatureKind{"fillet", filletRadius}
                                              : kindOf(step, outline_.features[feature], placed);
        needsBase_ = needsBase_ && !outline_.features[feature].adds;
        if (kind.size) kind.size = parseNumber(formatNumber(*kind.size));
        kinds.push_back(std::move(kind));
      }
    }
  }

  FeatureKind kindOf(const Step& step, const Outline::Feature& feature,
                     const Transform& placed) const {
    const std::optional<double> scale = scaleAcross(placed.rounded());
    const auto scaled = [&](std::optional<double> size) {
      return size && scale ? std::optional(*size * *scale) : std::nullopt;
    };
    if (step.op == Operation::Intersect) return {"limit"};
    if (const auto known = libraryKind(step)) return {known->name, scaled(known->size)};
    if (feature.adds && needsBase_) return {"base"};
    if (const auto diameter = scaled(diameterOf(step))) {
      return {feature.adds ? "boss" : "hole", diameter};
    }
    if (feature.adds) return {"addition"};
    const Shape& shape = step.shape.value();
    if (const auto bevel = scaled(bevelOf(shape))) return {"chamfer", bevel};
    const bool isPrism = std::holds_alternative<Box>(shape) ||
                         std::holds_alternative<Cylinder>(shape) ||
                         std::holds_alternative<Extrude>(shape);
    return {isPrism ? "pocket" : "cut"};
  }

  Outline outline_;
  Index tool_ = 0;
  bool needsBase_ = true;
};

}  // namespace

std::vector<FeatureKind> featureKinds(const Document& document) {
  return Classifier(document).kinds;
}

}  // namespace lodestone
