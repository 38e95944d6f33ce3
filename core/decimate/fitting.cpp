// A collapse sees only the surface of the moment, so a mesh drifts from the part as it is thinned.
// Fitting looks at the part itself. Spots on the triangles around a vertex each measure how far the
// part's surface is, and the vertex goes where those gaps add up to the least. That is only a
// proposal: the error is a sum with one term for each triangle, so what an edit would gain is
// known exactly, and an edit that gains nothing is not made.

#include "core/decimate/fitting.hpp"

#include "core/decimate/quality.hpp"
#include "core/geometry/ray_caster.hpp"

namespace lodestone::decimation {
namespace {

constexpr int mostRounds = 3;
/// A round that gains less than this share of the error is the last.
constexpr double leastGainOfRound = 0.04;
/// An edit must gain this share of the error that an average triangle has.
constexpr double leastGainOfEdit = 0.04;

/// Dunavant's rule of degree 4: the weights of a triangle's corners at six spots, and the share of
/// its area that each stands for.
struct Spot {
  Vec3 weights;
  double share;
};
constexpr std::array<Spot, 6> spots{{{{0.1081, 0.44595, 0.44595}, 0.2234},
                                     {{0.44595, 0.1081, 0.44595}, 0.2234},
                                     {{0.44595, 0.44595, 0.1081}, 0.2234},
                                     {{0.8168, 0.0916, 0.0916}, 0.11},
                                     {{0.0916, 0.8168, 0.0916}, 0.11},
                                     {{0.0916, 0.0916, 0.8168}, 0.11}}};

class Fitter {
 public:
  Fitter(EditableMesh& mesh, const Original& original, ErrorMeter& meter,
         const ThinningRules& rules)
      : mesh_(mesh),
        meter_(meter),
        rules_(rules),
        casters_(original.parts.begin(), original.parts.end()),
        gaps_(mesh.triangleEnd()),
        isSettled_(mesh.vertexEnd()),
        volume_(original.volume),
        error_(meter.measure() * volume_),
        leastGain_(std::max(leastGainOfEdit * error_ / static_cast<double>(mesh.triangleCount()),
                            1e-9 * volume_)) {}

  /// Returns whether another round is worth its time.
  bool round(const Task& task) {
    const double before = error_;
    for (Index vertex = 0; vertex < mesh_.vertexEnd(); ++vertex) {
      if (mesh_.around(vertex).empty() || isSettled_[vertex]) continue;
      task.stopIfCancelled();
      isSettled_[vertex] = true;
      if (!rules_.freezes(mesh_.point(vertex))) move(vertex);
      flipEdgesAt(vertex);
    }
    return before - error_ > std::max(leastGainOfRound * before, leastGain_);
  }

 private:
  /// From each spot of a triangle along its normal to the part's surface.
  using Gaps = std::array<double, spots.size()>;

  double noGap() const { return 4 * mesh_.resolution(); }

  const Gaps& gapsOf(Index t) {
    std::optional<Gaps>& known = gaps_[t];
    if (known) return *known;
    const auto [a, b, c] = mesh_.cornersOf(t);
    const Vec3 area = areaVector({a, b, c}), normal = normalized(area);
    const double reach = std::sqrt(length(area));
    Gaps& gaps = known.emplace();
    for (std::size_t i = 0; i < spots.size(); ++i) {
      const Vec3& w = spots[i].weights;
      const auto hit = casters_[mesh_.partOf(mesh_.triangle(t)[0])].nearestEitherWay(
          a * w.x + b * w.y + c * w.z, normal, noGap(), lastHit_);
      if (hit) lastHit_ = hit->triangle;
      // Next to a face that looks the other way, all that is known is to keep off it.
      gaps[i] = !hit ? -reach : hit->leaves ? hit->distance : std::copysign(reach, -hit->distance);
    }
    return gaps;
  }

  /// Whether most of a triangle is in a face of the part, where it should stay.
  bool liesInFace(Index t) {
    const auto isNone = [&](double gap) { return std::abs(gap) <= noGap(); };
    return std::ranges::count_if(gapsOf(t), isNone) >= 4;
  }

  void move(Index vertex) {
    supports_.clear();
    pinned_.clear();
    for (const Index t : mesh_.around(vertex)) {
      const Vec3 area = areaVector(mesh_.cornersOf(t));
      if (liesInFace(t)) {
        pinned_.push_back({area, 0});
        continue;
      }
      const Triangle& triangle = mesh_.triangle(t);
      const auto corner = static_cast<int>(std::ranges::find(triangle, vertex) - triangle.begin());
      for (std::size_t i = 0; i < spots.size(); ++i) {
        const auto& [weights, share] = spots[i];
        supports_.push_back(
            {area * (share * weights[corner]), share * length(area) * gapsOf(t)[i]});
      }
    }
    if (supports_.empty()) return;
    const Vec3 shift = leastSweepingPoint(supports_, pinned_);
    if (!(length(shift) > noGap())) return;
    mesh_.planMove(vertex, edit_);
    for (const double share : {1.0, 0.4}) {
      double promise = 0;
      for (const Support& spot : supports_) {
        promise += (std::abs(spot.offset) - std::abs(spot.heightOf(shift * share))) / 2;
      }
      edit_.position = mesh_.shifted(vertex, shift * share);
      if (promise < 2 * leastGain_ || makeIfItGains()) return;
    }
  }

  void flipEdgesAt(Index vertex) {
    ends_.clear();
    for (const Index t : mesh_.around(vertex)) ends_.push_back(mesh_.after(t, vertex));
    for (const Index end : ends_) {
      if (end < vertex || !mesh_.planFlip(vertex, end, edit_)) continue;
      if (rules_.freezes(mesh_.point(vertex)) && rules_.freezes(mesh_.point(end))) continue;
      const Sweep sweep = mesh_.sweepOf(edit_);
      if (sweep.gained + sweep.lost > 4 * leastGain_ && !liesInFace(edit_.removed[0]) &&
          !liesInFace(edit_.removed[1])) {
        makeIfItGains();
      }
    }
  }

  bool makeIfItGains() {
    if (turnsOver(mesh_, edit_)) return false;
    const double gain = meter_.gainOf(edit_) * volume_;
    if (!(gain > leastGain_) || spoilsShape(mesh_, edit_) || mesh_.contactsAfter(edit_, 1) > 0) {
      return false;
    }
    mesh_.apply(edit_);
    meter_.accept(edit_);
    error_ -= gain;
    for (std::size_t i = 0; i < edit_.added.size(); ++i) {
      gaps_[edit_.removed[i]].reset();
      for (const Index vertex : edit_.added[i]) isSettled_[vertex] = false;
    }
    return true;
  }

  EditableMesh& mesh_;
  ErrorMeter& meter_;
  const ThinningRules& rules_;
  std::vector<RayCaster> casters_;  ///< For each part.
  std::vector<std::optional<Gaps>> gaps_;
  std::vector<bool> isSettled_;  ///< Nothing has changed around this vertex since it was tried.
  double volume_;
  double error_;  ///< As a volume, as gains are.
  double leastGain_;
  Index lastHit_ = 0;
  Edit edit_;
  std::vector<Support> supports_;
  std::vector<Support> pinned_;
  std::vector<Index> ends_;
};

}  // namespace

void fit(EditableMesh& mesh, const Original& original, ErrorMeter& meter,
         const ThinningRules& rules, const Task& task) {
  if (meter.measure() == 0) return;
  Fitter fitter(mesh, original, meter, rules);
  for (int round = 0; round < mostRounds; ++round) {
    if (!fitter.round(task)) break;
  }
}

}  // namespace lodestone::decimation
