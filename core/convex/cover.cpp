#include "core/convex/cover.hpp"

#include "core/lod/meters.hpp"
#include "core/lod/surface.hpp"
#include "core/merge/sections_engine.hpp"

namespace lodestone::convex {
namespace {

/// With the very numbers of the mesh, not the decimals nearest to them.
Solid exactly(const Mesh& mesh) {
  Solid solid;
  for (const auto& [x, y, z] : mesh.vertices) solid.points.push_back({x, y, z});
  for (const auto& [a, b, c] : mesh.triangles) solid.faces.push_back({{{a, b, c}}});
  return solid;
}

CellMask cellsOfPart(const Model& model, CellMask cells, Index part) {
  for (Index cell = 1; cell < cells.size(); ++cell) {
    if (model.outline.tools[model.set->cells[cell].tools.front()].part != part) cells[cell] = 0;
  }
  return cells;
}

}  // namespace

Cover coverOf(const Model& model, const CellMask& level, const std::vector<ConvexPiece>& pieces,
              double scale, const Task& task) {
  // Each part has a tool for its pieces, one for its level, and one for the full part if need be.
  const Index partCount = sizeOf(model.outline.roots);
  const Index toolsInAPart = level == model.fullPart ? 2 : 3;
  const Transform toFile(scaling({scale, scale, scale}));
  Document skeleton;
  std::vector<Operand> operands;
  for (Index part = 0; part < partCount; ++part) {
    std::vector<Tool> tools(1);
    for (const ConvexPiece& piece : pieces) {
      if (piece.part == part) tools[0].push_back(exactly(piece.hull));
    }
    for (const CellMask* cells : {&level, &model.fullPart}) {
      if (tools.size() == toolsInAPart) break;
      tools.push_back({exactSolidOf(model, cellsOfPart(model, *cells, part)).transformed(toFile)});
    }
    skeleton.parts.push_back({.history = History(tools.size(), Step{.shape = Box{}})});
    for (Tool& tool : tools)
      operands.push_back({std::make_shared<const Body>(std::move(tool)), part});
  }
  const Model overlay(Outline(skeleton),
                      std::make_shared<const MergedSet>(SectionsEngine().merge(
                          std::move(operands), {.isCancelled = task.isCancelled})));

  std::array<CellMask, 3> inside;
  inside.fill(CellMask(overlay.set->cells.size()));
  for (Index tool = 0; tool < overlay.outline.tools.size(); ++tool) {
    for (const Index cell : overlay.cellsOfTool[tool]) inside[tool % toolsInAPart][cell] = 1;
  }
  const CellMask &inPieces = inside[0], &inLevel = inside[1], &inFull = inside[toolsInAPart - 1];

  Cover cover;
  for (Mesh& gap : meshesOf(overlay, without(inLevel, inPieces)))
    cover.uncovered.push_back(std::move(gap.vertices));
  if (!cover.isComplete()) return cover;
  for (const Mesh& part : meshesOf(overlay, inPieces)) cover.surface.append(part);
  cover.excess = overlay.volumeOf(without(inPieces, inLevel)) / overlay.volumeOf(inLevel);
  PieceMeter solids(overlay);
  solids.update(cellsOf(inPieces));
  const CellMask missing = without(inFull, inPieces);
  const double difference = overlay.volumeOf(missing) + overlay.volumeOf(without(inPieces, inFull));
  cover.measures = {.volume = overlay.volumeOf(inPieces),
                    .error = isEmpty(inFull) ? 1 : difference / overlay.volumeOf(inFull),
                    .encloses = isEmpty(missing),
                    .isEmpty = false,
                    .area = cover.surface.area(),
                    .pieces = solids.pieces(),
                    .voids = solids.voids()};
  return cover;
}

}  // namespace lodestone::convex
