#pragma once

#include <map>

#include "core/jobs/solid_export.hpp"
#include "tests/bench/bench.hpp"

namespace lodestone::bench {

using Files = std::vector<std::filesystem::path>;

struct Cost {
  double wall = 0;
  double processor = 0;  ///< Of all threads, the helper program's included.
};

Cost costOf(const std::function<void()>& work);

/// The simplest level within an error, in the order by error; the top one for an error of zero.
Order activeWithin(const Model& model, double error);

/// A line of a table, by heading.
using Row = std::map<std::string, std::string>;

/// The rows about a file in the `expected.tsv` beside it.
std::vector<Row> referencesFor(const std::filesystem::path& file);

/// The diameter of each concave cylinder that goes all the way round, from the text of a STEP file
/// alone, in millimetres.
std::vector<double> boresIn(const std::filesystem::path& file);

/// These print a row for each file, and then the figures that the targets are set in.
void measureExports(const Files& files);
void measureRecognition(const Files& files);

/// Prints each result that differs from its block, and a tally. False if one came with no warning.
bool checkMachinedBlocks(unsigned firstSeed, unsigned count);

}  // namespace lodestone::bench
