#pragma once

#include <vector>

#include "core/base/task.hpp"
#include "core/merge/sheet.hpp"

namespace lodestone {

/// Merges by the sections method, plane by plane on all cores. It remembers its last merge, and
/// works out again only the planes with a face near a body that came or went.
class SectionsEngine {
 public:
  MergedSet merge(std::vector<Operand> operands, const Task& task = {});

  /// How many planes the last merge could not take from the one before.
  std::size_t planesSectioned() const { return planesSectioned_; }

 private:
  /// Moves the sheets that still hold into `sheets`, and returns the planes that are left to do.
  std::vector<Index> reuseSheets(const Scene& scene, std::vector<Sheet>& sheets);

  Scene scene_;
  std::vector<Sheet> sheets_;
  std::size_t planesSectioned_ = 0;
};

}  // namespace lodestone
