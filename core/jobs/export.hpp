#pragma once

#include <filesystem>
#include <vector>

#include "core/base/task.hpp"
#include "core/convex/decomposition.hpp"
#include "core/decimate/decimator.hpp"
#include "core/jobs/solid_export.hpp"
#include "core/lod/levels.hpp"

namespace lodestone {

struct ExportRequest {
  /// Its extension chooses the format.
  std::filesystem::path path;
  Order order;
  Mode mode = Mode::Extended;
  std::vector<Index> levels;
  /// Numbered files and a JSON index, or one file if the format holds levels. Empty levels are
  /// skipped with a warning. Without this, there must be exactly one level.
  bool asSeries = false;
  bool text = false;

  std::optional<Unit> units;  ///< Of the file; by default the format's own, or the document's.
  std::optional<Up> up;       ///< By default the format's own.
  /// If there are any, `levels` is not used: each budget gets the level and the thinning that do
  /// best within it. More than one make a series.
  std::vector<Budget> budgets;
  bool orderIsFixed = false;    ///< Otherwise a budget may take a level of any order.
  std::vector<Index> kept;      ///< Features that stay unthinned and, if they are holes, open.
  std::vector<Index> required;  ///< Those and what they need: always active. They start `order`.
  std::vector<Index> dropped;   ///< Features that no budget may switch on. They end `order`.
  /// If not zero, at most so many convex pieces that together contain the level.
  std::size_t convex = 0;
  std::optional<double> convexError;  ///< With `convex`: as few pieces as stay within this excess.
  double density = 1000;              ///< For URDF and MJCF, in kg/m³.
  std::vector<std::filesystem::path> inputs;  ///< Files that must not be replaced.
  /// The rules behind `kept` and `dropped`, which each result is checked against.
  std::vector<std::string> keepRules;
  std::vector<std::string> dropRules;
};

/// A feature, or a hole, fillet or chamfer that is none, where a solid has it.
struct PlacedDetail {
  std::string kind;
  std::optional<double> size;
  Vec3 at;      ///< On one of its faces.
  Vec3 normal;  ///< Out of the solid there.
  bool operator==(const PlacedDetail&) const = default;
};

struct ExportedLevel {
  Index level = 0;
  Level measures;       ///< With the number of triangles in the file.
  double distance = 0;  ///< The largest, between this surface and the full part's.
  std::filesystem::path file;
  bool isThinned = false;  ///< Then `measures` and `distance` are those of the thinned mesh.
  Order order;             ///< The one that `level` counts in; a budget may choose another.
  /// If these were written, `measures` and `distance` are theirs.
  std::optional<ConvexDecomposition> convex;
  std::optional<SolidMeasures> solid;   ///< Of a STEP or BREP file.
  std::vector<PlacedDetail> remaining;  ///< What a rule to drop describes, and it still has.
};

/// Every file that the request may write. How many meshes go beside a URDF or MJCF file is not
/// known beforehand, so of those it lists the ones that are there already.
std::vector<std::filesystem::path> filesOf(const ExportRequest& request);

/// How exportLevels() thins for this request: a Decimator with these gives the very same meshes.
/// With an empty path, they are those of a binary STL file.
DecimateOptions decimateOptionsOf(const Document& document, const ExportRequest& request);

/// Writes levels of `model`, which is `document`'s. All the files are written or none, and never
/// over one that the part is made from. Where a result is not what was asked, there is a warning.
std::vector<ExportedLevel> exportLevels(const Document& document, const Model& model,
                                        const ExportRequest& request, const Task& task = {});

}  // namespace lodestone
