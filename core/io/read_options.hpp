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

  bool operator==(const ReadOptions&) const = default;
};

}  // namespace lodestone
