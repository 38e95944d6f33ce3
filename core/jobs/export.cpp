#include "core/jobs/export.hpp"

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/io/mesh/mesh_files.hpp"
#include "core/jobs/reports.hpp"
#include "core/lod/distance.hpp"
#include "core/lod/surface.hpp"

namespace lodestone {
namespace {

std::vector<PartMesh> partMeshes(const Document& document, const Model& model,
                                 const CellMask& solid) {
  std::vector<Mesh> meshes = meshesOf(model, solid);
  std::vector<PartMesh> parts;
  for (std::size_t i = 0; i < meshes.size(); ++i) {
    if (meshes[i].triangles.empty()) continue;
    const std::string& name = document.parts[i].name;
    parts.push_back({name.empty() ? document.name : name, std::move(meshes[i])});
  }
  return parts;
}

/// "part.stl" becomes "part-07.stl", with as many digits as the top level has.
std::filesystem::path numbered(std::filesystem::path path, Index level, std::size_t levelCount) {
  return path.replace_filename(fmt::format("{}-{:0{}}{}", path.stem().string(), level,
                                           std::to_string(levelCount - 1).size(),
                                           path.extension().string()));
}

std::filesystem::path indexOf(const ExportRequest& request) {
  return std::filesystem::path(request.path).replace_extension(".json");
}

std::vector<ExportedLevel> chosenLevels(const Model& model, const ExportRequest& request,
                                        const Task& task) {
  const std::vector<Level> all = measureLevels(model, request.order, request.mode);
  if (all.empty()) fail("there are no features, so there is nothing to export");
  if (!request.asSeries && request.levels.size() != 1) fail("one file holds one level");
  std::vector<Index> wanted = request.levels;
  sortUnique(wanted);

  std::vector<ExportedLevel> chosen;
  for (const Index level : wanted) {
    if (level >= all.size()) fail("there is no level {}; the top one is {}", level, all.size() - 1);
    if (!all[level].isEmpty) {
      chosen.push_back({level, all[level], 0, request.path});
    } else if (request.asSeries) {
      task.warn(fmt::format("level {} is empty, and has no file", level));
    }
  }
  if (chosen.empty()) {
    if (wanted.size() == 1)
      fail("level {} is empty, so there is nothing to export", wanted.front());
    fail("these levels are all empty, so there is nothing to export");
  }
  return chosen;
}

}  // namespace

std::vector<std::filesystem::path> filesOf(const ExportRequest& request) {
  if (!request.asSeries || meshFormatOf(request.path).holdsLevels) return {request.path};
  std::vector<std::filesystem::path> files{indexOf(request)};
  for (const Index level : request.levels) {
    files.push_back(numbered(request.path, level, request.order.size()));
  }
  return files;
}

std::vector<ExportedLevel> exportLevels(const Document& document, const Model& model,
                                        const ExportRequest& request, const Task& task) {
  const bool inOneFile = meshFormatOf(request.path).holdsLevels && request.asSeries;
  const MeshOptions options{document.name, document.units, request.text};
  std::vector<ExportedLevel> exported = chosenLevels(model, request, task);

  std::optional<Mesh> full;
  std::vector<std::vector<PartMesh>> kept;
  for (std::size_t i = 0; i < exported.size(); ++i) {
    task.progress("Exporting", static_cast<double>(i) / static_cast<double>(exported.size()));
    ExportedLevel& level = exported[i];
    const CellMask solid = cellsAt(model, request.order, request.mode, level.level);
    std::vector<PartMesh> parts = partMeshes(document, model, solid);
    if (solid != model.fullPart) {
      if (!full) full = joined(partMeshes(document, model, model.fullPart));
      level.distance = largestDistance(joined(parts), *full);
    }
    if (inOneFile) {
      kept.push_back(std::move(parts));
      continue;
    }
    if (request.asSeries) level.file = numbered(request.path, level.level, request.order.size());
    level.measures.triangles = writeMesh(level.file, parts, options, task);
  }

  if (inOneFile) {
    const std::vector<std::size_t> triangles = writeMeshLevels(request.path, kept, options, task);
    for (std::size_t i = 0; i < exported.size(); ++i) exported[i].measures.triangles = triangles[i];
  } else if (request.asSeries) {
    writeFile(indexOf(request), exportReport(document, model, request, exported));
  }
  return exported;
}

}  // namespace lodestone
