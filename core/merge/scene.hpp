#pragma once

#include <unordered_map>
#include <vector>

#include "core/merge/body.hpp"

namespace lodestone {

/// The operands of a merge, with their faces gathered by plane. Each part has planes of its own.
class Scene {
 public:
  struct PlacedPiece {
    const Piece* piece = nullptr;
    Index tool = 0;
    Index part = 0;
    std::vector<Index> planeOfFace;
  };

  struct FaceRef {
    Index piece = 0;
    Index face = 0;
    friend auto operator<=>(const FaceRef&, const FaceRef&) = default;
  };

  struct PlaneEntry {
    const Plane* plane = nullptr;
    Index part = 0;
    std::vector<FaceRef> faces;
  };

  Scene() = default;
  explicit Scene(std::vector<Operand> tools);

  const Plane& plane(Index index) const { return *planes[index].plane; }
  const Piece::Side& face(FaceRef ref) const { return pieces[ref.piece].piece->faces[ref.face]; }
  /// noIndex if no face of the part lies in the plane.
  Index indexOf(const Plane& plane, Index part) const;

  /// Visits the index of each piece of a part whose box touches `box`.
  template <class Visit>
  void forEachPieceNear(const Bounds& box, Index part, const Visit& visit) const {
    tree_.forEachTouching(box, [&](Index piece) {
      if (pieces[piece].part == part) visit(piece);
    });
  }

  std::vector<Operand> operands;
  std::vector<PlacedPiece> pieces;
  std::vector<PlaneEntry> planes;  ///< In order of first use.

 private:
  BoxTree tree_;
  std::unordered_multimap<std::size_t, Index> planesByHash_;
};

}  // namespace lodestone
