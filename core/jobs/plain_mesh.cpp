#include "core/jobs/plain_mesh.hpp"

#include <atomic>

#include "core/base/error.hpp"
#include "core/base/parallel.hpp"
#include "core/decimate/attempt.hpp"
#include "core/io/originals.hpp"
#include "core/jobs/export_files.hpp"
#include "core/jobs/export_formats.hpp"
#include "core/jobs/overwriting.hpp"
#include "core/jobs/reports.hpp"
#include "core/jobs/results.hpp"

namespace lodestone {
namespace {

using namespace exporting;

/// Below this a merge is quick, and it joins the triangles of flat faces better than collapses do.
constexpr std::size_t fewestTriangles = 20'000;

bool onlyThins(const Document& document, const ExportPlan& plan) {
  const Ordering& ordering = plan.ordering;
  return plan.decimate && !plan.budgets.empty() && plan.convex == 0 &&
         exportFormatOf(plan.output).kind == ExportFormat::Kind::Mesh && ordering.ids.empty() &&
         ordering.keep.empty() && ordering.drop.empty() && document.simplification.keep.empty() &&
         document.simplification.drop.empty();
}

std::optional<Mesh> onlyMeshOf(const Document& document) {
  if (document.parts.size() != 1 || document.parts[0].history.size() != 1) return std::nullopt;
  const Step& step = document.parts[0].history[0];
  if (!step.meshFile() || step.op != Operation::Add || step.pattern || step.adapts() ||
      step.placement != Placement() || step.meshFile()->content.faces.size() < fewestTriangles) {
    return std::nullopt;
  }
  Mesh mesh{step.meshFile()->content.points};
  for (const std::vector<Index>& face : step.meshFile()->content.faces) {
    if (face.size() != 3 || std::ranges::max(face) >= mesh.vertices.size()) return std::nullopt;
    mesh.triangles.push_back({face[0], face[1], face[2]});
  }
  return mesh;
}

}  // namespace

std::optional<PlainMeshExport> thinPlainMesh(const Document& document, const ExportPlan& plan,
                                             const std::vector<std::filesystem::path>& inputs,
                                             const Task& task,
                                             const std::function<void()>& beforeWriting) {
  const std::optional<Mesh> mesh = onlyThins(document, plan) ? onlyMeshOf(document) : std::nullopt;
  if (!mesh || mesh->volume() <= 0) return std::nullopt;
  const ExportRequest request{.path = plan.output,
                              .order = {0},
                              .levels = {0},
                              .asSeries = plan.asSeries,
                              .text = plan.text,
                              .units = plan.units,
                              .up = plan.up,
                              .budgets = plan.budgets,
                              .inputs = originalsOf(document, inputs)};
  checkOverwriting(request);

  // Most meshes are sound, so the thinning does not wait to hear that.
  std::atomic<bool> isUnfit = false;
  Task thinning = task;
  thinning.isCancelled = [&] { return isUnfit || (task.isCancelled && task.isCancelled()); };
  std::vector<ThinnedFile> thinned;
  std::exception_ptr failure;
  parallelFor(2, [&](std::size_t job) {
    if (job == 0) {
      isUnfit = !decimation::isSound(*mesh);
      return;
    }
    try {
      Decimator decimator(*mesh, thinningOptionsOf(document, request));
      thinned = thinnedFor(request, decimator, thinning);
    } catch (...) {
      failure = std::current_exception();
    }
  });
  if (isUnfit) return std::nullopt;
  if (failure) std::rethrow_exception(failure);

  std::vector<ExportedLevel> exported = levelsOf(request, thinned);
  FileSet files;
  files.protect(request.inputs);
  const auto partsOf = [&](std::size_t i) {
    return namedParts(document, thinned[i].result.meshes);
  };
  addMeshes(files, document, request, exported, partsOf, task);
  std::string report = exportReport(document, request, exported);
  if (isManyFiles(request)) files.add(indexOf(request), report);
  task.stopIfCancelled();
  if (beforeWriting) beforeWriting();
  files.commit();
  return PlainMeshExport{request, std::move(exported), std::move(report)};
}

}  // namespace lodestone
