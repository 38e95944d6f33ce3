#pragma once

// A solid as its faces and the edges between them, which is all that features are looked for in.

#include <TopTools_IndexedMapOfShape.hxx>
#include <deque>
#include <functional>

#include "app/brep/kernel/surfaces.hpp"

namespace lodestone::brep {

/// Numbers of faces, ascending.
using FaceSet = std::vector<Index>;

/// What is worth working out only once for a face, since most outlive each change to their solid.
struct FaceFacts {
  Surface surface;
  double area = 0;
  Vec3 center;
  Bounds box;
  std::vector<Vec3> samples;  ///< Inside it, and along its edges.
};

class FactBook {
 public:
  const FaceFacts& about(const TopoDS_Shape& face);

 private:
  TopTools_IndexedMapOfShape faces_;
  std::deque<FaceFacts> facts_;
};

struct FaceGraph {
  enum class Bend { Convex, Smooth, Concave };

  /// An edge as one of its two faces sees it.
  struct Link {
    Index to = 0;
    TopoDS_Shape edge;
    Bend bend = Bend::Smooth;
    double angle = 0;        ///< Between the two normals.
    TopoDS_Shape innerWire;  ///< Null if the edge is on this face's outline.
    bool isInnerThere = false;
  };

  struct Face : FaceFacts {
    TopoDS_Shape shape;  ///< Facing out of the solid.
    std::vector<Link> links;
  };

  std::vector<Face> faces;
  double size = 0;  ///< The solid's diagonal.
  double area = 0;

  FaceGraph(const TopoDS_Shape& solid, FactBook& book);

  using Passage = std::function<bool(Index from, const Link&)>;
  /// The faces that can be reached from `start` over the links that `passes`.
  FaceSet reach(Index start, const Passage& passes) const;
  /// Such a set for each face that `isSeed`, unless an earlier set holds it.
  std::vector<FaceSet> groups(const std::function<bool(Index)>& isSeed,
                              const Passage& passes) const;

  /// The links that leave a set.
  std::vector<const Link*> borderOf(const FaceSet& set) const;
  Shapes shapesOf(const FaceSet& set) const;
  Bounds boxOf(const FaceSet& set) const;
  double areaOf(const FaceSet& set) const;
};

inline bool holds(const FaceSet& set, Index face) {
  return std::binary_search(set.begin(), set.end(), face);
}

}  // namespace lodestone::brep
