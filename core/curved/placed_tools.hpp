#pragma once

#include <vector>

#include "core/geometry/mesh.hpp"
#include "core/model/document.hpp"

namespace lodestone {

/// A step with a shape, and where it stands.
struct PlacedTool {
  const Step* step = nullptr;
  Matrix outer = identityMatrix;  ///< From its list's coordinates.
  std::vector<Matrix> instances;  ///< From its own coordinates, for each instance of its pattern.
  bool removes = false;           ///< The material is outside it.
};

/// In the sequence of an outline's tools. They point into what they are made from.
std::vector<PlacedTool> placedToolsOf(const History& history);
std::vector<PlacedTool> placedToolsOf(const Document& document);

/// Whether the step's polyhedron stands for the true shape that it carries.
bool hasTrueShape(const Step& step);

/// The facets of such a step, in its own coordinates.
Mesh facetsOf(const Step& step);

}  // namespace lodestone
