#include "app/brep/recognize/fitting.hpp"

#include <fmt/core.h>

#include <set>

#include "app/brep/history/imprinting.hpp"
#include "app/brep/kernel/attempt.hpp"
#include "app/brep/recognize/naming.hpp"
#include "app/brep/recognize/undoing.hpp"
#include "core/base/text.hpp"
#include "core/model/edits.hpp"

namespace lodestone::brep {
namespace {

constexpr double mostSecondsForATry = 13;
// In the time of one try: until when single peels are given up, and until when whole rounds are.
constexpr double triesForPeels = 1.5;
constexpr double triesInAll = 3;
constexpr std::size_t mostNamesInAWarning = 8;

/// The features that one peeling has and a later one lacks.
Stages featuresLost(const Peeling& before, const Peeling& after) {
  std::set<Index> left;
  for (const Round& round : after.rounds) {
    for (const Peel& peel : round.peels) left.insert(peel.number);
  }
  Stages lost;
  for (const Round& round : before.rounds) {
    for (const Peel& peel : round.peels) {
      if (!left.contains(peel.number)) lost.push_back(stageOf(peel));
    }
  }
  return lost;
}

class Retreat {
 public:
  Retreat(Peeling& peeling, double secondsForATry)
      : peeling_(peeling), secondsForATry_(secondsForATry), start_(secondsSpent()) {}

  /// `stages` are the peeling's. Returns the features that are given up.
  Stages from(const Obstacle& obstacle, const Stages& stages) {
    const Peeling before = peeling_;
    if (isOver(triesInAll)) {
      keepFirstRounds(0);
    } else if (obstacle.peels.empty() || isOver(triesForPeels)) {
      keepFirstRounds(peeling_.rounds.size() - roundsLostTo(obstacle, stages));
    } else if (!withdrawRunOuts(obstacle.peels, stages)) {
      peeling_ = withPeelsLeftOn(peeling_, obstacle.peels, secondsSpent() + secondsForATry_);
    }
    return featuresLost(before, peeling_);
  }

 private:
  bool isOver(double tries) const {
    return isOutOfTime(start_ + tries * secondsForATry_ - secondsSpent());
  }

  void keepFirstRounds(std::size_t count) {
    if (count < peeling_.rounds.size()) peeling_.base = peeling_.rounds[count].solid;
    peeling_.rounds.resize(count);
  }

  /// False if none of them had one.
  bool withdrawRunOuts(const std::vector<Index>& numbers, const Stages& stages) {
    std::set<Index> runningOut;
    for (const Stage& stage : stages) {
      for (const Stage::Tool& tool : stage.tools) {
        if (!tool.runOut.empty() && std::ranges::count(numbers, tool.peel) > 0) {
          runningOut.insert(tool.peel);
        }
      }
    }
    for (Round& round : peeling_.rounds) {
      for (Peel& peel : round.peels) peel.mayRunOut &= !runningOut.contains(peel.number);
    }
    return !runningOut.empty();
  }

  /// The round at fault goes back into the base, with all that came off after it.
  std::size_t roundsLostTo(const Obstacle& obstacle, const Stages& stages) {
    const std::size_t half = (peeling_.rounds.size() + 1) / 2;
    if (obstacle.stage == noIndex) return half;
    // Trouble in the base may come from any round.
    if (obstacle.stage == 0) return std::min(half, std::exchange(stride_, 2 * stride_));
    const auto endsRound = [](const Stage& stage) { return !stage.result.empty(); };
    return std::count_if(stages.begin(), stages.begin() + obstacle.stage, endsRound);
  }

  Peeling& peeling_;
  double secondsForATry_;
  double start_;
  std::size_t stride_ = 1;
};

}  // namespace

Fit fitted(Peeling peeling, const Stage& plain, Original& original,
           const RecognitionOptions& options) {
  const double secondsForATry = std::min(options.seconds + 4, mostSecondsForATry);
  Fit fit;
  for (Retreat retreat(peeling, secondsForATry); !peeling.rounds.empty();) {
    const Stages stages = stagesOf(peeling, plain);
    Imprinting result;
    survives(secondsForATry, [&] { result = imprintedHistory(stages, original, options.facets); });
    if (result.history) {
      fit.history = std::move(*result.history);
      break;
    }
    append(fit.losses[result.obstacle.reason], retreat.from(result.obstacle, stages));
  }
  fit.rounds = peeling.rounds.size();
  return fit;
}

void warnOfLosses(const Fit& fit, const Task& task) {
  std::set<std::string> ids;
  for (const Step& step : fit.history) ids.insert(step.id);
  for (const auto& [reason, features] : fit.losses) {
    std::vector<std::string> names;
    for (const Stage& feature : features) {
      if (ids.contains(feature.id)) continue;
      const Vec3 at = boundsOf(feature.tools.front().solids).center();
      names.push_back(fmt::format("\"{}\" at {}", feature.label, describePlace(at)));
    }
    const std::size_t count = names.size();
    if (count == 0) continue;
    names.resize(std::min(count, mostNamesInAWarning));
    task.warn(
        fmt::format("{}{} {} in the base, since otherwise {}", join(names),
                    count > names.size() ? fmt::format(" and {} more", count - names.size()) : "",
                    count == 1 ? "stays" : "stay", reason));
  }
}

}  // namespace lodestone::brep
