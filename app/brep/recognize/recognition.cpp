#include "app/brep/recognize/recognition.hpp"

#include <fmt/core.h>

#include <utility>

#include "app/brep/history/recovery.hpp"
#include "app/brep/kernel/attempt.hpp"
#include "app/brep/recognize/fitting.hpp"
#include "app/brep/recognize/patterns.hpp"
#include "app/brep/recognize/run_out.hpp"

namespace lodestone::brep {
namespace {

constexpr double secondsForADocument = 25;
constexpr double fewestSecondsForASolid = 1;

}  // namespace

TimeShares::TimeShares(double totalWeight)
    : weightLeft_(totalWeight), deadline_(secondsSpent() + secondsForADocument) {}

double TimeShares::next(double weight) {
  const double share = weight / std::exchange(weightLeft_, weightLeft_ - weight);
  return std::clamp((deadline_ - secondsSpent()) * share, fewestSecondsForASolid,
                    RecognitionOptions().seconds);
}

void TimeShares::pauseFor(const std::function<void()>& work) {
  const double start = secondsSpent();
  work();
  deadline_ += secondsSpent() - start;
}

Stages stagesOf(const Peeling& peeling, const Stage& plain) {
  Stages stages{plain};
  stages.front().becomePlain({peeling.base});
  if (peeling.rounds.empty()) return stages;

  const TopoDS_Shape& whole = peeling.rounds.front().solid;
  const double size = length(boundsOf({whole}).size());
  const std::size_t faces = facesOf(whole).size();
  stages.front().properties[recognizedProperty] =
      fmt::format("{} of {} faces", faces - std::min(faces, facesOf(peeling.base).size()), faces);
  for (std::size_t round = peeling.rounds.size(); round-- > 0;) {
    append(stages, stagesOf(peeling.rounds[round].peels, size));
    stages.back().result = {peeling.rounds[round].solid};
  }
  IdSource ids;
  for (Stage& stage : stages) stage.id = ids.unique(stage.id);
  runCutsOut(stages, peeling.rounds, size);
  return stages;
}

History recognizedHistory(const Stage& plain, const RecognitionOptions& options, const Task& task) {
  const TopoDS_Shape& solid = plain.result.front();
  const Peeling deep = peel(solid, Wanted::Everything, options.seconds, task);
  task.progress("Fitting features together", 0.9);
  Original original(plain.result, options.facets.tolerance);
  Fit best = fitted(deep, plain, original, options);
  // Trouble in an early round has cost all the later ones. Plain openings hardly ever give any.
  if (2 * best.rounds < deep.rounds.size()) {
    RecognitionOptions quick = options;
    quick.seconds /= 5;
    Fit safe = fitted(peel(solid, Wanted::Openings, quick.seconds, {}), plain, original, quick);
    if (safe.history.size() > best.history.size()) best.history = std::move(safe.history);
  }
  warnOfLosses(best, task);
  if (best.history.empty()) return historyOfUnion(plain, options.facets, task);
  original.warnOfFlaws(task);
  return best.history;
}

}  // namespace lodestone::brep
