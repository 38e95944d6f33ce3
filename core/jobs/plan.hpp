#pragma once

// An export in the user's own terms. The command line parses one, the window fills one in, and
// both turn it into files by the same function, so that the same plan gives the same bytes.

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "core/io/read_options.hpp"
#include "core/jobs/export.hpp"
#include "core/jobs/merger.hpp"
#include "core/jobs/ordering.hpp"

namespace lodestone {

struct ExportPlan {
  std::filesystem::path output;  ///< Empty for a preview.
  Ordering ordering;

  /// Such as "3", "max" or "2-5". With none, and no budget, the last level before the dropped
  /// features.
  std::vector<std::string> levels;
  bool allLevels = false;
  bool asSeries = false;  ///< Even if there is only one level.
  std::vector<Budget> budgets;
  bool decimate = false;

  std::size_t convex = 0;  ///< With it, a budget's error bounds the pieces, not the level.
  std::optional<double> density;
  std::optional<Unit> units;
  std::optional<Up> up;
  bool text = false;
};

/// The levels that some names stand for, ascending. Throws an Error that says what is allowed.
std::vector<Index> levelsNamed(const std::vector<std::string>& names, std::size_t levelCount);

/// Chooses the order and the levels. `inputs` are the files that the document was read from.
/// Throws an Error if nothing fits, or if a file would be replaced that must not be.
ExportRequest requestFor(const Document& document, const Model& model, const ExportPlan& plan,
                         std::vector<std::filesystem::path> inputs, const Task& task = {});

/// The words after "lodestone-cli" that carry out a plan on a file.
std::vector<std::string> argumentsFor(const std::filesystem::path& file, const ReadOptions& reading,
                                      Engine engine, const ExportPlan& plan);

/// Words as one line that a POSIX shell splits into the same words again.
std::string shellLine(const std::vector<std::string>& words);

}  // namespace lodestone
