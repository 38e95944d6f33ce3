#pragma once

#include <vector>

#include "core/model/document.hpp"

namespace lodestone::csg {

/// An area of the plane. Booleans and offsets round to a decimal grid of 1e-9, so a typed number
/// stays what it was.
class Region {
 public:
  enum class Corners { Round, Sharp, Cut };

  Region() = default;
  /// The points that an odd number of `rings` surround. They may cross.
  static Region inside(const std::vector<Ring>& rings);
  static Region hullOf(Ring points);
  /// The first operand with the others added, subtracted or intersected.
  static Region combined(Operation op, const std::vector<Region>& operands);

  /// Uses the rows and columns of x and y, and their shift.
  Region transformed(const Matrix& matrix) const;
  /// A round corner has as many segments as its share of a circle of `fragments`.
  Region offset(double distance, Corners corners, int fragments) const;
  /// Without its holes.
  Region filled() const;
  /// With the points that are within `reach` of the y axis, or beyond it, put on that axis.
  Region clampedToAxis(double reach) const;

  bool empty() const { return rings_.empty(); }
  Ring points() const;
  Bounds bounds() const;
  /// The region with rings that exact arithmetic finds not to cross. No outline if it is empty.
  Profile profile() const;

 private:
  explicit Region(std::vector<Ring> rings) : rings_(std::move(rings)) {}

  std::vector<Ring> rings_;  ///< With the area on their left.
};

}  // namespace lodestone::csg
