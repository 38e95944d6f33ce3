#include "core/decimate/handles.hpp"

#include <unordered_map>
#include <utility>

#include "core/geometry/lists.hpp"

namespace lodestone::decimation {
namespace {

/// Whether there is a way from one side of a ring to the other that does not cross it. Both sides
/// are searched in turn, so the work is bounded by the smaller.
bool sidesJoin(const EditableMesh& mesh, const Triangle& ring) {
  constexpr int onRing = 2;
  std::unordered_map<Index, int> sideOf{{ring[0], onRing}, {ring[1], onRing}, {ring[2], onRing}};
  std::array<std::vector<Index>, 2> reached;
  const auto meetsOther = [&](Index vertex, int side) {
    const auto [entry, isNew] = sideOf.emplace(vertex, side);
    if (isNew) reached[side].push_back(vertex);
    return entry->second == 1 - side;
  };
  for (int side = 0; side < 2; ++side) {
    const Index from = ring[side], to = ring[1 - side];
    if (meetsOther(mesh.after(mesh.leftOf(from, to), to), side)) return true;
  }
  for (std::size_t i = 0; i < std::min(reached[0].size(), reached[1].size()); ++i) {
    for (int side = 0; side < 2; ++side) {
      const Index vertex = reached[side][i];
      for (const Index t : mesh.around(vertex)) {
        if (meetsOther(mesh.after(t, vertex), side)) return true;
      }
    }
  }
  return false;
}

std::optional<Edit> planCut(const EditableMesh& mesh, const Triangle& ring) {
  Edit edit{.vertex = mesh.vertexEnd()};
  std::vector<Index> alongRing, rim;
  for (int i = 0; i < 3; ++i) {
    const Index vertex = ring[i], end = ring[(i + 2) % 3];
    alongRing.push_back(mesh.leftOf(vertex, ring[(i + 1) % 3]));
    for (Index next = mesh.after(alongRing.back(), ring[(i + 1) % 3]); next != end;) {
      const Index t = mesh.leftOf(vertex, next);
      const Index last = std::exchange(next, mesh.after(t, next));
      if (next == end) break;
      edit.removed.push_back(t);
      edit.added.push_back({edit.vertex, last, next});
      rim.push_back(last);
    }
  }
  const std::size_t count = rim.size();
  sortUnique(rim);
  if (count < 3 || rim.size() < count || !sidesJoin(mesh, ring)) return std::nullopt;
  edit.removed.insert(edit.removed.end(), alongRing.begin(), alongRing.end());
  edit.added.push_back(ring);

  Vec3 sum = mesh.point(ring[0]) + mesh.point(ring[1]) + mesh.point(ring[2]);
  for (const Index vertex : rim)
    sum = sum + mesh.point(vertex) * (3.0 / static_cast<double>(count));
  edit.position = mesh.rounded(sum * (1.0 / 6));
  return edit;
}

}  // namespace

std::optional<Edit> planCut(const EditableMesh& mesh, Index a, Index b) {
  const Index leftTip = mesh.after(mesh.leftOf(a, b), b),
              rightTip = mesh.after(mesh.leftOf(b, a), a);
  for (const Index t : mesh.around(b)) {
    const Index c = mesh.after(t, b);
    if (c == leftTip || c == rightTip || mesh.leftOf(c, a) == noIndex) continue;
    if (std::optional<Edit> edit = planCut(mesh, Triangle{a, b, c})) return edit;
  }
  return std::nullopt;
}

std::optional<Edit> planRemoval(const EditableMesh& mesh, Index a, Index b) {
  if (mesh.around(a).size() + mesh.around(b).size() != 6 || mesh.triangleCountOfPartAt(a) == 4) {
    return std::nullopt;
  }
  Edit edit{{mesh.around(a).begin(), mesh.around(a).end()}, {}, a, mesh.point(a)};
  edit.removed.insert(edit.removed.end(), mesh.around(b).begin(), mesh.around(b).end());
  sortUnique(edit.removed);
  return edit;
}

}  // namespace lodestone::decimation
