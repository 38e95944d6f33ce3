#include "core/decimate/attempt.hpp"

#include "core/base/error.hpp"
#include "core/decimate/containment.hpp"
#include "core/decimate/fitting.hpp"
#include "core/decimate/mending.hpp"
#include "core/decimate/thinner.hpp"
#include "core/decimate/widening.hpp"
#include "core/geometry/shells.hpp"
#include "core/io/mesh/manifold.hpp"
#include "core/io/mesh/rounding.hpp"

namespace lodestone::decimation {
namespace {

/// An error that rounding to single precision may cause by itself.
constexpr double roundingError = 1e-6;
constexpr double shareForWidening = 0.02;  ///< Of the error.
/// The share of the volume that an estimate sweeps before it looks for contacts. The error of a
/// mesh that crosses itself much comes out far too low.
constexpr double blindSweep = 0.01;
// In triangles.
constexpr std::size_t fineMesh = 30'000;
constexpr std::size_t tooFineToFit = 100'000;  ///< It would take longer than all the rest.

std::size_t trianglesIn(const std::vector<Mesh>& parts) {
  std::size_t triangles = 0;
  for (const Mesh& part : parts) triangles += part.triangles.size();
  return triangles;
}

Mesh insideOut(Mesh mesh) {
  for (Triangle& triangle : mesh.triangles) std::swap(triangle[1], triangle[2]);
  return mesh;
}

/// A solid on its way to one budget after another.
class Work {
 public:
  Work(const Original& original, const Start& start, bool enclosing, const Task& task)
      : original_(original),
        rules_{.enclosing = enclosing, .avoidsContact = false},
        mesh_(written(original, start.parts, rules_.enclosing), original.isSingle,
              original.resolution),
        meter_(mesh_, original),
        task_(task),
        error_(start.error) {
    for (const Vec3& point : start.frozen) rules_.frozen.push_back(mesh_.rounded(point));
    std::ranges::sort(rules_.frozen);
    thinner_.emplace(mesh_, rules_, task);
  }

  /// While a fine mesh is still fine, collapses seldom cross anything, and need not be tested.
  void thinBlindly(const Budget& budget) {
    if (budget.maxTriangles) {
      thinner_->thinRoughly(std::max(4 * *budget.maxTriangles, fineMesh / 2));
    } else {
      thinner_->thinRoughly(fineMesh / 2,
                            (budget.maxError.value_or(1) - error_) * original_.volume / 2);
      error_ = meter_.measure();
    }
  }

  /// While the mesh is still fine, it need grow little more than the blisters are high.
  void growFirst() {
    std::vector<Index> frozen;
    for (Index vertex = 0; vertex < mesh_.vertexEnd(); ++vertex) {
      if (rules_.freezes(mesh_.point(vertex))) frozen.push_back(vertex);
    }
    growOver(original_.blisters, mesh_, false);
    rules_.frozen.clear();
    for (const Index vertex : frozen) rules_.frozen.push_back(mesh_.point(vertex));
    std::ranges::sort(rules_.frozen);
    thinner_.emplace(mesh_, rules_, task_);
    error_ = meter_.measure();
  }

  /// Returns whether the mesh is free of contacts, as it will then stay.
  bool avoidContacts() {
    rules_.avoidsContact = true;
    mesh_.trackContacts();
    isMended_ = mend(mesh_, task_);
    mesh_.keepPartsApart();
    thinner_.emplace(mesh_, rules_, task_);
    return isMended_;
  }

  Attempt estimate(const Budget& budget) {
    if (!rules_.avoidsContact && budget.maxError.value_or(1) - error_ > 3 * blindSweep) {
      const std::size_t target = budget.maxTriangles.value_or(0);
      thinner_->thin(target, blindSweep * original_.volume);
      if (mesh_.triangleCount() > target) {
        rules_.avoidsContact = true;
        mesh_.trackContacts();
      }
      if (budget.maxError) error_ = meter_.measure();
    }
    thin(budget, 0.1);
    return {mesh_.parts(), mesh_.triangleCount(), meter_.measure(), true};
  }

  /// `reserve` is the error that an enclosing mesh keeps back, to grow over what still sticks out.
  Attempt finish(Budget budget, double reserve = 0) {
    // Slivers, and vertices that carry no shape, go even if the budget has room for them.
    thinner_->thin(0, 1e-9 * original_.volume);
    if (budget.enclosing && budget.maxError) budget.maxError = 0.99 * *budget.maxError - reserve;
    thin(budget, 0.02);
    if (!budget.enclosing && trianglesIn(original_.parts) <= tooFineToFit) refine(budget);
    while (budget.enclosing && budget.maxTriangles) {
      const std::size_t before = mesh_.triangleCount(), more = trianglesForClearance(mesh_);
      if (before + more <= *budget.maxTriangles) break;
      thinner_->thin(*budget.maxTriangles - std::min(more, *budget.maxTriangles));
      if (mesh_.triangleCount() == before) break;
    }
    if (budget.enclosing) {
      const std::vector<Mesh> inner = original_.withRoundedTwins();
      splitSaddles(mesh_);
      if (cutsBlisters(mesh_.parts()) && growOverBlisters(inner)) return audit(true);
      pushClearOf(mesh_, inner, task_);
    } else if (!isMended_) {
      mend(mesh_, task_);
    }
    return audit(budget.enclosing);
  }

 private:
  static std::vector<Mesh> written(const Original& original, std::vector<Mesh> parts, bool joins) {
    for (Mesh& part : parts) part = original.asWritten(std::move(part), joins);
    return parts;
  }

  bool cutsBlisters(const std::vector<Mesh>& parts) const {
    return furthestEscape(probesOf(original_.blisters), parts).has_value();
  }

  /// False, with nothing changed, if the mesh would run into itself.
  bool growOverBlisters(const std::vector<Mesh>& inner) {
    EditableMesh grown = mesh_;
    growOver(original_.blisters, grown, true);
    if (!pushClearOf(grown, inner, task_)) return false;
    mesh_ = std::move(grown);
    return true;
  }

  /// The error grows by no more than the volume swept. So sweeping what is left of the budget is
  /// safe, and after each measurement less is left, until that is under the share `unused`.
  void thin(const Budget& budget, double unused) {
    if (budget.maxTriangles) {
      thinner_->thin(*budget.maxTriangles);
      return;
    }
    const double limit = budget.maxError.value_or(Bounds::infinity);
    for (std::size_t before = 0;
         before != mesh_.triangleCount() && error_ < limit * (1 - unused);) {
      before = mesh_.triangleCount();
      thinner_->thin(0, (limit * (1 - unused / 10) - error_) * original_.volume);
      error_ = meter_.measure();
    }
  }

  /// Fits the mesh to the part, and spends a little of what that wins on opening narrow places.
  /// Under a limit on the error, the rest goes on more collapses.
  void refine(const Budget& budget) {
    fit(mesh_, original_, meter_, rules_, task_);
    error_ = meter_.measure();
    if (budget.maxError) {
      thinner_.emplace(mesh_, rules_, task_);
      thin({.maxError = *budget.maxError * (1 - shareForWidening)}, 0.02);
    }
    // The mean distance between the surfaces: a detail smaller than that says nothing of the part.
    const double width = error_ * original_.volume / original_.area;
    const double limit = budget.maxError.value_or(error_ * (1 + shareForWidening));
    widen(mesh_, width, limit * (1 - 1e-6), meter_, rules_, task_);
  }

  /// Trusts nothing of the above: it looks only at what a writer makes of the result.
  Attempt audit(bool enclosing) const {
    Attempt attempt{written(original_, mesh_.parts(), false)};
    EditableMesh check(attempt.parts, original_.isSingle, original_.resolution);
    enclosing ? check.avoid(original_.withRoundedTwins()) : check.trackContacts();
    attempt.triangles = check.triangleCount();
    attempt.error = original_.errorOf(attempt.parts);
    attempt.isSound = attempt.triangles > 0 && check.faults().empty();
    for (std::size_t part = 0; part < attempt.parts.size() && attempt.isSound; ++part) {
      const Shells shells(attempt.parts[part]);
      attempt.pieces += shells.pieces();
      attempt.voids += shells.voids();
      attempt.isSound =
          shells.nestProperly() && (!enclosing || shells.surround(Shells(original_.parts[part])));
    }
    attempt.cutsBlisters = enclosing && cutsBlisters(attempt.parts);
    return attempt;
  }

  const Original& original_;
  ThinningRules rules_;
  EditableMesh mesh_;
  ErrorMeter meter_;
  const Task& task_;
  std::optional<Thinner> thinner_;
  double error_;
  bool isMended_ = false;
};

struct Plan {
  bool isBlind = false;
  bool growsFirst = false;
  double reserve = 0;
};

/// Nothing sound if growing, or thinning blindly, leaves contacts that cannot be mended.
Attempt thinnedOnce(const Original& original, const Start& start, const Budget& budget,
                    const Plan& plan, const Task& task) {
  Work work(original, start, budget.enclosing, task);
  if (plan.growsFirst) work.growFirst();
  if (plan.isBlind) work.thinBlindly(budget);
  const bool isClear = work.avoidContacts();
  return isClear || !(plan.isBlind || plan.growsFirst) ? work.finish(budget, plan.reserve)
                                                       : Attempt();
}

Attempt thinnedBy(const Original& original, const Start& start, const Budget& budget, Plan plan,
                  const Task& task) {
  if (trianglesIn(start.parts) > fineMesh) {
    plan.isBlind = true;
    if (Attempt attempt = thinnedOnce(original, start, budget, plan, task); attempt.isSound)
      return attempt;
  }
  plan.isBlind = false;
  return thinnedOnce(original, start, budget, plan, task);
}

/// Growing may make a fine mesh cross itself where a coarse one has filled the gap, so that is
/// tried second. What a coarse one gains by it is known only afterwards.
Attempt thinnedOverBlisters(const Original& original, const Start& start, const Budget& budget,
                            const Task& task) {
  constexpr int triesForAnError = 3;
  const auto rankOf = [&](const Attempt& a) {
    return std::tuple(!a.isSound, !a.meets(budget), a.cutsBlisters);
  };
  std::optional<Attempt> best;
  for (Plan plan : {Plan{.growsFirst = true}, Plan{.reserve = original.errorOfBlisters()}}) {
    for (int tries = 0; tries < triesForAnError; ++tries) {
      Attempt attempt = thinnedBy(original, start, budget, plan, task);
      if (attempt.meets(budget) && !attempt.cutsBlisters) return attempt;
      if (!best || rankOf(attempt) < rankOf(*best)) best = attempt;
      const double excess = attempt.error - budget.maxError.value_or(Bounds::infinity);
      if (!attempt.isSound || excess <= 0) break;
      plan.reserve += 2 * excess;
    }
  }
  return std::move(best.value());
}

}  // namespace

Original::Original(std::vector<Mesh> meshes, bool single)
    : parts(std::move(meshes)), isSingle(single) {
  Bounds box;
  for (const Mesh& part : parts) {
    volume += meters_.emplace_back(part).volume();
    area += part.area();
    box.include(part.bounds());
  }
  const auto step = [](const Bounds& of) {
    return std::ldexp(of.size()[dominantAxis(of.size())], -23);
  };
  // Most programs read any format into single precision, so gaps should survive that, if they can.
  const double ownStep = step(box);
  box.include(Vec3{});
  resolution = isSingle ? step(box) : std::min(step(box), 256 * ownStep);
}

double Original::errorOf(const std::vector<Mesh>& meshes) const {
  double difference = 0;
  for (std::size_t i = 0; i < meshes.size(); ++i)
    difference += meters_[i].differenceFrom(meshes[i]);
  return difference / volume;
}

double Original::errorOfBlisters() const {
  double sum = 0;
  for (const Blister& blister : blisters)
    sum += length(areaVector(blister.base)) / 2 * blister.height;
  return sum / volume;
}

Mesh Original::asWritten(Mesh mesh, bool joinsTouching) const {
  mesh = mesh::inPrecision(mesh, isSingle);
  return joinsTouching ? insideOut(mesh::asManifold(insideOut(std::move(mesh))))
                       : mesh::asManifold(mesh);
}

std::vector<Mesh> Original::withRoundedTwins() const {
  std::vector<Mesh> both = parts;
  for (std::size_t i = 0; i < both.size() && isSingle; ++i) both[i].append(asWritten(parts[i]));
  return both;
}

bool Attempt::meets(const Budget& budget) const {
  return isSound && triangles <= budget.maxTriangles.value_or(triangles) &&
         error <= std::max(budget.maxError.value_or(error), roundingError);
}

bool isSound(const Mesh& surface) {
  Mesh manifold;
  try {
    manifold = mesh::asManifold(surface);
  } catch (const Error&) {
    return false;
  }
  EditableMesh check({manifold}, false, 0);
  check.trackContacts();
  return check.faults().empty() && Shells(manifold).nestProperly();
}

Attempt thinned(const Original& original, const Start& start, const Budget& budget,
                const Task& task) {
  return budget.enclosing && !original.blisters.empty()
             ? thinnedOverBlisters(original, start, budget, task)
             : thinnedBy(original, start, budget, {}, task);
}

std::vector<Attempt> estimates(const Original& original, const Start& start,
                               const std::vector<Budget>& budgets, const Task& task) {
  Work work(original, start, budgets.front().enclosing, task);
  std::vector<Attempt> all;
  all.reserve(budgets.size());
  for (const Budget& budget : budgets) all.push_back(work.estimate(budget));
  return all;
}

}  // namespace lodestone::decimation
