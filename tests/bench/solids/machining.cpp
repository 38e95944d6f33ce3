#include <fmt/core.h>

#include "tests/bench/solids/solids.hpp"
#include "tests/support/machined_blocks.hpp"

namespace lodestone::bench {

bool checkMachinedBlocks(unsigned firstSeed, unsigned count) {
  struct Tally {
    int right = 0;
    int alarmed = 0;
    int told = 0;
    int silent = 0;
  };
  std::map<std::string, Tally> tallies;
  for (unsigned seed = firstSeed; seed < firstSeed + count; ++seed) {
    for (const test::Trial& trial : test::trialsOf(test::MachinedBlock(seed))) {
      Tally& tally = tallies[trial.request];
      const bool isRight = trial.difference.empty(), isWarned = !trial.warnings.empty();
      ++(isRight ? (isWarned ? tally.alarmed : tally.right)
                 : (isWarned ? tally.told : tally.silent));
      if (isRight && !isWarned) continue;
      fmt::print("block {}, {}: {}; {}\n", seed, trial.request,
                 isRight ? "right" : trial.difference,
                 trial.warnings.empty() ? "NO WARNING" : trial.warnings.front());
    }
  }
  fmt::print(
      "\n| {} blocks | Right | Right, with a warning | Wrong, with a warning | Wrong in silence |\n"
      "|---|---|---|---|---|\n",
      count);
  for (const auto& [request, tally] : tallies) {
    fmt::print("| {} | {} | {} | {} | {} |\n", request, tally.right, tally.alarmed, tally.told,
               tally.silent);
  }
  return std::ranges::all_of(tallies, [](const auto& entry) { return entry.second.silent == 0; });
}

}  // namespace lodestone::bench
