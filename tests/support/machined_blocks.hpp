#pragma once

// Blocks whose rounds, chamfers, pockets and holes overlap at random. Each is stated twice, neither
// time in Lodestone's terms: as Booleans for Gmsh to build, and as a formula for the depth of a
// point in the material.

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "core/geometry/mesh.hpp"

namespace lodestone::test {

class MachinedBlock {
 public:
  explicit MachinedBlock(unsigned seed);

  /// The same block without its cuts of a kind: "fillet", "chamfer", "pocket" or "hole".
  MachinedBlock without(const std::string& kind) const;
  bool has(const std::string& kind) const;

  /// A Gmsh script that builds it.
  std::string script() const;
  /// How a closed mesh differs from it, in shape or in topology; empty if it does not.
  std::string differenceFrom(const Mesh& mesh) const;

 private:
  struct Cut {
    std::string kind;
    std::string script;  ///< Makes it as Gmsh's volume `tool`.
    /// Positive inside, and never more than the distance to its surface.
    std::function<double(const Vec3&)> depthAt;
    Bounds box;
  };
  class Machinist;

  double depthAt(const Vec3& point) const;

  Vec3 size_;
  double tilt_ = 0;  ///< About the diagonal of the first octant, after machining.
  std::vector<Cut> cuts_;
  std::vector<Bounds> sites_;  ///< Of all the cuts, those left out too.
};

/// What became of one request.
struct Trial {
  std::string request;  ///< "top level", or the rule that was dropped.
  std::string difference;
  std::vector<std::string> warnings;

  bool isWrongInSilence() const { return !difference.empty() && warnings.empty(); }
};

/// Opens the block's STEP file, and then drops each kind of cut in turn.
std::vector<Trial> trialsOf(const MachinedBlock& block);

}  // namespace lodestone::test
