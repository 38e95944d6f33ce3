#pragma once

// What a STEP file hides: a body, a layer, a part, or one instance of a part. Open CASCADE misses
// the layers, and hides every instance where the file names only one.

#include "app/brep/step/representations.hpp"

namespace lodestone::brep {

class Invisibility {
 public:
  void addFrom(const ExchangeFile& file, const ShapeOfInstance& shapeOf);

  /// `path` has a body and all that holds it, each located only within the next.
  bool hides(const Shapes& path) const;

 private:
  /// A body is hidden if all the shapes of one of these are on its path.
  std::vector<Shapes> conditions_;
};

}  // namespace lodestone::brep
