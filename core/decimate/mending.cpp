#include "core/decimate/mending.hpp"

#include "core/decimate/placement.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone::decimation {
namespace {

/// The shortest shift that lifts each of these triangles by 1, if there is one of modest length.
std::optional<Vec3> liftOf(const EditableMesh& mesh, std::span<const Index> triangles) {
  constexpr double longest = 30;
  std::vector<Support> planes;
  for (const Index t : triangles) {
    const Vec3 normal = normalized(areaVector(mesh.cornersOf(t)));
    if (normal != Vec3{}) planes.push_back({normal, 1});
  }
  const std::optional<Vec3> lift = nearestOutside(planes, {}, 0.01);
  return lift && length(*lift) <= longest ? lift : std::nullopt;
}

/// Tries the edits at one vertex that move the surface by about `step`, and makes the best.
class Mender {
 public:
  Mender(EditableMesh& mesh, double step) : mesh_(mesh), step_(step) {}

  bool improve(Index vertex) {
    if (mesh_.around(vertex).empty()) return false;
    mesh_.planMove(vertex, edit_);
    const std::size_t before = mesh_.contactsAfter(edit_, noIndex);
    if (before == 0) return false;
    gain_ = 0;

    // Taking a sliver away is better than making it wide enough to pass.
    const std::vector<Index> triangles = edit_.removed;
    for (const Index t : triangles) {
      const Index next = mesh_.after(t, vertex);
      edit_.position = mesh_.point(next);
      if (mesh_.planCollapse(next, vertex, edit_) && isSlight()) consider(contactsNow());
      if (mesh_.planFlip(vertex, next, edit_) && isSlight()) consider(contactsNow());
    }
    std::vector<Vec3> ways{liftOf(mesh_, triangles).value_or(Vec3{1, 1, 1})};
    for (const Index t : triangles) ways.push_back(normalized(areaVector(mesh_.cornersOf(t))));
    ways.insert(ways.end(), {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, -1}, {1, -1, 1}, {-1, 1, 1}});
    mesh_.planMove(vertex, edit_);
    for (std::size_t i = 0; i < 2 * ways.size() && gain_ < before; ++i) {
      edit_.position = mesh_.rounded(mesh_.point(vertex) + ways[i / 2] * (i % 2 ? step_ : -step_));
      consider(before);
    }
    if (gain_ > 0) mesh_.apply(best_);
    return gain_ > 0;
  }

 private:
  /// Whether the edit sweeps no more than a slice as thick as the step.
  bool isSlight() const {
    const Sweep sweep = mesh_.sweepOf(edit_);
    double largest = 0;
    for (const Index t : edit_.removed) {
      largest = std::max(largest, length(areaVector(mesh_.cornersOf(t))));
    }
    return sweep.gained + sweep.lost <= step_ * largest / 6;
  }

  std::size_t contactsNow() const {
    Edit same{edit_.removed};
    for (const Index t : same.removed) same.added.push_back(mesh_.triangle(t));
    return mesh_.contactsAfter(same, noIndex);
  }

  void consider(std::size_t before) {
    if (before <= gain_) return;
    const std::size_t gain = before - mesh_.contactsAfter(edit_, before - gain_);
    if (gain <= gain_) return;
    gain_ = gain;
    best_ = edit_;
  }

  EditableMesh& mesh_;
  double step_;
  Edit edit_;
  Edit best_;
  std::size_t gain_ = 0;
};

/// Where two beams cross, a face that looks up and one that looks down meet at a vertex, and no
/// shift lifts both. The neighbours between which to split such a vertex, if that helps.
std::optional<Segment> splitFor(const EditableMesh& mesh, Index vertex) {
  if (mesh.around(vertex).empty() || liftOf(mesh, mesh.around(vertex))) return std::nullopt;
  std::vector<Index> fan{mesh.around(vertex).front()};
  const std::size_t count = mesh.around(vertex).size();
  while (fan.size() < 2 * count) {
    fan.push_back(mesh.leftOf(vertex, mesh.after(fan.back(), mesh.after(fan.back(), vertex))));
  }
  std::optional<Segment> best;
  double leastBend = Bounds::infinity;
  const auto bendBefore = [&](std::size_t i) {
    return -dot(normalized(areaVector(mesh.cornersOf(fan[i]))),
                normalized(areaVector(mesh.cornersOf(fan[i + count - 1]))));
  };
  for (std::size_t first = 0; first < count; ++first) {
    for (std::size_t last = first + 1; last < count; ++last) {
      // The new slivers must be lifted too, which they are if they lie in the middle of a face.
      const double bend = bendBefore(first) + bendBefore(last);
      if (bend >= leastBend || !liftOf(mesh, {&fan[first], last - first}) ||
          !liftOf(mesh, {&fan[last], count - (last - first)})) {
        continue;
      }
      leastBend = bend;
      best = {mesh.after(fan[first], vertex), mesh.after(fan[last], vertex)};
    }
  }
  return best;
}

bool mendUpTo(EditableMesh& mesh, double largestStep, const Task& task) {
  std::vector<Index> suspects;
  for (const Index t : mesh.faults()) {
    suspects.insert(suspects.end(), mesh.triangle(t).begin(), mesh.triangle(t).end());
  }
  // Every edit lowers the number of contacts, so this ends.
  for (double step = 2 * mesh.resolution(); !suspects.empty() && step <= largestStep;) {
    sortUnique(suspects);
    Mender mender(mesh, step);
    bool hasImproved = false;
    for (const Index vertex : suspects) {
      task.stopIfCancelled();
      hasImproved |= mender.improve(vertex);
    }
    Edit same;
    std::erase_if(suspects, [&](Index vertex) {
      mesh.planMove(vertex, same);
      return same.removed.empty() || mesh.contactsAfter(same, 1) == 0;
    });
    if (!hasImproved) step *= 4;
  }
  return suspects.empty();
}

}  // namespace

bool mend(EditableMesh& mesh, const Task& task) {
  return mendUpTo(mesh, 2048 * mesh.resolution(), task);
}

std::size_t trianglesForClearance(const EditableMesh& mesh) {
  std::size_t count = 0;
  for (Index vertex = 0; vertex < mesh.vertexEnd(); ++vertex)
    count += splitFor(mesh, vertex) ? 2 : 0;
  return count;
}

void splitSaddles(EditableMesh& mesh) {
  for (Index vertex = 0, end = mesh.vertexEnd(); vertex < end; ++vertex) {
    if (const auto ends = splitFor(mesh, vertex)) mesh.split(vertex, (*ends)[0], (*ends)[1]);
  }
}

bool pushClearOf(EditableMesh& mesh, const std::vector<Mesh>& parts, const Task& task) {
  std::vector<Vec3> lifts(mesh.vertexEnd());
  for (Index vertex = 0; vertex < lifts.size(); ++vertex) {
    lifts[vertex] = liftOf(mesh, mesh.around(vertex)).value_or(Vec3{});
  }
  for (const double hair : {4, 32, 256}) {
    EditableMesh pushed = mesh;
    Edit move;
    for (Index vertex = 0; vertex < lifts.size(); ++vertex) {
      if (pushed.around(vertex).empty()) continue;
      pushed.planMove(vertex, move);
      move.position = mesh.rounded(move.position + lifts[vertex] * (hair * mesh.resolution()));
      pushed.apply(move);
    }
    pushed.avoid(parts);
    if (mendUpTo(pushed, 8 * hair * mesh.resolution(), task) && pushed.faults().empty()) {
      mesh = std::move(pushed);
      return true;
    }
  }
  return false;
}

}  // namespace lodestone::decimation
