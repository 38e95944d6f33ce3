#pragma once

// The sum of some tools' surfaces, in which a cut's counts inside out. If each tool is wholly
// inside or outside the solid before it, the sum is the surface of the solid after it.

#include "app/brep/history/stage.hpp"
#include "app/brep/kernel/partition.hpp"

namespace lodestone::brep {

/// As numberTools() for a flat list, but a tool's run-out takes the number after it.
std::vector<Solids> numberToolsAndRunOuts(Stages& stages);

class Chain {
 public:
  /// Of tools that are numbered so. The partition must outlive it.
  explicit Chain(const Partition& partition);

  void add(const Stage& stage);
  std::vector<Partition::Wall> walls() const;

  /// The peels whose faces should have cancelled others and are still there, back to back with
  /// them.
  std::vector<Index> peelsWithLeftovers(double noise) const;

 private:
  void add(Index tool, int sign, Index peel);

  const Partition& partition_;
  std::vector<int> counts_;
  std::vector<Index> peelAt_;  ///< For each face, of those that have it, the first to come off.
};

}  // namespace lodestone::brep
