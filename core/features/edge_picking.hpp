#pragma once

#include "core/lod/model.hpp"

namespace lodestone {

struct PickedEdge {
  std::size_t part = 0;
  EdgeChoice edge;
  Operation op = Operation::Subtract;  ///< A convex edge is cut; a concave one is filled.
};

/// The sharp edge of the full part that is nearest to a point: what a fillet or chamfer at the end
/// of that part's history needs. Throws an Error if the part has no edge.
PickedEdge pickEdge(const Model& model, const Vec3& near);

}  // namespace lodestone
