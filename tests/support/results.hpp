#pragma once

#include <string>
#include <vector>

#include "core/jobs/plan.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone::test {

/// A plan that has been carried out in a folder of its own. Its output is "part.stl" unless it
/// names another.
struct Exported {
  Exported(const Document& document, ExportPlan plan);

  /// Whether `mesh` winds around a point.
  bool contains(const Vec3& point) const;
  const std::vector<PlacedDetail>& remaining() const { return levels.front().remaining; }

  Sandbox folder;
  std::vector<std::string> warnings;
  std::vector<ExportedLevel> levels;
  Mesh mesh;  ///< Of the first level, if that is an STL file.
};

}  // namespace lodestone::test
