#pragma once

#include <optional>
#include <string>
#include <vector>

namespace lodestone {

struct ReadOptions {
  /// For .scad: "name=value" assignments that override the file's own.
  std::vector<std::string> defines;
  /// The parts to keep, by name; all of them if empty.
  std::vector<std::string> parts;
  /// For curved B-rep surfaces: how far the tessellation may stray, in the file's units.
  std::optional<double> tolerance;
  /// For FreeCAD: also the solids that the document hides.
  bool hidden = false;
  /// Find the features that the file's history does not state.
  bool recognize = false;
  /// Take a slow reading from the cache if no file that it used has changed, and store it there.
  bool useCache = true;

  bool operator==(const ReadOptions&) const = default;
};

}  // namespace lodestone
