// A collapse makes a feature coarser, but cannot take it away cleanly; a level takes it away, but
// leaves the rest as fine as it was. So the best mesh starts from a level that spends some share of
// the error. A few shares are tried quickly, without the tests of contact, and the most promising
// are thinned in earnest. The last resort, which always reaches a tetrahedron, is the convex hull.

#include "core/decimate/decimator.hpp"

#include <map>
#include <set>

#include "core/base/error.hpp"
#include "core/base/parallel.hpp"
#include "core/base/text.hpp"
#include "core/decimate/candidates.hpp"
#include "core/geometry/quickhull.hpp"
#include "core/lod/distance.hpp"
#include "core/lod/meters.hpp"
#include "core/lod/surface.hpp"

namespace lodestone {
namespace {

using namespace decimation;

constexpr std::string_view stage = "Thinning";
constexpr std::array sharesOfError{0.06, 0.2, 0.4, 0.65};

std::vector<Mesh> scaled(std::vector<Mesh> meshes, double factor) {
  for (Mesh& mesh : meshes) mesh = lodestone::scaled(std::move(mesh), factor);
  return meshes;
}

Mesh inOne(const std::vector<Mesh>& meshes) {
  Mesh all;
  for (const Mesh& mesh : meshes) all.append(mesh);
  return all;
}

std::string percent(double share) {
  return formatNumber(100 * share, 4) + "%";
}

/// Whether a level has no more error than another, and hardly more triangles.
bool isNearlyAsGood(const Level& level, const Level& other) {
  return level.error <= other.error * (1 + 1e-9) && 50 * level.triangles <= 51 * other.triangles;
}

struct Trial {
  Candidate candidate;
  Attempt attempt;
};

/// Whether thinning in earnest might put the second of two estimates first.
bool isCloseRace(const Attempt& first, const Attempt& second, const Budget& budget) {
  if (!first.meets(budget)) return true;
  return budget.maxTriangles ? second.error < 1.08 * first.error
                             : 25 * second.triangles < 27 * first.triangles;
}

bool fallsShort(const Attempt& result, const Attempt& estimate, const Budget& budget) {
  if (!result.meets(budget)) return true;
  return budget.maxTriangles ? result.error > 1.05 * estimate.error + 1e-6
                             : 20 * result.triangles > 21 * estimate.triangles;
}

/// Those that meet the budget come first, the best of them foremost; then those that come nearest.
void rank(std::vector<Trial>& trials, const Budget& budget) {
  std::ranges::stable_sort(trials, {}, [&](const Trial& trial) {
    const Attempt& a = trial.attempt;
    const auto triangles = static_cast<double>(a.triangles);
    const bool errorDecides = a.meets(budget) == budget.maxTriangles.has_value();
    return std::tuple(!a.isSound, !a.meets(budget), a.cutsBlisters,
                      errorDecides ? a.error : triangles, errorDecides ? triangles : a.error);
  });
}

}  // namespace

class Decimator::Search {
 public:
  /// Without a model, the meshes are the only level.
  Search(const Model* model, std::vector<Mesh> meshes, DecimateOptions options)
      : model_(model),
        options_(std::move(options)),
        original_(scaled(std::move(meshes), options_.scale), options_.isSinglePrecision) {
    if (!(original_.volume > 0)) fail("the part is empty, so there is nothing to thin");
    if (options_.bulges)
      original_.blisters = options_.bulges->blistersOn(inOne(original_.parts), options_.scale);
    if (model) {
      PieceMeter meter(*model);
      meter.update(cellsOf(model->fullPart));
      pieces_ = meter.pieces();
      voids_ = meter.voids();
    }
  }

  Decimated within(Budget budget, const Task& task) {
    task.progress(stage, 0);
    const Candidates& levels = candidates(budget.enclosing, task);
    const double least = levels.errorOfAim().value_or(levels.levelOf(levels.mostAccurate()).error);
    if (budget.maxError && least > *budget.maxError && !options_.dropped.empty()) {
      task.warn(fmt::format("the dropped features alone make an error of {}, which is more than {}",
                            percent(least), percent(*budget.maxError)));
      budget.maxError = least + std::min(0.05 * least, *budget.maxError);
    }
    if (budget.maxError && levels.errorOfAim()) {
      budget.maxError = (*budget.maxError - least) * original_.volume / aimFor(budget).volume;
    }

    const Task quiet = sharedBetweenThreads(task);
    const std::vector<Trial> promising = shortlist(levels, budget, quiet);
    std::vector<Trial> trials;
    const auto isMet = [&] { return !trials.empty() && trials.front().attempt.meets(budget); };
    while (trials.size() < promising.size() && !isMet()) {
      task.progress(stage, 0.5);
      const std::size_t next = trials.size();
      const bool takesTwo =
          next + 1 < promising.size() &&
          isCloseRace(promising[next].attempt, promising[next + 1].attempt, budget);
      trials.resize(next + (takesTwo ? 2 : 1));
      parallelFor(trials.size() - next, [&](std::size_t i) {
        trials[next + i] = inEarnest(levels, promising[next + i], budget, quiet);
      });
      rank(trials, budget);
    }

    task.progress(stage, 0.9);
    Candidate hull = levels.mostAccurate();
    hull.isHull = true;
    if (const std::optional<Start> start = hullWorthTrying(levels, hull, budget, trials.front())) {
      trials.push_back({hull, inEarnest(*start, budget, quiet)});
      rank(trials, budget);
    }
    if (!isMet()) failFor(budget, trials.front().attempt);
    return resultOf(levels, trials.front(), budget);
  }

  std::vector<CurvePoint> curve(bool enclosing, const Task& task) {
    const Candidates& levels = candidates(enclosing, task);
    const Candidate top = levels.mostAccurate();
    std::vector<Candidate> starts{top};
    for (const double more : {0.0005, 0.004, 0.02, 0.08, 0.3}) {
      const std::vector<Candidate> found = levels.lightestWithin(levels.levelOf(top).error + more);
      starts.push_back(
          std::ranges::min(found, {}, [&](auto& c) { return levels.levelOf(c).triangles; }));
    }
    sortUnique(starts);

    const Task quiet = sharedBetweenThreads(task);
    std::vector<std::vector<Attempt>> found(starts.size());
    parallelFor(starts.size(), [&](std::size_t i) {
      std::vector<Budget> budgets;
      for (std::size_t count = levels.levelOf(top).triangles; count >= 4; count = count * 3 / 5) {
        if (count / 2 <= levels.levelOf(starts[i]).triangles)
          budgets.push_back({count, {}, enclosing});
      }
      found[i] = estimates(aimFor(budgets.front()), levels.startOf(starts[i]), budgets, quiet);
      for (Attempt& attempt : found[i]) attempt.error = errorOf(attempt, levels);
    });
    std::set<std::pair<std::size_t, double>> points;
    for (const std::vector<Attempt>& attempts : found) {
      for (const Attempt& attempt : attempts) points.emplace(attempt.triangles, attempt.error);
    }
    std::vector<CurvePoint> front;
    for (const auto& [triangles, error] : points) {
      if (front.empty() || error < front.back().error) front.push_back({triangles, error});
    }
    return front;
  }

 private:
  const Candidates& candidates(bool enclosing, const Task& task) {
    if (!model_) return candidates_.try_emplace(false, original_, options_).first->second;
    const Candidates& levels =
        candidates_.try_emplace(enclosing, *model_, options_, enclosing, task).first->second;
    if (levels.empty()) {
      fail(
          "every level that follows the rules {}is empty, or has more pieces or voids than the "
          "part",
          enclosing ? "leaves some of the part out, " : "");
    }
    if (levels.errorOfAim() && !withoutDropped_) {
      withoutDropped_.emplace(levels.startOf(levels.mostAccurate()).parts, original_.isSingle);
    }
    return levels;
  }

  const Original& aimFor(const Budget& budget) const {
    return withoutDropped_ && !budget.enclosing ? *withoutDropped_ : original_;
  }

  /// Against the full part, whatever the aim was.
  double errorOf(const Attempt& attempt, const Candidates& levels) const {
    return levels.errorOfAim() ? original_.errorOf(attempt.parts) : attempt.error;
  }

  /// The levels to thin, the most promising first. With a budget of triangles, the error that there
  /// is to share is only learnt from the trials, so they go on while it keeps falling.
  std::vector<Trial> shortlist(const Candidates& levels, const Budget& budget, const Task& task) {
    const Candidate top = levels.mostAccurate();
    const double least = levels.levelOf(top).error;
    if (options_.order.size() == 1) return {{top}};

    std::vector<Trial> trials;
    const auto tryAll = [&](const std::vector<Candidate>& wanted) {
      const std::size_t first = trials.size();
      for (const Candidate& candidate : wanted) {
        const auto isAsGood = [&](const Trial& trial) {
          return isNearlyAsGood(levels.levelOf(trial.candidate), levels.levelOf(candidate));
        };
        if (std::ranges::none_of(trials, isAsGood)) trials.push_back({candidate});
      }
      parallelFor(trials.size() - first, [&](std::size_t i) {
        Trial& trial = trials[first + i];
        trial.attempt =
            estimates(aimFor(budget), levels.startOf(trial.candidate), {budget}, task)[0];
      });
      rank(trials, budget);
    };
    const auto shareOut = [&](double error) {
      std::vector<Candidate> wanted{top};
      for (const double share : sharesOfError) {
        const auto found = levels.lightestWithin(least + share * std::max(error - least, 0.0));
        wanted.insert(wanted.end(), found.begin(), found.end());
      }
      tryAll(wanted);
    };

    if (budget.maxTriangles) {
      tryAll({top});
      for (double shared = Bounds::infinity;;) {
        const Attempt& best = trials.front().attempt;
        const double error = best.meets(budget) ? best.error : 1 + least;
        if (error >= 0.6 * shared) break;
        shareOut(shared = error);
      }
    } else {
      shareOut(budget.maxError.value_or(Bounds::infinity));
    }
    if (budget.maxError || !trials.front().attempt.meets(budget)) {
      tryAll(levels.lightestWithin(budget.maxError.value_or(Bounds::infinity)));
    }
    return trials;
  }

  std::optional<Start> hullWorthTrying(const Candidates& levels, const Candidate& hull,
                                       const Budget& budget, const Trial& best) const {
    if (!options_.kept.empty()) return std::nullopt;
    const double toBeat = budget.maxError.value_or(best.attempt.meets(budget) ? best.attempt.error
                                                                              : Bounds::infinity);
    const Original& aim = aimFor(budget);
    const double largest = (1 + toBeat) * aim.volume;
    double roughVolume = 0;
    for (const Mesh& part : aim.parts) {
      roughVolume += hullOf(part.vertices, 0.01 * length(part.bounds().size())).volume();
    }
    if (roughVolume > largest && levels.levelOf(hull).encloses) return std::nullopt;
    Start start = levels.startOf(hull);
    if (inOne(start.parts).volume() > largest) return std::nullopt;
    start.error = aim.errorOf(start.parts);
    return start;
  }

  Attempt inEarnest(const Start& start, const Budget& budget, const Task& task) const {
    Attempt attempt = thinned(aimFor(budget), start, budget, task);
    attempt.isSound &= attempt.pieces <= pieces_ && attempt.voids <= voids_;
    return attempt;
  }

  /// A greedy thinning can take a wrong turn that its estimate did not. The estimate's own mesh is
  /// then mended and finished too.
  Trial inEarnest(const Candidates& levels, const Trial& estimate, const Budget& budget,
                  const Task& task) const {
    Start start = levels.startOf(estimate.candidate);
    std::vector<Trial> trials{{estimate.candidate, inEarnest(start, budget, task)}};
    if (estimate.attempt.meets(budget) && fallsShort(trials[0].attempt, estimate.attempt, budget)) {
      start.parts = estimate.attempt.parts;
      start.error = estimate.attempt.error;
      try {
        trials.push_back({estimate.candidate, inEarnest(start, budget, task)});
      } catch (const Error&) {  // An estimate may be too tangled for a writer to take.
      }
      rank(trials, budget);
    }
    return std::move(trials.front());
  }

  [[noreturn]] void failFor(const Budget& budget, const Attempt& nearest) const {
    const std::string mesh = fmt::format("{}mesh{}", budget.enclosing ? "enclosing " : "",
                                         options_.kept.empty() ? "" : " with the kept faces");
    if (!nearest.isSound) {
      fail("no {} was found that is free of self-crossings; export a plain level instead", mesh);
    }
    if (budget.maxTriangles) {
      fail("no {} has at most {} triangles; the fewest is {}", mesh, *budget.maxTriangles,
           nearest.triangles);
    }
    const bool hasCurves = budget.enclosing && !original_.blisters.empty();
    fail("no {} is within {} of the part; the least error is {}{}", mesh,
         percent(budget.maxError.value_or(0)), percent(nearest.error),
         hasCurves ? ", since it must contain the curved faces beyond the facets; a finer "
                     "tolerance makes that less"
                   : "");
  }

  Decimated resultOf(const Candidates& levels, const Trial& best, const Budget& budget) {
    if (!distances_) distances_.emplace(inOne(original_.parts));
    const Attempt& attempt = best.attempt;
    const double distance = distances_->largestDistanceTo(inOne(attempt.parts)) / options_.scale;
    std::vector<Mesh> meshes = scaled(attempt.parts, 1 / options_.scale);
    const Mesh all = inOne(meshes);
    const double error = errorOf(attempt, levels);
    const Level measures{.feature = levels.levelOf(best.candidate).feature,
                         .volume = all.volume(),
                         .error = error,
                         .encloses = budget.enclosing || error == 0,
                         .isEmpty = false,
                         .area = all.area(),
                         .triangles = attempt.triangles,
                         .pieces = attempt.pieces,
                         .voids = attempt.voids};
    return {levels.orderOf(best.candidate),
            best.candidate.level,
            best.candidate.isHull,
            std::move(meshes),
            measures,
            distance};
  }

  const Model* model_;
  DecimateOptions options_;
  Original original_;
  std::optional<Original> withoutDropped_;
  // No edit adds a piece or a void, but rounding a level may.
  std::size_t pieces_ = noIndex;
  std::size_t voids_ = noIndex;
  std::map<bool, Candidates> candidates_;  ///< By whether they enclose.
  std::optional<DistanceMeter> distances_;
};

Decimator::Decimator(const Model& model, DecimateOptions options)
    : search_(
          std::make_unique<Search>(&model, meshesOf(model, model.fullPart), std::move(options))) {}

Decimator::Decimator(const Mesh& surface, DecimateOptions options)
    : search_(std::make_unique<Search>(nullptr, std::vector{surface}, std::move(options))) {}

Decimator::~Decimator() = default;

Decimated Decimator::within(const Budget& budget, const Task& task) {
  return search_->within(budget, task);
}

std::vector<CurvePoint> Decimator::curve(bool enclosing, const Task& task) {
  return search_->curve(enclosing, task);
}

}  // namespace lodestone
