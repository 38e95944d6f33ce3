#pragma once

// A linear_extrude that twists or scales, as the polyhedron that OpenSCAD makes of it.

#include "core/geometry/angles.hpp"
#include "core/geometry/rational.hpp"
#include "core/io/openscad/csg_node.hpp"

namespace lodestone::csg {

/// How a linear_extrude carries a point of its profile upwards.
struct Sweep {
  double height;
  double twist;  ///< Degrees, clockwise.
  Vec3 scale;

  explicit Sweep(const Node& node)
      : height(node.number("height", 100)),
        twist(node.number("twist", 0)),
        scale(node.vector("scale", {1, 1, 1})) {
    scale = {std::max(scale.x, 0.0), std::max(scale.y, 0.0), 1};
  }

  bool scales() const { return scale.x != 1 || scale.y != 1; }

  Vec3 at(const Vec2& point, int slice, int slices) const {
    const Rational share = Rational(slice) / slices;
    const auto [cosine, sine] = direction(-twist * slice / slices);
    const auto scaled = [&](double value, double factor) {
      return nearestDouble(decimal(value) * (1 + (decimal(factor) - 1) * share));
    };
    return {scaled(point.x * cosine - point.y * sine, scale.x),
            scaled(point.x * sine + point.y * cosine, scale.y),
            nearestDouble(decimal(height) * share)};
  }
};

/// `rings` have the material on their left.
Polyhedron swept(const Node& node, const Sweep& sweep, std::vector<Ring> rings);

}  // namespace lodestone::csg
