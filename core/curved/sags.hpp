#pragma once

// A facet is a chord of the true surface, which sags away from it between its corners.

#include <vector>

#include "core/geometry/mesh.hpp"
#include "core/model/document.hpp"
#include "core/solids/solid.hpp"

namespace lodestone {

/// How the true surface lies below and above a facet, along its outward normal.
struct Sag {
  struct Peak {
    double height = 0;  ///< A bound. It is negative below the facet.
    Vec3 witness;       ///< A point on the true surface, or between that and the facet.
  };

  Corners facet;
  Peak below;
  Peak above;

  bool isFlat() const { return below.height == above.height; }
};

/// Whether a shape from the catalogue stands for a curved solid.
bool isRoundShape(const Step& feature);

/// Of those faces of such a shape's solid, in its own coordinates, that stand for curved ones. For
/// a fillet that is only its curve across the edge.
std::vector<Sag> sagsOf(const Step& feature, const Solid& solid);

/// The triangles of a face, in doubles.
std::vector<Corners> facetsOf(const Solid& solid, const Face& face);

}  // namespace lodestone
