#include "app/brep/history/chain.hpp"

#include <IntTools_Context.hxx>
#include <TopoDS.hxx>

#include "app/brep/kernel/surfaces.hpp"
#include "core/geometry/box_tree.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone::brep {

std::vector<Solids> numberToolsAndRunOuts(Stages& stages) {
  std::vector<Solids> tools;
  for (Stage& stage : stages) {
    for (Stage::Tool& tool : stage.tools) {
      tool.number = sizeOf(tools);
      tools.push_back(tool.solids);
      if (!tool.runOut.empty()) tools.push_back(tool.runOut);
    }
  }
  return tools;
}

Chain::Chain(const Partition& partition)
    : partition_(partition),
      counts_(partition.faces.size()),
      peelAt_(partition.faces.size(), noIndex) {}

void Chain::add(const Stage& stage) {
  for (const Stage::Tool& tool : stage.tools) {
    const int sign = tool.op == Operation::Add ? 1 : -1;
    add(tool.number, sign, tool.peel);
    if (!tool.runOut.empty()) add(tool.number + 1, -sign, tool.peel);
  }
}

void Chain::add(Index tool, int sign, Index peel) {
  for (const auto& [face, isReversed] : partition_.boundaryOf(partition_.cellsOfTool[tool])) {
    counts_[face] += isReversed ? -sign : sign;
    peelAt_[face] = std::min(peelAt_[face], peel);
  }
}

std::vector<Partition::Wall> Chain::walls() const {
  std::vector<Partition::Wall> all;
  for (Index face = 0; face < counts_.size(); ++face) {
    all.insert(all.end(), std::abs(counts_[face]), {face, counts_[face] < 0});
  }
  return all;
}

std::vector<Index> Chain::peelsWithLeftovers(double noise) const {
  const std::vector<Partition::Wall> all = walls();
  std::vector<Bounds> boxes;
  boxes.reserve(all.size());
  for (const auto& [face, isReversed] : all) {
    boxes.push_back(widened(boundsOf({partition_.faces[face]}), noise));
  }
  const BoxTree tree(boxes);
  const Handle(IntTools_Context) context = new IntTools_Context;

  std::vector<Index> peels;
  for (Index i = 0; i < all.size(); ++i) {
    const std::vector<Vec3> points = pointsIn(partition_.faces[all[i].first], 2);
    if (points.empty()) continue;
    tree.forEachTouching({points[0], points[0]}, [&](Index other) {
      const TopoDS_Face& face = TopoDS::Face(partition_.faces[all[other].first]);
      const auto isOnIt = [&](const Vec3& point) {
        return context->IsValidPointForFace(xyzOf(point), face, noise);
      };
      if (other == i || !std::ranges::all_of(points, isOnIt)) return;
      peels.push_back(std::min(peelAt_[all[i].first], peelAt_[all[other].first]));
    });
  }
  sortUnique(peels);
  std::erase(peels, noIndex);
  return peels;
}

}  // namespace lodestone::brep
