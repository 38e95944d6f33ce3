#include <fmt/ranges.h>

#include <sstream>

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/features/tool_maker.hpp"
#include "core/solids/polyhedra.hpp"
#include "tests/bench/bench.hpp"

namespace lodestone::bench {
namespace {

std::string meshJson(const Solid& solid) {
  std::vector<double> coordinates;
  for (const RationalVec3& point : solid.points) {
    for (int axis = 0; axis < 3; ++axis) coordinates.push_back(nearestDouble(point[axis]));
  }
  std::vector<Index> corners;
  for (const Face& face : solid.faces) {
    for (const Face& triangle : trianglesOf(solid, face)) {
      corners.insert(corners.end(), triangle.loops[0].begin(), triangle.loops[0].end());
    }
  }
  return fmt::format(R"({{"points": {}, "triangles": {}}})", coordinates, corners);
}

std::string treeJson(const Outline& outline, const std::vector<Operand>& operands, Index index) {
  const Outline::Node& node = outline.nodes[index];
  std::vector<std::string> items;
  if (node.isGroup) {
    for (const Index child : node.children) items.push_back(treeJson(outline, operands, child));
    return fmt::format(R"({{"op": "{}", "steps": [{}]}})", nameOf(node.op), join(items));
  }
  for (const Solid& solid : operands[node.firstTool].body->solids) items.push_back(meshJson(solid));
  return fmt::format(R"({{"op": "{}", "feature": {}, "meshes": [{}]}})", nameOf(node.op),
                     outline.tools[node.firstTool].feature, join(items));
}

}  // namespace

ManifoldTimes timeManifold(const Document& document, const Order& order) {
  const Outline outline(document);
  const TemporaryFolder folder;
  const std::string model = folder.path() / "model.json";
  writeFile(model, fmt::format(
                       R"({{"order": {}, "tree": {}}})", order,
                       treeJson(outline, ToolMaker().operandsOf(document), outline.roots.front())));
  ManifoldTimes times;
  std::istringstream(outputOf("node", {LODESTONE_MANIFOLD, model})) >> times.volume >> times.once >>
      times.everyLevel >> times.wasCutShort;
  return times;
}

}  // namespace lodestone::bench
