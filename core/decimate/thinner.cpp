// Edge collapse after Lindstrom and Turk, with the error that Lodestone reports as its cost: the
// volume between the surface before and after. An edge has a few places for its vertex, which are
// tried from the cheapest, and one is refused if any new triangle would touch another. Flat faces
// are kept in Delaunay form, so that their own triangles seldom stand in the way.

#include "core/decimate/thinner.hpp"

#include <utility>

#include "core/decimate/handles.hpp"
#include "core/decimate/quality.hpp"
#include "core/decimate/rough_costs.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone::decimation {
namespace {

/// Bending a flat face has to be this much cheaper than staying in it.
constexpr double priceOfBending = 2;
/// Cutting a tunnel pays for the cheap collapses that then remove the rest of it.
constexpr double shareOfCut = 0.3;

bool areParallel(const Vec3& a, const Vec3& b) {
  const Vec3 across = cross(a, b);
  return dot(a, b) > 0 && dot(across, across) < 1e-8 * dot(a, a) * dot(b, b);
}

}  // namespace

Thinner::Thinner(EditableMesh& mesh, const ThinningRules& rules, const Task& task)
    : mesh_(mesh),
      rules_(rules),
      task_(task),
      movedAt_(mesh.vertexEnd()),
      refused_(movedAt_.size()) {}

/// The two triangles on the edge come first.
void Thinner::gatherSupports(Index a, Index b, const Vec3& origin) {
  supports_.resize(2);
  for (const auto& [end, other, wing] : {std::tuple(a, b, 0), std::tuple(b, a, 1)}) {
    const Vec3& apex = mesh_.point(end);
    for (const Index t : mesh_.around(end)) {
      const Index next = mesh_.after(t, end), last = mesh_.after(t, next);
      if (last == other) continue;
      const Vec3 normal = cross(mesh_.point(next) - apex, mesh_.point(last) - apex);
      const Support plane{normal, dot(normal, apex - origin)};
      if (next == other) {
        supports_[wing] = plane;
      } else {
        supports_.push_back(plane);
      }
    }
  }
}

void Thinner::findOptions(Index a, Index b) {
  options_.clear();
  const bool holdsA = isFrozen(a), holdsB = isFrozen(b);
  if (holdsA && holdsB) return;
  const Vec3 &p = mesh_.point(a), &q = mesh_.point(b);
  const Vec3 origin = (p + q) * 0.5;
  const double size = length(q - p), resolution = mesh_.resolution();
  gatherSupports(a, b, origin);

  const auto offer = [&](const Vec3& position, double price) {
    // Among edges that cost nothing, the short ones go first.
    double swept = resolution * size * size;
    for (const Support& plane : supports_) {
      const double height = plane.heightOf(position - origin);
      if (rules_.enclosing && height < -resolution * (length(plane.normal) + size * size)) return;
      swept += std::abs(height) / 6;
    }
    const auto isThere = [&](const Option& option) { return option.position == position; };
    if (std::isfinite(swept) && std::ranges::none_of(options_, isThere)) {
      options_.push_back({swept * price, position});
    }
  };
  const auto offerNear = [&](const Vec3& shift, double price) {
    Vec3 position = origin + shift;
    for (int axis = 0; axis < 3; ++axis) {
      for (const Vec3* end : {&p, &q}) {
        if (std::abs(position[axis] - (*end)[axis]) < resolution / 2) position[axis] = (*end)[axis];
      }
    }
    offer(mesh_.rounded(position), price);
  };

  if (!holdsB) offer(p, 1);
  if (!holdsA) offer(q, 1);
  if (holdsA || holdsB) return;
  if (rules_.enclosing) {
    // After Sander's progressive hulls: outside every plane, and as far inwards as that allows.
    Vec3 outwards;
    for (const Support& plane : supports_) outwards = outwards + plane.normal;
    const auto shift =
        nearestOutside(supports_, normalized(outwards) * (-8 * size), resolution / 4);
    if (shift) offerNear(*shift, 1);
  } else {
    std::array<Support, 2> flats;
    std::size_t flatCount = 0;
    for (const Support& wing : {supports_[0], supports_[1]}) {
      const auto isInIt = [&](const Support& s) { return areParallel(s.normal, wing.normal); };
      if (std::ranges::count_if(supports_, isInIt) >= 3) flats[flatCount++] = wing;
    }
    if (flatCount > 0) offerNear(volumeKeepingPoint(supports_, {flats.data(), flatCount}), 1);
    offerNear(volumeKeepingPoint(supports_, {}), flatCount > 0 ? priceOfBending : 1);
  }
  std::ranges::sort(options_, {}, &Option::cost);
}

void Thinner::enqueue(Index a, Index b) {
  findOptions(a, b);
  if (!options_.empty()) {
    queue_.push({static_cast<float>(options_.front().cost), a, b, edits_});
  } else if (rules_.enclosing) {
    queue_.push({0, a, b, edits_});  // It may still ring a tunnel.
  }
}

void Thinner::enqueueAll() {
  editsWhenFilled_ = edits_;
  for (std::vector<Index>& ends : refused_) ends.clear();
  for (Index t = 0; t < mesh_.triangleEnd(); ++t) {
    if (t % 4096 == 0) task_.stopIfCancelled();
    if (mesh_.isGone(t)) continue;
    for (const Index a : mesh_.triangle(t)) {
      if (const Index b = mesh_.after(t, a); a < b) enqueue(a, b);
    }
  }
}

std::optional<double> Thinner::planChangeOfTopology(const Entry& entry) {
  if (entry.refusals >= 2) return std::nullopt;
  const Index a = entry.refusals == 0 ? entry.a : entry.b, b = entry.a + entry.b - a;
  std::optional<Edit> edit = planRemoval(mesh_, a, b);
  if (!edit) edit = planCut(mesh_, a, b);
  if (!edit) return entry.refusals == 0 ? planChangeOfTopology({0, b, a, 0, 1}) : std::nullopt;
  edit_ = std::move(*edit);
  const Sweep sweep = mesh_.sweepOf(edit_);
  return (sweep.gained + sweep.lost) * shareOfCut;
}

std::optional<double> Thinner::plan(const Entry& entry) {
  if (!mesh_.planCollapse(entry.a, entry.b, edit_)) return planChangeOfTopology(entry);
  findOptions(entry.a, entry.b);
  if (entry.refusals >= options_.size()) return std::nullopt;
  edit_.position = options_[entry.refusals].position;
  return options_[entry.refusals].cost;
}

bool Thinner::isAllowed(const Edit& edit, bool keepsTopology) const {
  const auto isFrozenTriangle = [&](Index t) {
    return std::ranges::all_of(mesh_.triangle(t), [&](Index vertex) { return isFrozen(vertex); });
  };
  if (keepsTopology ? turnsOver(mesh_, edit)
                    : std::ranges::any_of(edit.removed, isFrozenTriangle)) {
    return false;
  }
  if (rules_.enclosing && mesh_.sweepOf(edit).lost > 0) return false;
  if (rules_.keepsShape && spoilsShape(mesh_, edit)) return false;
  return (!rules_.avoidsContact || mesh_.contactsAfter(edit, 1) == 0);
}

void Thinner::thin(std::size_t triangles, double allowance) {
  for (std::size_t turn = 0; mesh_.triangleCount() > triangles; ++turn) {
    if (turn % 256 == 0) task_.stopIfCancelled();
    if (queue_.empty()) {
      // An edit may have cleared the way for an edge that is not next to it.
      if (editsWhenFilled_ == edits_) return;
      enqueueAll();
      continue;
    }
    Entry entry = queue_.top();
    queue_.pop();
    if (std::max(movedAt_[entry.a], movedAt_[entry.b]) > entry.born ||
        mesh_.leftOf(entry.a, entry.b) == noIndex) {
      continue;
    }
    const std::optional<double> cost = plan(entry);
    if (!cost) {
      refused_[entry.a].push_back(entry.b);
    } else if (static_cast<float>(*cost) > 1.05F * entry.cost) {
      entry.cost = static_cast<float>(*cost);
      queue_.push(entry);
    } else if (!isAllowed(edit_, edit_.vertex == entry.a && !edit_.added.empty())) {
      ++entry.refusals;
      queue_.push(entry);
    } else {
      if (!isWithin(allowance)) return queue_.push(entry);
      applyEdit();
      enqueueAround(edit_.vertex);
    }
  }
}

void Thinner::thinRoughly(std::size_t triangles, double allowance) {
  constexpr double shareOfEdges = 0.4;
  queue_ = {};
  while (mesh_.triangleCount() > triangles) {
    const std::size_t before = mesh_.triangleCount();
    const Index firstEdit = edits_;
    for (const auto& [a, b] : cheapestEdges(mesh_, shareOfEdges)) {
      if (edits_ % 1024 == 0) task_.stopIfCancelled();
      if (std::max(movedAt_[a], movedAt_[b]) > firstEdit || mesh_.leftOf(a, b) == noIndex ||
          !mesh_.planCollapse(a, b, edit_)) {
        continue;
      }
      findOptions(a, b);
      if (options_.empty()) continue;
      edit_.position = options_.front().position;
      if (!isAllowed(edit_, true)) continue;
      if (mesh_.triangleCount() <= triangles || !isWithin(allowance)) return;
      applyEdit();
    }
    if (20 * (before - mesh_.triangleCount()) < before) return;
  }
}

bool Thinner::isWithin(double& allowance) const {
  if (allowance == Bounds::infinity) return true;
  const Sweep sweep = mesh_.sweepOf(edit_);
  allowance -= sweep.gained + sweep.lost;
  return allowance >= 0;
}

void Thinner::applyEdit() {
  mesh_.apply(edit_);
  movedAt_.resize(mesh_.vertexEnd());
  refused_.resize(mesh_.vertexEnd());
  movedAt_[edit_.vertex] = ++edits_;
  refused_[edit_.vertex].clear();
  flipFlatEdges();
}

void Thinner::enqueueAround(Index vertex) {
  for (const auto& [a, b] : flipped_) {
    if (a != vertex && b != vertex && mesh_.leftOf(a, b) != noIndex) enqueue(a, b);
  }
  for (const Index t : mesh_.around(vertex)) {
    const Index next = mesh_.after(t, vertex);
    enqueue(vertex, next);
    for (const Index end : std::exchange(refused_[next], {})) {
      if (end != vertex && mesh_.leftOf(next, end) != noIndex) enqueue(next, end);
    }
  }
}

void Thinner::flipFlatEdges() {
  thread_local std::vector<Segment> pending;
  for (const auto& [a, b, c] : edit_.added) pending.insert(pending.end(), {{a, b}, {b, c}});
  flipped_.clear();
  while (!pending.empty()) {
    const auto [a, b] = pending.back();
    pending.pop_back();
    const Index left = mesh_.leftOf(a, b);
    if (left == noIndex) continue;
    const Corners first = mesh_.cornersOf(left), second = mesh_.cornersOf(mesh_.leftOf(b, a));
    const Vec3 across = areaVector(first) + areaVector(second);
    const Vec3& tip = mesh_.point(mesh_.after(left, b));
    const double volume = dot(areaVector(second), tip - second[0]) / mesh_.resolution();
    if (4 * volume * volume > dot(across, across) || !mesh_.planFlip(a, b, flip_)) continue;

    const Corners one = mesh_.cornersAfter(flip_, flip_.added[0]);
    const Corners two = mesh_.cornersAfter(flip_, flip_.added[1]);
    const Index c = flip_.added[0][0], d = flip_.added[0][2];
    if (dot(areaVector(one), across) <= 0 || dot(areaVector(two), across) <= 0 ||
        std::min(fatness(one), fatness(two)) <= 1.2 * std::min(fatness(first), fatness(second)) ||
        (isFrozen(a) && isFrozen(b) && (isFrozen(c) || isFrozen(d))) ||
        (rules_.avoidsContact && mesh_.contactsAfter(flip_, 1) > 0)) {
      continue;
    }
    mesh_.apply(flip_);
    flipped_.push_back({c, d});
    pending.insert(pending.end(), {{a, c}, {c, b}, {b, d}, {d, a}});
  }
}

}  // namespace lodestone::decimation
