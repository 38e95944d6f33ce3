// Four faults, each looked for only once the one before it is gone:
//
// A face that is listed twice leaves its edges with an odd number of faces.
// So does a seam. The ends of such edges are joined to other such ends, and then put into other
// such edges, within a reach that grows until the surface closes.
// A flipped face runs along an edge the same way as its neighbour. That splits each sheet of faces
// into two camps, and the one with less area gives way.
// A flipped shell has a negative volume though no other shell surrounds it, so it is no cavity.

#include "core/solids/mending.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "core/geometry/box_tree.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone {
namespace {

struct EdgeUse {
  Segment ends;  ///< Ascending.
  Index face = 0;
  bool isForwards = false;
};
using Uses = std::span<const EdgeUse>;

/// The uses of each edge, side by side.
class EdgeTable {
 public:
  explicit EdgeTable(const Polyhedron& surface) {
    for (Index f = 0; f < surface.faces.size(); ++f) {
      const std::vector<Index>& face = surface.faces[f];
      for (std::size_t i = 0; i < face.size(); ++i) {
        const Index a = face[i], b = face[(i + 1) % face.size()];
        uses_.push_back({{std::min(a, b), std::max(a, b)}, f, a < b});
      }
    }
    std::sort(uses_.begin(), uses_.end(), [](auto& a, auto& b) { return a.ends < b.ends; });
  }

  template <class Visit>
  void forEachEdge(const Visit& visit) const {
    for (std::size_t first = 0, end = 0; first < uses_.size(); first = end) {
      while (end < uses_.size() && uses_[end].ends == uses_[first].ends) ++end;
      visit(Uses(uses_).subspan(first, end - first));
    }
  }

  std::vector<EdgeUse> openEdges() const {
    std::vector<EdgeUse> open;
    forEachEdge([&](Uses uses) {
      if (uses.size() % 2 != 0) open.push_back(uses.front());
    });
    return open;
  }

  bool isBalanced() const {
    bool balanced = true;
    forEachEdge([&](Uses uses) {
      balanced &= 2 * std::ranges::count(uses, true, &EdgeUse::isForwards) == std::ssize(uses);
    });
    return balanced;
  }

 private:
  std::vector<EdgeUse> uses_;
};

/// Makes the points of each set one, and drops the faces that collapse.
void unitePoints(Polyhedron& surface, DisjointSets& same) {
  for (std::vector<Index>& face : surface.faces) {
    for (Index& corner : face) corner = same.find(corner);
    face.erase(std::unique(face.begin(), face.end()), face.end());
    if (face.size() > 1 && face.front() == face.back()) face.pop_back();
  }
  std::erase_if(surface.faces, [](const auto& face) { return face.size() < 3; });
}

void weldEqualPoints(Polyhedron& surface) {
  const std::vector<Vec3>& points = surface.points;
  std::vector<Index> sorted(points.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::sort(sorted.begin(), sorted.end(), [&](Index a, Index b) { return points[a] < points[b]; });
  DisjointSets same(points.size());
  for (std::size_t i = 1; i < sorted.size(); ++i) {
    if (points[sorted[i - 1]] == points[sorted[i]]) same.unite(sorted[i - 1], sorted[i]);
  }
  unitePoints(surface, same);
}

/// Returns how many it dropped. Overlapping shells may share a face, but leave no edge open.
std::size_t dropRepeatedFaces(Polyhedron& surface, const EdgeTable& edges) {
  std::vector<bool> isAtOpenEdge(surface.faces.size());
  edges.forEachEdge([&](Uses uses) {
    if (uses.size() % 2 == 0) return;
    for (const EdgeUse& use : uses) isAtOpenEdge[use.face] = true;
  });
  std::set<std::vector<Index>> seen;
  for (Index f = 0; f < surface.faces.size(); ++f) {
    if (!isAtOpenEdge[f]) continue;
    std::vector<Index> cycle = surface.faces[f];
    std::rotate(cycle.begin(), std::ranges::min_element(cycle), cycle.end());
    if (!seen.insert(std::move(cycle)).second) surface.faces[f].clear();
  }
  return std::erase_if(surface.faces, [](const auto& face) { return face.empty(); });
}

void closeSeams(Polyhedron& surface, double reach) {
  const std::vector<Vec3>& points = surface.points;
  const auto around = [&](Index point) {
    const Vec3 margin{reach, reach, reach};
    return Bounds{points[point] - margin, points[point] + margin};
  };
  std::vector<Index> rim;
  for (const EdgeUse& edge : EdgeTable(surface).openEdges()) {
    rim.insert(rim.end(), edge.ends.begin(), edge.ends.end());
  }
  sortUnique(rim);
  std::vector<Bounds> spots(rim.size());
  for (std::size_t i = 0; i < rim.size(); ++i) spots[i].include(points[rim[i]]);
  const BoxTree tree(spots);

  DisjointSets same(points.size());
  for (const Index point : rim) {
    tree.forEachTouching(around(point), [&](Index other) { same.unite(point, rim[other]); });
  }
  unitePoints(surface, same);

  for (const EdgeUse& edge : EdgeTable(surface).openEdges()) {
    const Index from = edge.ends[!edge.isForwards], to = edge.ends[edge.isForwards];
    std::vector<Index>& face = surface.faces[edge.face];
    const Vec3 span = points[to] - points[from];
    Bounds box = around(from);
    box.include(around(to));
    std::map<double, Index> onEdge;
    tree.forEachTouching(box, [&](Index other) {
      const Index point = same.find(rim[other]);
      const Vec3 offset = points[point] - points[from];
      const double share = dot(offset, span) / dot(span, span);
      if (share > 0 && share < 1 && length(offset - span * share) <= reach &&
          std::ranges::find(face, point) == face.end()) {
        onEdge[share] = point;
      }
    });
    std::size_t at = 0;
    while (at < face.size() && (face[at] != from || face[(at + 1) % face.size()] != to)) ++at;
    if (at == face.size()) continue;
    for (const auto& entry : onEdge)
      face.insert(face.begin() + static_cast<long>(++at), entry.second);
  }
}

template <class Visit>
void forEachTriangle(const Polyhedron& surface, Index f, const Visit& visit) {
  const std::vector<Index>& face = surface.faces[f];
  for (std::size_t i = 2; i < face.size(); ++i) {
    visit(surface.points[face[0]], surface.points[face[i - 1]], surface.points[face[i]]);
  }
}

/// Returns how many faces it turned.
int turnFaces(Polyhedron& surface, const EdgeTable& edges) {
  // Member 2f is face f as it is, and 2f + 1 is the same face turned round.
  DisjointSets agreeing(2 * surface.faces.size());
  edges.forEachEdge([&](Uses uses) {
    if (uses.size() != 2) return;
    const Index clash = uses[0].isForwards == uses[1].isForwards ? 1 : 0;
    agreeing.unite(2 * uses[0].face, 2 * uses[1].face + clash);
    agreeing.unite(2 * uses[0].face + 1, 2 * uses[1].face + 1 - clash);
  });
  std::vector<double> areaOfCamp(2 * surface.faces.size());
  for (Index f = 0; f < surface.faces.size(); ++f) {
    forEachTriangle(surface, f, [&](const Vec3& a, const Vec3& b, const Vec3& c) {
      areaOfCamp[agreeing.find(2 * f)] += length(cross(b - a, c - a));
    });
  }
  const auto strength = [&](Index member) {
    return std::pair(areaOfCamp[agreeing.find(member)], agreeing.find(member));
  };
  int turned = 0;
  for (Index f = 0; f < surface.faces.size(); ++f) {
    if (strength(2 * f) >= strength(2 * f + 1)) continue;
    std::ranges::reverse(surface.faces[f]);
    ++turned;
  }
  return turned;
}

struct Shell {
  std::vector<Index> faces;
  Bounds bounds;
  double volume = 0;
};

std::vector<Shell> closedShellsOf(const Polyhedron& surface, const EdgeTable& edges) {
  DisjointSets connected(surface.faces.size());
  edges.forEachEdge([&](Uses uses) {
    for (const EdgeUse& use : uses) connected.unite(use.face, uses.front().face);
  });
  std::vector<Shell> shells;
  std::vector<Index> shellOf(surface.faces.size());
  for (Index f = 0; f < surface.faces.size(); ++f) {
    const Index first = connected.find(f);
    shellOf[f] = first == f ? sizeOf(shells) : shellOf[first];
    Shell& shell = first == f ? shells.emplace_back() : shells[shellOf[f]];
    shell.faces.push_back(f);
    for (const Index corner : surface.faces[f]) shell.bounds.include(surface.points[corner]);
    const Vec3& apex = surface.points[surface.faces[first][0]];
    forEachTriangle(surface, f, [&](const Vec3& a, const Vec3& b, const Vec3& c) {
      shell.volume += dot(a - apex, cross(b - apex, c - apex));
    });
  }
  return shells;
}

/// By the solid angle that `outer` fills, seen from a few faces of `inner`.
bool surrounds(const Polyhedron& surface, const Shell& outer, const Shell& inner) {
  Bounds both = outer.bounds;
  both.include(inner.bounds);
  if (both != outer.bounds || std::abs(outer.volume) <= std::abs(inner.volume)) return false;
  constexpr std::size_t samples = 3;
  for (std::size_t i = 0; i < samples; ++i) {
    const std::vector<Index>& face = surface.faces[inner.faces[i * inner.faces.size() / samples]];
    const Vec3 eye = (surface.points[face[0]] + surface.points[face[1]]) * 0.5;
    double halfAngles = 0;
    for (const Index f : outer.faces) {
      forEachTriangle(surface, f, [&](const Vec3& p, const Vec3& q, const Vec3& r) {
        const Vec3 a = normalized(p - eye), b = normalized(q - eye), c = normalized(r - eye);
        halfAngles += std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
      });
    }
    if (std::abs(halfAngles) > 4) return true;  // They add up to 2π inside, and 0 outside.
  }
  return false;
}

/// Returns how many outermost shells it turned, each with all that is inside it.
int turnShells(Polyhedron& surface, const EdgeTable& edges) {
  std::vector<Shell> shells = closedShellsOf(surface, edges);
  std::ranges::stable_sort(shells, std::greater(), [](auto& s) { return std::abs(s.volume); });
  const auto isFlipped = [](const Shell& shell) { return shell.volume < 0; };
  if (std::ranges::none_of(shells, isFlipped) || std::ranges::all_of(shells, isFlipped)) return 0;

  std::vector<const Shell*> outermost, toTurn;
  for (const Shell& shell : shells) {
    const auto outer = std::ranges::find_if(
        outermost, [&](const Shell* other) { return surrounds(surface, *other, shell); });
    if (isFlipped(outer == outermost.end() ? *outermost.emplace_back(&shell) : **outer)) {
      toTurn.push_back(&shell);
    }
  }
  if (toTurn.size() == shells.size()) return 0;  // Wholly inside out, which is allowed.
  for (const Shell* shell : toTurn) {
    for (const Index f : shell->faces) std::ranges::reverse(surface.faces[f]);
  }
  return static_cast<int>(std::ranges::count_if(outermost, [&](auto* s) { return isFlipped(*s); }));
}

}  // namespace

Polyhedron mended(Polyhedron surface, const Task& task) {
  Polyhedron work = surface;
  weldEqualPoints(work);
  EdgeTable edges(work);
  std::vector<std::string> repairs;

  if (const std::size_t repeats = dropRepeatedFaces(work, edges); repeats > 0) {
    edges = EdgeTable(work);
    repairs.push_back(repeats == 1
                          ? "left out a face that was listed twice"
                          : fmt::format("left out {} faces that were listed twice", repeats));
  }

  Bounds bounds;
  for (const Vec3& point : work.points) bounds.include(point);
  // Six digits are worth less far from the origin.
  const double size = length(bounds.size()) + 0.2 * length(bounds.center());
  double reach = 0;
  for (const double share : {1e-8, 1e-6, 1e-5, 1e-4}) {
    if (edges.openEdges().empty()) break;
    task.stopIfCancelled();
    reach = share * size;
    closeSeams(work, reach);
    edges = EdgeTable(work);
  }
  if (reach > 0) repairs.push_back(fmt::format("closed a seam less than {:.1g} wide", reach));
  if (!edges.isBalanced()) {
    const int turned = turnFaces(work, edges);
    edges = EdgeTable(work);
    if (!edges.isBalanced()) return surface;
    repairs.push_back(
        fmt::format("turned round {} wound the wrong way",
                    turned == 1 ? "a face that was" : fmt::format("{} faces that were", turned)));
  }
  if (const int turned = turnShells(work, edges); turned > 0) {
    repairs.push_back(fmt::format("turned round {} inside out",
                                  turned == 1
                                      ? "a separate shell that was"
                                      : fmt::format("{} separate shells that were", turned)));
  }
  if (repairs.empty() || work.faces.empty()) return surface;
  for (const std::string& repair : repairs) task.warn(repair);
  return work;
}

}  // namespace lodestone
