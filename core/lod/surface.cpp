#include "core/lod/surface.hpp"

#include "core/base/parallel.hpp"
#include "core/geometry/triangulation.hpp"

namespace lodestone {
namespace {

/// How the borders of the faces in one plane pass a vertex.
struct BorderCount {
  bool isCorner = false;
  int triangles = 0;
};

/// Counts triangles without making them. Sort a triangle's corners from left to right: exactly one
/// is the middle one, and a vertical line through it enters the triangle, either upwards or
/// downwards. Conversely, wherever a face lies straight up or straight down from one of its
/// corners, that direction enters one triangle, whose middle corner this is. So a face has as many
/// triangles as its corners have such directions, however it is triangulated. A square on its tip
/// has two: down from the top and up from the bottom. Ties are broken as if "up" leant a little.
///
/// A vertex is a corner unless every border runs straight through it.
BorderCount bordersAtStar(const Model& model, Index star, const CellMask& solid) {
  struct Border {
    int edges = 0;
    Index arriving = noIndex;
    Index leaving = noIndex;
  };
  std::array<Border, 3> byFacing;
  for (const Index e : model.edgesOfStar[star]) {
    const MergedSet::Edge& edge = model.set->edges[e];
    const int left = model.facing(edge.left, solid);
    const int right = model.facing(edge.right, solid);
    if (left == right) continue;
    for (const int facing : {left, right}) {
      Border& border = byFacing[facing + 1];
      ++border.edges;
      (edge.to == star ? border.arriving : border.leaving) = e;
    }
  }

  BorderCount count;
  for (const int facing : {-1, 1}) {
    const auto& [edges, arriving, leaving] = byFacing[facing + 1];
    if (edges == 0) continue;
    count.isCorner |= edges > 2 || arriving == noIndex || leaving == noIndex ||
                      model.set->edges[arriving].next != leaving;
    count.triangles += model.facing(model.set->stars[star].up, solid) == facing;
    count.triangles += model.facing(model.set->stars[star].down, solid) == facing;
  }
  return count;
}

BorderCount bordersAtVertex(const Model& model, Index vertex, const CellMask& solid) {
  BorderCount all;
  for (const Index star : model.starsOfVertex[vertex]) {
    const BorderCount count = bordersAtStar(model, star, solid);
    all.isCorner |= count.isCorner;
    all.triangles += count.triangles;
  }
  return all;
}

/// All the faces in one plane that face one way.
struct Patch {
  Index plane = 0;
  Index part = 0;
  int facing = 1;
  std::vector<Segment> border;
  std::vector<Triangle> triangles;
};

std::vector<Patch> patchesOf(const Model& model, const CellMask& solid) {
  const MergedSet& set = *model.set;
  std::vector<std::optional<bool>> corners(set.vertices.size());
  const auto isCorner = [&](Index star) {
    std::optional<bool>& known = corners[set.stars[star].vertex];
    if (!known) known = bordersAtVertex(model, set.stars[star].vertex, solid).isCorner;
    return *known;
  };

  std::vector<Patch> patches;
  std::array<Index, 3> current{noIndex, noIndex, noIndex};
  for (const MergedSet::Edge& edge : set.edges) {
    if (model.facing(edge.left, solid) == model.facing(edge.right, solid)) continue;
    if (!isCorner(edge.from)) continue;
    const MergedSet::Edge* last = &edge;
    while (!isCorner(last->to)) last = &set.edges[last->next];

    const Index plane = set.stars[edge.from].plane;
    for (const Index facet : {edge.left, edge.right}) {
      const int facing = model.facing(facet, solid);
      if (facing == 0) continue;
      Index& patch = current[facing + 1];
      if (patch == noIndex || patches[patch].plane != plane) {
        patch = sizeOf(patches);
        patches.push_back({plane, set.facets[facet].part, facing});
      }
      patches[patch].border.push_back({set.stars[edge.from].vertex, set.stars[last->to].vertex});
    }
  }

  const PointSource points{[&](Index vertex) { return set.vertices[vertex]; },
                           [&](Index vertex) { return model.exactVertex(vertex); }};
  parallelFor(patches.size(), [&](std::size_t i) {
    Patch& patch = patches[i];
    patch.triangles = triangulate(patch.border, points, set.planes[patch.plane].axis);
    if (patch.facing > 0) return;
    for (Triangle& triangle : patch.triangles) std::swap(triangle[1], triangle[2]);
  });
  return patches;
}

}  // namespace

int trianglesAt(const Model& model, Index vertex, const CellMask& solid) {
  const BorderCount count = bordersAtVertex(model, vertex, solid);
  return count.isCorner ? count.triangles : 0;
}

std::vector<Mesh> meshesOf(const Model& model, const CellMask& solid) {
  std::vector<Mesh> meshes(model.outline.roots.size());
  std::vector<Index> indexOf(model.set->vertices.size(), noIndex);
  for (const Patch& patch : patchesOf(model, solid)) {
    Mesh& mesh = meshes[patch.part];
    for (Triangle triangle : patch.triangles) {
      for (Index& corner : triangle) {
        if (indexOf[corner] == noIndex) {
          indexOf[corner] = sizeOf(mesh.vertices);
          mesh.vertices.push_back(model.set->vertices[corner]);
        }
        corner = indexOf[corner];
      }
      mesh.triangles.push_back(triangle);
    }
  }
  return meshes;
}

Mesh wholeMeshOf(const Model& model, const CellMask& solid) {
  Mesh whole;
  for (const Mesh& part : meshesOf(model, solid)) whole.append(part);
  return whole;
}

Solid exactSolidOf(const Model& model, const CellMask& solid) {
  Solid exact;
  std::vector<Index> indexOf(model.set->vertices.size(), noIndex);
  for (const Patch& patch : patchesOf(model, solid)) {
    for (const Triangle& triangle : patch.triangles) {
      Loop loop;
      for (const Index corner : triangle) {
        if (indexOf[corner] == noIndex) {
          indexOf[corner] = sizeOf(exact.points);
          exact.points.push_back(model.exactVertex(corner).rational());
        }
        loop.push_back(indexOf[corner]);
      }
      exact.faces.push_back({{std::move(loop)}, patch.plane});
    }
  }
  return exact;
}

}  // namespace lodestone
