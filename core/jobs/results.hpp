#pragma once

// What an export and its preview share: how a request becomes results, and those become files.

#include "core/base/file_set.hpp"
#include "core/jobs/audit/audit.hpp"

namespace lodestone {

/// As decimateOptionsOf(), but only with the bulges if `trueForm` is given and a budget encloses.
DecimateOptions thinningOptionsOf(const Document& document, const ExportRequest& request,
                                  TrueForm* trueForm = nullptr, const Task& task = {});

Result resultOf(const Decimated& thinned, const Budget& budget);
Result resultOf(const ConvexDecomposition& convex, const Order& order, Index level);

/// All of exportLevels() but the commit, which leaves the caller the last word.
std::vector<ExportedLevel> addExport(FileSet& files, const Document& document, const Model& model,
                                     const ExportRequest& request, const Task& task = {});

/// Likewise of writeSolid().
SolidMeasures addSolid(FileSet& files, const std::filesystem::path& path, const Document& document,
                       const Model& model, const Order& active, Mode mode,
                       std::optional<Unit> units, std::optional<Up> up, const Task& task);

}  // namespace lodestone
