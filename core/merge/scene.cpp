#include "core/merge/scene.hpp"

#include "core/geometry/lists.hpp"

namespace lodestone {

Scene::Scene(std::vector<Operand> tools) : operands(std::move(tools)) {
  std::vector<Bounds> boxes;
  for (Index tool = 0; tool < operands.size(); ++tool) {
    const auto& [body, part] = operands[tool];
    for (const Piece& piece : body->pieces) {
      PlacedPiece placed{&piece, tool, part};
      for (Index f = 0; f < piece.faces.size(); ++f) {
        const Plane& support = piece.faces[f].plane;
        Index index = indexOf(support, part);
        if (index == noIndex) {
          index = sizeOf(planes);
          planes.push_back({&support, part});
          planesByHash_.emplace(PlaneHash()(support) + part, index);
        }
        planes[index].faces.push_back({sizeOf(pieces), f});
        placed.planeOfFace.push_back(index);
      }
      pieces.push_back(std::move(placed));
      boxes.push_back(piece.tree.bounds());
    }
  }
  tree_ = BoxTree(boxes);
}

Index Scene::indexOf(const Plane& wanted, Index part) const {
  for (auto [at, end] = planesByHash_.equal_range(PlaneHash()(wanted) + part); at != end; ++at) {
    if (planes[at->second].part == part && plane(at->second) == wanted) return at->second;
  }
  return noIndex;
}

}  // namespace lodestone
