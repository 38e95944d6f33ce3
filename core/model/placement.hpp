#pragma once

#include <variant>
#include <vector>

#include "core/geometry/vector.hpp"

namespace lodestone {

/// Affine maps, applied first to last. They are kept apart where their product would need more
/// digits than a double has, so that faces which meet in a source file still meet.
using MatrixChain = std::vector<Matrix>;

/// Where a step stands in the list that holds it: `matrices`, then `rotate`, then `at`.
struct Placement {
  MatrixChain matrices;
  Vec3 rotate;  ///< Degrees about x, then y, then z.
  Vec3 at;

  /// Exactly the map of `chain`, written as simply as possible.
  static Placement of(const MatrixChain& chain);

  MatrixChain chain() const;
  /// This placement followed by `outer`, exactly.
  Placement then(const Placement& outer) const;

  bool operator==(const Placement&) const = default;
};

// A pattern repeats a placed tool, in the coordinates of the list that holds the feature.

struct LinearPattern {
  int count = 2;
  Vec3 step{10, 0, 0};
  bool operator==(const LinearPattern&) const = default;
};

struct GridPattern {
  LinearPattern columns;
  LinearPattern rows{2, {0, 10, 0}};
  bool operator==(const GridPattern&) const = default;
};

/// A full turn is divided evenly; a smaller angle runs from the first instance to the last.
struct CircularPattern {
  int count = 4;
  double angle = 360;
  Vec3 axis{0, 0, 1};
  Vec3 center;
  bool operator==(const CircularPattern&) const = default;
};

struct MirrorPattern {
  Vec3 normal{1, 0, 0};
  Vec3 center;
  bool operator==(const MirrorPattern&) const = default;
};

using Pattern = std::variant<LinearPattern, GridPattern, CircularPattern, MirrorPattern>;

long instanceCount(const Pattern& pattern);

/// The map from the original to each instance. The first is the original itself.
std::vector<MatrixChain> instancesOf(const Pattern& pattern);

}  // namespace lodestone
