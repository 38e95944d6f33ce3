#include "core/curved/placed_tools.hpp"

#include "core/geometry/rational.hpp"

namespace lodestone {
namespace {

void addTools(const History& history, const Transform& outer, bool isCutAway,
              std::vector<PlacedTool>& tools) {
  for (const Step& step : history) {
    const Transform placed(step.placement.chain());
    const bool removes = isCutAway != (step.op == Operation::Subtract);
    if (step.isGroup()) {
      addTools(step.steps, placed.then(outer), removes, tools);
      continue;
    }
    PlacedTool& tool = tools.emplace_back(PlacedTool{&step, outer.rounded(), {}, removes});
    for (const MatrixChain& copy :
         step.pattern ? instancesOf(*step.pattern) : std::vector<MatrixChain>(1)) {
      tool.instances.push_back(placed.then(Transform(copy)).then(outer).rounded());
    }
  }
}

}  // namespace

std::vector<PlacedTool> placedToolsOf(const History& history) {
  std::vector<PlacedTool> tools;
  addTools(history, Transform(), false, tools);
  return tools;
}

std::vector<PlacedTool> placedToolsOf(const Document& document) {
  std::vector<PlacedTool> tools;
  for (const Part& part : document.parts) addTools(part.history, Transform(), false, tools);
  return tools;
}

bool hasTrueShape(const Step& step) {
  return !step.brep.empty() && step.round != false && step.shape &&
         std::holds_alternative<Polyhedron>(*step.shape);
}

Mesh facetsOf(const Step& step) {
  const auto& surface = std::get<Polyhedron>(step.shape.value());
  Mesh mesh{surface.points};
  for (const std::vector<Index>& face : surface.faces) {
    // Only the patch over a gap has more than three corners.
    for (std::size_t i = 2; i < face.size(); ++i)
      mesh.triangles.push_back({face[0], face[i - 1], face[i]});
  }
  return mesh;
}

}  // namespace lodestone
