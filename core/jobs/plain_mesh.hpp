#pragma once

// A mesh that is sound as it stands has no levels to choose from and nothing to merge, and for a
// large one the merge would take far longer than the thinning.

#include <optional>

#include "core/jobs/plan.hpp"

namespace lodestone {

struct PlainMeshExport {
  ExportRequest request;
  std::vector<ExportedLevel> exported;
  std::string report;  ///< As exportReport() gives.
};

/// Carries out a plan without a merge, if it only thins a document that is one such mesh. Otherwise
/// it writes nothing and returns nothing. Such a mesh has no features, rules or curved faces, so
/// the audit has nothing to look at. `beforeWriting` may throw.
std::optional<PlainMeshExport> thinPlainMesh(const Document& document, const ExportPlan& plan,
                                             const std::vector<std::filesystem::path>& inputs,
                                             const Task& task = {},
                                             const std::function<void()>& beforeWriting = {});

}  // namespace lodestone
