#include "core/jobs/export.hpp"

#include "core/base/error.hpp"
#include "core/io/mesh/mesh_files.hpp"
#include "core/io/originals.hpp"
#include "core/io/robot/robot_files.hpp"
#include "core/jobs/collision.hpp"
#include "core/jobs/export_files.hpp"
#include "core/jobs/export_formats.hpp"
#include "core/jobs/reports.hpp"
#include "core/jobs/results.hpp"
#include "core/lod/distance.hpp"
#include "core/lod/surface.hpp"

namespace lodestone {
namespace {

namespace fs = std::filesystem;
using namespace exporting;

bool isSolid(const ExportRequest& request) {
  return exportFormatOf(request.path).kind == ExportFormat::Kind::Solid;
}

std::vector<ExportedLevel> chosenLevels(const Model& model, const ExportRequest& request,
                                        const Task& task) {
  const std::vector<Level> all = measureLevels(model, request.order, request.mode);
  if (!request.asSeries && request.levels.size() != 1) fail("one file holds one level");
  std::vector<Index> wanted = request.levels;
  sortUnique(wanted);

  std::vector<ExportedLevel> chosen;
  for (const Index level : wanted) {
    if (level >= all.size()) fail("there is no level {}; the top one is {}", level, all.size() - 1);
    if (!all[level].isEmpty) {
      chosen.push_back({level, all[level], 0, fileFor(request, level)});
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

/// Each way of exporting makes its results, has them audited, and only then encodes them.
class Exporter {
 public:
  Exporter(FileSet& files, const Document& document, const Model& model,
           const ExportRequest& request, const Task& task)
      : files_(files),
        document_(document),
        model_(model),
        request_(request),
        task_(task),
        trueForm_(document) {}

  std::vector<ExportedLevel> plain() {
    std::vector<ExportedLevel> exported = chosenLevels(model_, request_, task_);
    std::vector<Result> results;
    results.reserve(exported.size());
    for (const ExportedLevel& level : exported) results.push_back({request_.order, level.level});
    check(results, exported);

    std::optional<DistanceMeter> full;
    if (std::ranges::any_of(exported, [](auto& level) { return level.measures.error > 0; })) {
      full.emplace(joined(namedParts(document_, meshesOf(model_, model_.fullPart))));
    }
    const auto partsOf = [&](std::size_t i) {
      const CellMask solid = cellsAt(model_, request_.order, request_.mode, exported[i].level);
      Parts parts = namedParts(document_, meshesOf(model_, solid));
      if (full && solid != model_.fullPart)
        exported[i].distance = full->largestDistanceTo(joined(parts));
      return parts;
    };
    if (!isSolid(request_)) {
      addMeshes(files_, document_, request_, exported, partsOf, task_);
      return exported;
    }
    for (std::size_t i = 0; i < exported.size(); ++i) {
      partsOf(i);  // For its distance.
      const Order active(request_.order.begin(), request_.order.begin() + exported[i].level + 1);
      exported[i].solid = addSolid(files_, exported[i].file, document_, model_, active,
                                   request_.mode, request_.units, request_.up, task_);
    }
    return exported;
  }

  std::vector<ExportedLevel> thinned() {
    Decimator decimator(model_, thinningOptionsOf(document_, request_, &trueForm_, task_));
    const std::vector<ThinnedFile> meshes = thinnedFor(request_, decimator, task_);
    std::vector<ExportedLevel> exported = levelsOf(request_, meshes);
    std::vector<Result> results;
    results.reserve(meshes.size());
    for (const auto& [mesh, budget] : meshes) results.push_back(resultOf(mesh, budget));
    check(results, exported);
    const auto partsOf = [&](std::size_t i) { return namedParts(document_, results[i].meshes); };
    addMeshes(files_, document_, request_, exported, partsOf, task_);
    return exported;
  }

  std::vector<ExportedLevel> convex() {
    if (!request_.budgets.empty()) {
      fail("a mesh file holds either convex pieces or a thinned mesh; URDF and MJCF hold both");
    }
    std::vector<ExportedLevel> exported = chosenLevels(model_, request_, task_);
    std::vector<Result> results;
    results.reserve(exported.size());
    for (ExportedLevel& level : exported) results.push_back(findConvexPieces(level));
    check(results, exported);
    const auto partsOf = [&](std::size_t i) {
      return objectsOf(document_, exported[i].convex.value());
    };
    addMeshes(files_, document_, request_, exported, partsOf, task_);
    return exported;
  }

  std::vector<ExportedLevel> links() {
    if (isSeries(request_)) fail("URDF and MJCF hold one level, not a series");
    if (request_.units.value_or(Unit::Metre) != Unit::Metre)
      fail("URDF and MJCF are always in metres");
    if (!(request_.density > 0 && std::isfinite(request_.density)))
      fail("the density must be above 0");
    ExportedLevel level = chosenLevels(model_, request_, task_).front();
    const std::vector<Result> results{findConvexPieces(level),
                                      visualOf(trueForm_, model_, request_, level, task_)};
    std::vector<Findings> findings = audit(results, request_, model_, trueForm_, task_);
    // They are two views of one level, so what they share is told once.
    Findings &ofPieces = findings[0], &ofVisual = findings[1];
    level.remaining = ofVisual.remaining.empty() ? ofPieces.remaining : ofVisual.remaining;
    ofVisual.warnings.merge(ofPieces.warnings);
    warnOf({ofVisual}, task_);
    addLinks(files_, document_, model_, request_, level, results[1], task_);
    return {level};
  }

 private:
  void check(const std::vector<Result>& results, std::vector<ExportedLevel>& exported) {
    const std::vector<Findings> findings = audit(results, request_, model_, trueForm_, task_);
    for (std::size_t i = 0; i < exported.size(); ++i) exported[i].remaining = findings[i].remaining;
    warnOf(findings, task_);
  }

  Result findConvexPieces(ExportedLevel& level) {
    const ConvexDecomposition& pieces =
        level.convex.emplace(convexPiecesFor(trueForm_, model_, request_, level.level, task_));
    level.measures = pieces.measures;
    level.distance = pieces.distance;
    return resultOf(pieces, request_.order, level.level);
  }

  FileSet& files_;
  const Document& document_;
  const Model& model_;
  const ExportRequest& request_;
  const Task& task_;
  TrueForm trueForm_;
};

}  // namespace

std::vector<fs::path> filesOf(const ExportRequest& request) {
  if (exportFormatOf(request.path).kind == ExportFormat::Kind::Robot) {
    std::vector<fs::path> files = robotMeshesBeside(request.path);
    files.push_back(request.path);
    return files;
  }
  if (!isManyFiles(request)) return {request.path};
  std::vector<fs::path> files{indexOf(request)};
  for (const Budget& budget : request.budgets) files.push_back(fileFor(request, budget));
  for (const Index level : request.levels) {
    if (request.budgets.empty()) files.push_back(fileFor(request, level));
  }
  return files;
}

DecimateOptions decimateOptionsOf(const Document& document, const ExportRequest& request) {
  TrueForm trueForm(document);
  return thinningOptionsOf(document, request, &trueForm);
}

std::vector<ExportedLevel> addExport(FileSet& files, const Document& document, const Model& model,
                                     const ExportRequest& request, const Task& task) {
  const ExportFormat::Kind kind = exportFormatOf(request.path).kind;
  if (isSolid(request) && (!request.budgets.empty() || request.convex > 0)) {
    fail("{}: a thinned or convex result is a mesh; choose a mesh format", request.path.string());
  }
  if (request.order.empty()) fail("there are no features, so there is nothing to export");
  files.protect(originalsOf(document, request.inputs));
  Exporter exporter(files, document, model, request, task);
  std::vector<ExportedLevel> exported = kind == ExportFormat::Kind::Robot ? exporter.links()
                                        : request.convex > 0              ? exporter.convex()
                                        : request.budgets.empty()         ? exporter.plain()
                                                                          : exporter.thinned();
  if (isManyFiles(request)) {
    files.add(indexOf(request), exportReport(document, model, request, exported));
  }
  task.stopIfCancelled();
  return exported;
}

std::vector<ExportedLevel> exportLevels(const Document& document, const Model& model,
                                        const ExportRequest& request, const Task& task) {
  FileSet files;
  std::vector<ExportedLevel> exported = addExport(files, document, model, request, task);
  files.commit();
  return exported;
}

}  // namespace lodestone
