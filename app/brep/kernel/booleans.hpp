#pragma once

// Booleans, and the means to check each one cheaply, since none can be trusted.

#include <TopTools_DataMapOfShapeReal.hxx>
#include <TopTools_MapOfShape.hxx>
#include <optional>

#include "app/brep/kernel/solids.hpp"
#include "core/model/document.hpp"

namespace lodestone::brep {

struct Method {
  double fuzziness = 0;  ///< Gaps up to this wide are closed.
  /// The faces only touch or lie on each other. They are then not intersected, which is quick, and
  /// safe where they are tangent.
  bool isGlued = false;
};

struct Combined {
  Solids solids;
  std::vector<bool> leftAFace;  ///< For each solid of the tools.
};

/// Leaves its input as it was, and shares the faces that it did not touch. The solids of `object`
/// must not overlap. Nothing if Open CASCADE reports a failure.
std::optional<Combined> combine(const Solids& object, Operation op, const Solids& tools,
                                const Method& method);

/// Measures and checks solids that have most faces in common, working on each face only once.
class Gauge {
 public:
  /// Volumes are most precise near `center`.
  explicit Gauge(const Vec3& center) : center_(center) {}

  double volumeOf(const Shapes& solids);
  /// Whether the solids are closed, and each face that was not seen before is valid.
  bool isSound(const Solids& solids);
  /// Takes these faces as they are.
  void trust(const Shapes& shapes);

 private:
  Vec3 center_;
  TopTools_DataMapOfShapeReal volumeUnder_;
  TopTools_MapOfShape sound_;
};

}  // namespace lodestone::brep
