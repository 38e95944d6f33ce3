#pragma once

#include "core/model/shapes.hpp"
#include "core/solids/solid.hpp"

namespace lodestone {

/// Closed polygons in the plane z = 0, with the material on their left.
using Section = std::vector<std::vector<RationalVec3>>;

Section sectionOf(const Profile& profile);

/// The prism between two heights.
Solid extruded(const Section& section, const Rational& bottom, const Rational& top);

/// Turns a section of (radius, z) points about z, anticlockwise from +x for a positive angle.
Solid revolved(const Section& section, double degrees, int segments);

/// Joins copies of one set of rings, point by point, into a solid. `stations[s][r][i]` is point i
/// of ring r at station s. Rings have the material on their left, seen from the next station.
/// Where `closed`, the last station joins the first; otherwise both are flat caps.
Solid lofted(const std::vector<Section>& stations, bool closed);

}  // namespace lodestone
