#include "app/brep/recognize/recognition.hpp"

#include <fmt/core.h>

#include <utility>

#include "app/brep/history/imprinting.hpp"
#include "app/brep/history/recovery.hpp"
#include "app/brep/kernel/attempt.hpp"
#include "app/brep/recognize/patterns.hpp"

namespace lodestone::brep {
namespace {

constexpr double secondsForADocument = 25;
constexpr double fewestSecondsForASolid = 1;
constexpr double mostSecondsToFit = 18;

struct Fit {
  History history;  ///< Empty if not even the first round could be fitted.
  std::size_t rounds = 0;
};

/// A round that cannot be fitted goes back into the base, with all that came off after it.
Fit fitted(const Peeling& peeling, const Stage& plain, const RecognitionOptions& options) {
  const double deadline = secondsSpent() + std::min(1.5 * options.seconds + 2, mostSecondsToFit);
  std::size_t stride = 1;
  for (std::size_t rounds = peeling.rounds.size(); rounds > 0 && secondsSpent() < deadline;) {
    const Stages stages = stagesOf(peeling, plain, rounds);
    Imprinting result;
    // Some time is kept back for a try with fewer rounds.
    survives((deadline - secondsSpent()) * (rounds > 1 ? 0.7 : 1),
             [&] { result = imprintedHistory(stages, options.tolerance, options.useCache); });
    if (result.history) return {*result.history, rounds};

    std::size_t lost = (rounds + 1) / 2;
    if (result.obstacle != noIndex) {
      // Each round ends with a stage that has a result. Trouble in the base may come from any.
      const auto endsRound = [](const Stage& stage) { return !stage.result.empty(); };
      lost = result.obstacle == 0
                 ? std::min(lost, std::exchange(stride, 2 * stride))
                 : std::count_if(stages.begin(), stages.begin() + result.obstacle, endsRound);
    }
    rounds -= std::min(lost, rounds);
  }
  return {};
}

}  // namespace

TimeShares::TimeShares(double totalWeight)
    : weightLeft_(totalWeight), deadline_(secondsSpent() + secondsForADocument) {}

double TimeShares::next(double weight) {
  const double share = weight / std::exchange(weightLeft_, weightLeft_ - weight);
  return std::clamp((deadline_ - secondsSpent()) * share, fewestSecondsForASolid,
                    RecognitionOptions().seconds);
}

Stages stagesOf(const Peeling& peeling, const Stage& plain, std::size_t rounds) {
  rounds = std::min(rounds, peeling.rounds.size());
  const TopoDS_Shape& base =
      rounds < peeling.rounds.size() ? peeling.rounds[rounds].solid : peeling.base;
  Stages stages{plain};
  stages.front().becomePlain({base});
  if (rounds == 0) return stages;

  const TopoDS_Shape& whole = peeling.rounds.front().solid;
  const double size = length(boundsOf({whole}).size());
  const std::size_t faces = facesOf(whole).size();
  stages.front().properties[recognizedProperty] =
      fmt::format("{} of {} faces", faces - std::min(faces, facesOf(base).size()), faces);
  while (rounds-- > 0) {
    append(stages, stagesOf(peeling.rounds[rounds].peels, size));
    stages.back().result = {peeling.rounds[rounds].solid};
  }
  IdSource ids;
  for (Stage& stage : stages) stage.id = ids.unique(stage.id);
  return stages;
}

History recognizedHistory(const Stage& plain, const RecognitionOptions& options, const Task& task) {
  const TopoDS_Shape& solid = plain.result.front();
  const Peeling deep = peel(solid, Wanted::Everything, options.seconds, task);
  task.progress("Fitting features together", 0.9);
  Fit best = fitted(deep, plain, options);
  // Trouble in an early round has cost all the later ones. Plain openings hardly ever give any.
  if (2 * best.rounds < deep.rounds.size()) {
    RecognitionOptions quick = options;
    quick.seconds /= 5;
    Fit safe = fitted(peel(solid, Wanted::Openings, quick.seconds, {}), plain, quick);
    if (safe.history.size() > best.history.size()) best = std::move(safe);
  }
  if (!best.history.empty()) return best.history;
  return historyOfUnion(plain, options.tolerance, task);
}

}  // namespace lodestone::brep
