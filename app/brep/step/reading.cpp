#include "app/brep/step/reading.hpp"

#include "app/brep/history/recovery.hpp"
#include "app/brep/parts.hpp"
#include "app/brep/step/step_file.hpp"
#include "core/base/error.hpp"
#include "core/base/files.hpp"

namespace lodestone::brep {
namespace {

std::vector<Appearance> appearancesIn(const Request& request, const Task& task) {
  const std::string bytes = readFile(request.file);
  std::vector<Appearance> all;
  if (extensionOf(request.file).starts_with(".st")) {
    all = decodeStep(bytes, task);
    const double scale = request.number(protocol::scaleKey).value_or(1);
    for (Appearance& one : all) one.map = scaling({scale, scale, scale}) * one.map;
  } else {
    for (const TopoDS_Shape& solid : mendedSolids(decodeBrep(bytes), "", task)) {
      all.push_back({.shape = solid});
    }
  }
  if (all.empty()) fail("it holds no solid; export the part as a solid, not as surfaces");
  return all;
}

}  // namespace

Solids solidsIn(const Request& request, const Task& task) {
  Solids solids;
  for (const Appearance& one : appearancesIn(request, task)) {
    append(solids, moved({one.shape}, one.map));
  }
  return solids;
}

Document readSolids(const Request& request, const Task& task) {
  const Solids solids = solidsIn(request, task);
  Stages stages{{.id = "body"}};
  stages.front().becomePlain(solids);
  return {.parts = {Part{.history = recoverHistory(stages, solids, request.tolerance(), task)}}};
}

}  // namespace lodestone::brep
