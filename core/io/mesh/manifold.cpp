// Half-edge 3t + i of triangle t runs from its corner i to the next. Once every half-edge has a
// twin, walking around a point from twin to twin finds one fan, and each fan gets its own vertex.

#include "core/io/mesh/manifold.hpp"

#include "core/base/error.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone::mesh {
namespace {

Index next(Index halfEdge) {
  return halfEdge % 3 == 2 ? halfEdge - 2 : halfEdge + 1;
}

class Separator {
 public:
  explicit Separator(const Mesh& mesh)
      : mesh_(mesh), twin_(3 * mesh.triangles.size()), vertex_(twin_.size(), noIndex) {}

  Mesh separate() {
    Lists fromLowerEnd(mesh_.vertices.size(), [&](const auto& add) {
      for (Index h = 0; h < twin_.size(); ++h) add(std::min(start(h), start(next(h))), h);
    });
    const auto upperEnd = [&](Index h) { return std::max(start(h), start(next(h))); };
    std::vector<std::span<Index>> crowdedEdges;
    for (Index vertex = 0; vertex < fromLowerEnd.size(); ++vertex) {
      const std::span<Index> all = fromLowerEnd[vertex];
      std::ranges::sort(all, {}, [&](Index h) { return std::pair(upperEnd(h), h); });
      for (auto first = all.begin(), last = first; first != all.end(); first = last) {
        while (last != all.end() && upperEnd(*last) == upperEnd(*first)) ++last;
        if (last - first == 2 && ascends(first[0]) != ascends(first[1])) {
          join(first[0], first[1]);
        } else {
          pairUp(crowdedEdges.emplace_back(first, last));
        }
      }
    }
    for (Index h = 0; h < twin_.size(); ++h) {
      if (vertex_[h] == noIndex) giveFanAVertex(h);
    }
    for (const std::span<Index> halfEdges : crowdedEdges) partDoubledEdges(halfEdges);
    for (std::size_t h = 0; h < vertex_.size(); h += 3) {
      result_.triangles.push_back({vertex_[h], vertex_[h + 1], vertex_[h + 2]});
    }
    return std::move(result_);
  }

 private:
  Index start(Index h) const { return mesh_.triangles[h / 3][h % 3]; }
  const Vec3& point(Index h) const { return mesh_.vertices[start(h)]; }
  bool ascends(Index h) const { return start(h) < start(next(h)); }

  void join(Index a, Index b) {
    twin_[a] = b;
    twin_[b] = a;
  }

  /// Anticlockwise about the ascending edge. A descending face then has its solid after it.
  void sortAroundEdge(std::span<Index> halfEdges) const {
    const Index first = halfEdges.front();
    const Vec3 origin = point(first);
    const Vec3 axis = normalized(point(next(first)) - origin) * (ascends(first) ? 1 : -1);
    const Vec3 v = cross(axis, point(next(next(first))) - origin);
    const Vec3 u = cross(v, axis);
    std::ranges::stable_sort(halfEdges, {}, [&](Index h) {
      const Vec3 wing = point(next(next(h))) - origin;
      return std::atan2(dot(wing, v), dot(wing, u));
    });
  }

  /// Twins are the two faces of one wedge of solid. Matching them like brackets copes with faces
  /// that rounding has pushed through each other.
  void pairUp(std::span<Index> halfEdges) {
    sortAroundEdge(halfEdges);
    std::vector<Index> opened;
    std::vector<Index> closedEarly;
    for (const Index h : halfEdges) {
      if (!ascends(h)) {
        opened.push_back(h);
      } else if (opened.empty()) {
        closedEarly.push_back(h);
      } else {
        join(h, opened.back());
        opened.pop_back();
      }
    }
    if (opened.size() != closedEarly.size()) fail("the surface is not closed");
    for (std::size_t i = 0; i < opened.size(); ++i) join(closedEarly[i], opened.rbegin()[i]);
  }

  void giveFanAVertex(Index first) {
    Index h = first;
    do {
      vertex_[h] = static_cast<Index>(result_.vertices.size());
      h = next(twin_[h]);
    } while (h != first);
    result_.vertices.push_back(point(first));
  }

  /// Two wedges that join up beyond both ends of their edge still share both its vertices. Swapping
  /// their twins cuts the fan at either end in two.
  void partDoubledEdges(std::span<const Index> halfEdges) {
    for (const Index a : halfEdges) {
      for (const Index b : halfEdges) {
        if (a >= b || vertex_[a] != vertex_[b] || vertex_[next(a)] != vertex_[next(b)]) continue;
        const Index twinOfA = twin_[a];
        join(a, twin_[b]);
        join(b, twinOfA);
        giveFanAVertex(b);
        giveFanAVertex(next(b));
      }
    }
  }

  const Mesh& mesh_;
  std::vector<Index> twin_;
  std::vector<Index> vertex_;  ///< Of the result, at the start of each half-edge.
  Mesh result_;
};

}  // namespace

Mesh asManifold(const Mesh& mesh) {
  return Separator(mesh).separate();
}

}  // namespace lodestone::mesh
