#include "app/brep/kernel/partition.hpp"

#include <BOPAlgo_Builder.hxx>
#include <BOPTools_AlgoTools.hxx>
#include <IntTools_Context.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <map>

#include "app/brep/kernel/joining.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone::brep {
namespace {

/// How far a solid's cells may miss its volume: the quadrature is no better on splines.
constexpr double volumeSlack = 1e-3;

/// Numbers cells and faces as they come. Cells with the same walls are the same cell.
class Collector {
 public:
  /// Returns the volume of the pieces.
  double addToTool(Index tool, const Solids& pieces, bool isWeighed = true) {
    double volume = 0;
    cellsOfTool_.resize(std::max<std::size_t>(cellsOfTool_.size(), tool + 1));
    for (const TopoDS_Shape& piece : pieces) {
      cellsOfTool_[tool].push_back(cellOf(piece, isWeighed));
      volume += partition_.cells[cellsOfTool_[tool].back()].mass.volume;
    }
    return volume;
  }

  Partition finish() {
    for (int i = 1; i <= faces_.Extent(); ++i) {
      partition_.faces.push_back(withoutLooseVertices(faces_(i).Oriented(TopAbs_FORWARD)));
    }
    for (const std::vector<Index>& list : cellsOfTool_) {
      Cells& chosen = partition_.cellsOfTool.emplace_back(partition_.cells.size());
      for (const Index cell : list) chosen[cell] = true;
    }
    return std::move(partition_);
  }

 private:
  Index cellOf(const TopoDS_Shape& solid, bool isWeighed) {
    std::vector<Partition::Wall> walls;
    for (TopExp_Explorer it(solid, TopAbs_FACE); it.More(); it.Next()) {
      const TopAbs_Orientation side = it.Current().Orientation();
      if (side != TopAbs_FORWARD && side != TopAbs_REVERSED) continue;
      walls.emplace_back(faces_.Add(it.Current()) - 1, side == TopAbs_REVERSED);
    }
    std::sort(walls.begin(), walls.end());
    const auto [entry, isNew] = cellWith_.emplace(walls, sizeOf(partition_.cells));
    if (isNew) partition_.cells.push_back({solid, walls, isWeighed ? massOf(solid) : Mass()});
    return entry->second;
  }

  Partition partition_;
  TopTools_IndexedMapOfShape faces_;
  std::map<std::vector<Partition::Wall>, Index> cellWith_;
  std::vector<std::vector<Index>> cellsOfTool_;
};

/// Two cells on one side of a face overlap: the kernel has missed an intersection.
bool hasOverlaps(const Partition& partition) {
  std::vector<Partition::Wall> walls;
  for (const Partition::Cell& cell : partition.cells) {
    walls.insert(walls.end(), cell.walls.begin(), cell.walls.end());
  }
  std::sort(walls.begin(), walls.end());
  return std::adjacent_find(walls.begin(), walls.end()) != walls.end();
}

std::optional<Partition> generalFuse(const std::vector<Solids>& tools, double fuzziness) {
  BOPAlgo_Builder fuse;
  std::vector<Solids> copies;
  for (const Solids& tool : tools) {
    for (const TopoDS_Shape& solid : copies.emplace_back(copyOf(tool))) fuse.AddArgument(solid);
  }
  if (fuse.Arguments().Extent() == 1) return withoutSplitting(tools.front());
  fuse.SetFuzzyValue(fuzziness);
  fuse.SetUseOBB(true);
  fuse.SetRunParallel(true);
  fuse.Perform();
  if (fuse.HasErrors()) return std::nullopt;

  Collector collector;
  for (Index tool = 0; tool < tools.size(); ++tool) {
    for (Index i = 0; i < copies[tool].size(); ++i) {
      const TopTools_ListOfShape& images = fuse.Modified(copies[tool][i]);
      Solids pieces(images.begin(), images.end());
      if (pieces.empty()) pieces = {copies[tool][i]};
      const double expected = massOf(tools[tool][i]).volume;
      const double found = collector.addToTool(tool, pieces);
      if (!(std::abs(found - expected) <= volumeSlack * expected)) return std::nullopt;
    }
  }
  Partition partition = collector.finish();
  if (hasOverlaps(partition)) return std::nullopt;
  return partition;
}

}  // namespace

Mass Partition::massOf(const Cells& chosen) const {
  Mass sum;
  for (Index cell = 0; cell < cells.size(); ++cell) {
    if (chosen[cell]) sum += cells[cell].mass;
  }
  return sum;
}

std::vector<Partition::Wall> Partition::boundaryOf(const Cells& chosen) const {
  std::vector<int> balance(faces.size());
  for (Index cell = 0; cell < cells.size(); ++cell) {
    if (!chosen[cell]) continue;
    for (const auto& [face, isReversed] : cells[cell].walls) balance[face] += isReversed ? -1 : 1;
  }
  std::vector<Wall> boundary;
  for (Index face = 0; face < faces.size(); ++face) {
    if (balance[face] != 0) boundary.emplace_back(face, balance[face] < 0);
  }
  return boundary;
}

std::optional<Partition> splitSpace(const std::vector<Solids>& tools, double fuzziness) {
  return unlessKernelFails([&] { return generalFuse(tools, fuzziness); });
}

std::optional<Partition> imprint(const std::vector<Solids>& tools, double fuzziness) {
  BOPAlgo_Builder fuse;
  std::vector<Solids> copies;
  for (const Solids& tool : tools) {
    for (const TopoDS_Shape& solid : copies.emplace_back(copyOf(tool))) {
      fuse.AddArgument(compoundOf(facesOf(solid)));
    }
  }
  if (fuse.Arguments().Extent() == 1) return withoutSplitting(tools.front());
  fuse.SetFuzzyValue(fuzziness);
  fuse.SetUseOBB(true);
  fuse.SetRunParallel(true);
  fuse.SetGlue(BOPAlgo_GlueShift);
  fuse.Perform();
  if (fuse.HasErrors()) return std::nullopt;

  Collector collector;
  for (Index tool = 0; tool < tools.size(); ++tool) {
    for (const TopoDS_Shape& solid : copies[tool]) {
      Shapes walls;
      for (const TopoDS_Shape& face : facesOf(solid)) {
        const TopTools_ListOfShape& images = fuse.Modified(face);
        if (images.IsEmpty()) walls.push_back(face);
        for (const TopoDS_Shape& piece : images) {
          const bool isFlipped = BOPTools_AlgoTools::IsSplitToReverse(piece, face, fuse.Context());
          walls.push_back(isFlipped ? piece.Reversed() : piece);
        }
      }
      collector.addToTool(tool, {compoundOf(walls)}, false);
    }
  }
  return collector.finish();
}

Partition withoutSplitting(const Solids& tool) {
  Collector collector;
  collector.addToTool(0, copyOf(tool));
  return collector.finish();
}

}  // namespace lodestone::brep
