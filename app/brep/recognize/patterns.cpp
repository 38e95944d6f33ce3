// A pattern is guessed from where a feature's nearest twins are. It then counts only as far as each
// of its maps takes the first feature's faces onto those of another.

#include "app/brep/recognize/patterns.hpp"

#include <numbers>

#include "app/brep/recognize/naming.hpp"
#include "core/geometry/lists.hpp"
#include "core/geometry/rational.hpp"

namespace lodestone::brep {
namespace {

constexpr std::size_t fewestInstances = 3;
constexpr std::size_t nearestTried = 8;

double rounded(double value) {
  return std::round(value * 1e6) / 1e6 + 0.0;
}

Vec3 rounded(const Vec3& v) {
  return {rounded(v.x), rounded(v.y), rounded(v.z)};
}

struct Match {
  std::optional<Pattern> pattern;
  std::vector<Index> instances;
};

/// Among features that are equal in name and volume.
class PatternFinder {
 public:
  PatternFinder(const std::vector<Peel>& peels, std::vector<Index> twins, double noise)
      : peels_(peels), twins_(std::move(twins)), noise_(noise) {
    std::sort(twins_.begin(), twins_.end(), [&](Index a, Index b) {
      const auto coarse = [&](Index i) { return rounded(placeOf(i) * 1e-3); };
      return coarse(a) < coarse(b);
    });
  }

  bool isDone() const { return twins_.empty(); }

  /// Takes the largest pattern that starts at the first feature left, or that feature alone.
  Match takeNext() {
    const Index first = twins_.front();
    best_ = {{}, {first}};
    const std::vector<Index> near = nearestTo(first);
    for (const Index a : near) {
      for (const Index b : near) {
        tryGrid(first, placeOf(a) - placeOf(first), placeOf(b) - placeOf(first));
      }
    }
    for (const Index a : near) {
      for (const Index b : nearestTo(a)) tryCircle(first, placeOf(a), placeOf(b));
    }
    std::erase_if(twins_, [&](Index twin) {
      return std::count(best_.instances.begin(), best_.instances.end(), twin) > 0;
    });
    return best_;
  }

 private:
  Vec3 placeOf(Index peel) const { return peels_[peel].volume.mass.centroid(); }

  std::vector<Index> nearestTo(Index peel) const {
    std::vector<Index> others = twins_;
    std::erase(others, peel);
    std::stable_sort(others.begin(), others.end(), [&](Index a, Index b) {
      return length(placeOf(a) - placeOf(peel)) < length(placeOf(b) - placeOf(peel));
    });
    others.resize(std::min(others.size(), nearestTried));
    return others;
  }

  /// The twin that `map` takes a feature to.
  std::optional<Index> imageOf(Index peel, const Matrix& map) const {
    const Vec3 place = transformed(map, placeOf(peel));
    for (const Index twin : twins_) {
      if (length(placeOf(twin) - place) > noise_) continue;
      const std::vector<FaceFacts>& faces = peels_[twin].faces;
      for (const FaceFacts& face : peels_[peel].faces) {
        const auto isImage = [&](const FaceFacts& other) {
          return length(other.center - transformed(map, face.center)) <= noise_;
        };
        if (std::none_of(faces.begin(), faces.end(), isImage)) return std::nullopt;
      }
      return twin;
    }
    return std::nullopt;
  }

  void offer(Index first, const Pattern& pattern) {
    const auto count = static_cast<std::size_t>(instanceCount(pattern));
    if (count < fewestInstances || count <= best_.instances.size()) return;
    std::vector<Index> instances;
    for (const MatrixChain& map : instancesOf(pattern)) {
      const std::optional<Index> image = imageOf(first, Transform(map).rounded());
      if (!image || std::count(instances.begin(), instances.end(), *image) > 0) return;
      instances.push_back(*image);
    }
    best_ = {pattern, instances};
  }

  int runFrom(Index first, const Vec3& start, const Vec3& step) const {
    int count = 0;
    while (count < std::ssize(twins_) && imageOf(first, translation(start + step * count))) ++count;
    return count;
  }

  void tryGrid(Index first, const Vec3& across, const Vec3& down) {
    const LinearPattern columns{runFrom(first, {}, across), rounded(across)};
    offer(first, columns);
    if (columns.count < 2 || length(cross(normalized(across), normalized(down))) < 0.5) return;
    LinearPattern rows{1, rounded(down)};
    while (runFrom(first, down * rows.count, across) >= columns.count) ++rows.count;
    if (rows.count > 1) offer(first, GridPattern{columns, rows});
  }

  /// Through a feature and the two that come after it.
  void tryCircle(Index first, const Vec3& second, const Vec3& third) {
    const Vec3 a = second - placeOf(first);
    const Vec3 b = third - second;
    const Vec3 axis = normalized(cross(a, b));
    const double step = std::atan2(length(cross(a, b)), dot(a, b));
    if (std::abs(length(a) - length(b)) > noise_ || step < 0.02 || step > 2.1) return;
    const Vec3 center = placeOf(first) + a * 0.5 + cross(axis, a) * (0.5 / std::tan(step / 2));
    const auto turned = [&](Index peel, double angle) {
      gp_Trsf turn;
      turn.SetRotation(gp_Ax1(xyzOf(center), xyzOf(axis)), angle);
      return imageOf(peel, matrixOf(turn));
    };
    const double around = 2 * std::numbers::pi / step;
    int behind = 0;
    int ahead = 0;
    while (ahead + 1.5 < around && turned(first, (ahead + 1) * step)) ++ahead;
    while (ahead + behind + 1.5 < around && turned(first, -(behind + 1) * step)) ++behind;
    const int count = behind + 1 + ahead;
    const bool isFull = std::abs(count - around) < 1e-2;
    // Any three corners of a square lie on a circle.
    const std::optional<Index> start = turned(first, -behind * step);
    if (!start || (!isFull && count <= 3)) return;
    const double degrees = isFull ? 360 : rounded((count - 1) * step * 180 / std::numbers::pi);
    offer(*start, CircularPattern{count, degrees, rounded(axis), rounded(center)});
  }

  const std::vector<Peel>& peels_;
  std::vector<Index> twins_;
  double noise_;
  Match best_;
};

}  // namespace

Stages stagesOf(const std::vector<Peel>& peels, double size) {
  Stages single;
  std::map<std::pair<double, std::string>, std::vector<Index>> twins;
  for (Index i = 0; i < peels.size(); ++i) {
    twins[{-tidied(peels[i].volume.mass.volume), single.emplace_back(stageOf(peels[i])).label}]
        .push_back(i);
  }
  Stages stages;
  for (const auto& [key, equal] : twins) {
    for (PatternFinder finder(peels, equal, 2e-6 * size); !finder.isDone();) {
      const Match match = finder.takeNext();
      Stage& stage = stages.emplace_back(single[match.instances.front()]);
      stage.pattern = match.pattern;
      for (Index i = 1; i < match.instances.size(); ++i) {
        append(stage.tools, single[match.instances[i]].tools);
      }
    }
  }
  return stages;
}

}  // namespace lodestone::brep
