#include "app/brep/recognize/recognition.hpp"

#include <fmt/core.h>

#include "app/brep/history/imprinting.hpp"
#include "app/brep/history/recovery.hpp"
#include "app/brep/kernel/attempt.hpp"
#include "app/brep/recognize/patterns.hpp"

namespace lodestone::brep {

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
  const Solids& finished = plain.result;
  const Peeling peeling = peel(finished.front(), Wanted::Everything, options.seconds, task);
  const double deadline = secondsSpent() + 1.5 * options.seconds + 2;
  for (std::size_t rounds = peeling.rounds.size(); rounds > 0 && secondsSpent() < deadline;) {
    task.progress("Fitting features together", 0.9);
    const Stages stages = stagesOf(peeling, plain, rounds);
    Imprinting result;
    survives(deadline - secondsSpent(),
             [&] { result = imprintedHistory(stages, options.tolerance, options.useCache); });
    if (result.history) return *result.history;

    // The round that is to blame goes back into the base, with all that came off after it.
    if (result.obstacle == noIndex) rounds = rounds / 2 + 1;
    for (Index i = 1; i < result.obstacle && i < stages.size(); ++i) {
      rounds -= result.obstacle != noIndex && !stages[i].result.empty() ? 1 : 0;
    }
    --rounds;
  }
  Stages stages{plain};
  return recoverHistory(stages, finished, options.tolerance, task);
}

}  // namespace lodestone::brep
