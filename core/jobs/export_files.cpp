#include "core/jobs/export_files.hpp"

#include <fmt/core.h>

#include "core/base/parallel.hpp"
#include "core/jobs/export_formats.hpp"

namespace lodestone::exporting {
namespace {

namespace fs = std::filesystem;

fs::path withSuffix(const ExportRequest& request, const std::string& suffix) {
  if (!isManyFiles(request)) return request.path;
  return fs::path(request.path)
      .replace_filename(fmt::format("{}-{}{}", request.path.stem().string(), suffix,
                                    request.path.extension().string()));
}

}  // namespace

Parts namedParts(const Document& document, std::vector<Mesh> meshes) {
  Parts parts;
  for (std::size_t i = 0; i < meshes.size(); ++i) {
    if (meshes[i].triangles.empty()) continue;
    const Part& part = document.parts[i];
    parts.push_back(
        {part.name.empty() ? document.name : part.name, std::move(meshes[i]), part.colour});
  }
  return parts;
}

MeshOptions meshOptionsOf(const Document& document, const ExportRequest& request) {
  return {document.name, document.units, request.text, request.units, request.up};
}

bool isSeries(const ExportRequest& request) {
  return request.asSeries || request.budgets.size() > 1;
}

bool isManyFiles(const ExportRequest& request) {
  const ExportFormat::Kind kind = exportFormatOf(request.path).kind;
  return isSeries(request) &&
         (kind != ExportFormat::Kind::Mesh || !meshFormatOf(request.path).holdsLevels);
}

fs::path fileFor(const ExportRequest& request, Index level) {
  return withSuffix(request,
                    fmt::format("{:0{}}", level, std::to_string(request.order.size() - 1).size()));
}

fs::path fileFor(const ExportRequest& request, const Budget& budget) {
  return withSuffix(request, budget.maxTriangles
                                 ? std::to_string(*budget.maxTriangles)
                                 : fmt::format("{:.12g}pct", 100 * budget.maxError.value_or(1)));
}

fs::path indexOf(const ExportRequest& request) {
  return fs::path(request.path).replace_extension(".json");
}

void addMeshes(FileSet& files, const Document& document, const ExportRequest& request,
               std::vector<ExportedLevel>& exported,
               const std::function<Parts(std::size_t)>& partsOf, const Task& task) {
  const MeshOptions options = meshOptionsOf(document, request);
  std::vector<Parts> levels(exported.size());
  task.progress("Exporting", 0);
  parallelFor(
      exported.size(),
      [&](std::size_t i) {
        if (isManyFiles(request)) {
          const EncodedMesh encoded = encodeMeshLevels(exported[i].file, {partsOf(i)}, options);
          exported[i].measures.triangles = encoded.triangles.front();
          files.add(exported[i].file, encoded.bytes);
        } else {
          levels[i] = partsOf(i);
        }
      },
      task, "Exporting");
  if (isManyFiles(request)) return;
  const EncodedMesh encoded = encodeMeshLevels(request.path, levels, options, task);
  for (std::size_t i = 0; i < exported.size(); ++i)
    exported[i].measures.triangles = encoded.triangles[i];
  files.add(request.path, encoded.bytes);
}

std::vector<ThinnedFile> thinnedFor(const ExportRequest& request, Decimator& decimator,
                                    const Task& task) {
  std::vector<ThinnedFile> files;
  for (auto budget = request.budgets.begin(); budget != request.budgets.end(); ++budget) {
    if (std::find(request.budgets.begin(), budget, *budget) != budget) continue;
    files.push_back({decimator.within(*budget, task), *budget});
  }
  std::ranges::stable_sort(files, {}, [](auto& file) { return file.result.measures.triangles; });
  return files;
}

std::vector<ExportedLevel> levelsOf(const ExportRequest& request,
                                    const std::vector<ThinnedFile>& thinned) {
  std::vector<ExportedLevel> exported;
  exported.reserve(thinned.size());
  for (const auto& [result, budget] : thinned) {
    exported.push_back({result.level, result.measures, result.distance, fileFor(request, budget),
                        true, result.order});
  }
  return exported;
}

}  // namespace lodestone::exporting
