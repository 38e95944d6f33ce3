#include "core/jobs/export.hpp"

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/io/mesh/mesh_files.hpp"
#include "core/io/robot/robot_files.hpp"
#include "core/jobs/collision.hpp"
#include "core/jobs/export_files.hpp"
#include "core/jobs/export_formats.hpp"
#include "core/jobs/reports.hpp"
#include "core/lod/distance.hpp"
#include "core/lod/surface.hpp"

namespace lodestone {
namespace {

namespace fs = std::filesystem;
using namespace exporting;

bool isSolid(const ExportRequest& request) {
  return exportFormatOf(request.path).kind == ExportFormat::Kind::Solid;
}

void warnOfBrokenLevels(const std::vector<ExportedLevel>& chosen, const Task& task) {
  std::vector<const ExportedLevel*> broken;
  for (const ExportedLevel& level : chosen) {
    if (level.measures.isBroken) broken.push_back(&level);
  }
  if (broken.empty()) return;
  const Level& first = broken.front()->measures;
  task.warn(fmt::format(
      "level {} has more pieces or sealed voids than the full part (pieces: {}, voids: {}){}",
      broken.front()->level, first.pieces, first.voids,
      broken.size() > 1 ? fmt::format(", and so do {} more of these levels", broken.size() - 1)
                        : ""));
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
  warnOfBrokenLevels(chosen, task);
  return chosen;
}

std::vector<ExportedLevel> exportPlain(const Document& document, const Model& model,
                                       const ExportRequest& request, const Task& task) {
  std::vector<ExportedLevel> exported = chosenLevels(model, request, task);
  std::optional<DistanceMeter> full;
  if (std::ranges::any_of(exported, [](auto& level) { return level.measures.error > 0; })) {
    full.emplace(joined(namedParts(document, meshesOf(model, model.fullPart))));
  }
  const auto partsOf = [&](std::size_t i) {
    const CellMask solid = cellsAt(model, request.order, request.mode, exported[i].level);
    Parts parts = namedParts(document, meshesOf(model, solid));
    if (full && solid != model.fullPart)
      exported[i].distance = full->largestDistanceTo(joined(parts));
    return parts;
  };
  if (!isSolid(request)) {
    writeAll(document, request, exported, partsOf, task);
    return exported;
  }
  for (std::size_t i = 0; i < exported.size(); ++i) {
    partsOf(i);  // For its distance.
    const Order active(request.order.begin(), request.order.begin() + exported[i].level + 1);
    exported[i].solid = writeSolid(exported[i].file, document, model, active, request.mode,
                                   request.units, request.up, task);
  }
  return exported;
}

std::vector<ExportedLevel> exportThinned(const Document& document, const Model& model,
                                         const ExportRequest& request, const Task& task) {
  Decimator decimator(model, decimateOptionsOf(document, request));
  return writeThinned(document, request, thinnedFor(request, decimator, task), task);
}

void findConvexPieces(const Document& document, const Model& model, const ExportRequest& request,
                      ExportedLevel& level, const Task& task) {
  const ConvexDecomposition& convex =
      level.convex.emplace(convexPiecesFor(document, model, request, level.level, task));
  level.measures = convex.measures;
  level.distance = convex.distance;
}

std::vector<ExportedLevel> exportConvex(const Document& document, const Model& model,
                                        const ExportRequest& request, const Task& task) {
  if (!request.budgets.empty()) {
    fail("a mesh file holds either convex pieces or a thinned mesh; URDF and MJCF hold both");
  }
  std::vector<ExportedLevel> exported = chosenLevels(model, request, task);
  for (ExportedLevel& level : exported) findConvexPieces(document, model, request, level, task);
  const auto partsOf = [&](std::size_t i) {
    return objectsOf(document, exported[i].convex.value());
  };
  writeAll(document, request, exported, partsOf, task);
  return exported;
}

ExportedLevel exportLinks(const Document& document, const Model& model,
                          const ExportRequest& request, const Task& task) {
  if (isSeries(request)) fail("URDF and MJCF hold one level, not a series");
  if (request.units.value_or(Unit::Metre) != Unit::Metre)
    fail("URDF and MJCF are always in metres");
  if (!(request.density > 0 && std::isfinite(request.density))) fail("the density must be above 0");
  ExportedLevel level = chosenLevels(model, request, task).front();
  findConvexPieces(document, model, request, level, task);
  exportRobot(document, model, request, level, task);
  return level;
}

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
  const Numbering numbers = numberingOf(request.path.empty() ? "part.stl" : request.path,
                                        meshOptionsOf(document, request));
  return {request.order,    request.mode,    request.orderIsFixed, request.kept,
          request.required, request.dropped, numbers.scale,        numbers.isSinglePrecision};
}

std::vector<ExportedLevel> exportLevels(const Document& document, const Model& model,
                                        const ExportRequest& request, const Task& task) {
  const ExportFormat::Kind kind = exportFormatOf(request.path).kind;
  if (isSolid(request) && (!request.budgets.empty() || request.convex > 0)) {
    fail("{}: a thinned or convex result is a mesh; choose a mesh format", request.path.string());
  }
  if (request.order.empty()) fail("there are no features, so there is nothing to export");
  if (kind == ExportFormat::Kind::Robot) return {exportLinks(document, model, request, task)};
  const auto write = request.convex > 0        ? exportConvex
                     : request.budgets.empty() ? exportPlain
                                               : exportThinned;
  std::vector<ExportedLevel> exported = write(document, model, request, task);
  if (isManyFiles(request)) {
    writeFile(indexOf(request), exportReport(document, model, request, exported));
  }
  return exported;
}

}  // namespace lodestone
