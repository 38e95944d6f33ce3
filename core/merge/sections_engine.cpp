#include "core/merge/sections_engine.hpp"

#include <map>

#include "core/base/parallel.hpp"
#include "core/merge/assembly.hpp"
#include "core/merge/sectioning.hpp"

namespace lodestone {
namespace {

/// For each of `from`, its place in `to`, or noIndex. Equal operands are paired off in sequence.
std::vector<Index> matching(const std::vector<Operand>& from, const std::vector<Operand>& to) {
  std::multimap<Operand, Index> free;
  for (Index i = 0; i < to.size(); ++i) free.emplace(to[i], i);
  std::vector<Index> places;
  places.reserve(from.size());
  for (const Operand& operand : from) {
    const auto found = free.lower_bound(operand);
    const bool isMatch = found != free.end() && found->first == operand;
    places.push_back(isMatch ? found->second : noIndex);
    if (isMatch) free.erase(found);
  }
  return places;
}

bool movesAny(const std::vector<Index>& places) {
  for (Index i = 0; i < places.size(); ++i) {
    if (places[i] != i && places[i] != noIndex) return true;
  }
  return false;
}

void renumber(Sheet& sheet, const std::vector<Index>& newPlane, const std::vector<Index>& newTool) {
  for (Sheet::Vertex& vertex : sheet.vertices) {
    if (!vertex.isCorner()) continue;
    for (Index& cutter : vertex.cutters) cutter = newPlane[cutter];
  }
  for (Sheet::Label& label : sheet.labels) {
    for (std::vector<Index>* tools : {&label.above, &label.below}) {
      for (Index& tool : *tools) tool = newTool[tool];
      std::sort(tools->begin(), tools->end());
    }
  }
}

}  // namespace

std::vector<Index> SectionsEngine::reuseSheets(const Scene& scene, std::vector<Sheet>& sheets) {
  const Scene old = std::exchange(scene_, {});
  std::vector<Sheet> oldSheets = std::exchange(sheets_, {});
  const std::vector<Index> newTool = matching(old.operands, scene.operands);
  const std::vector<Index> oldTool = matching(scene.operands, old.operands);

  std::vector<Bounds> changes;
  for (const auto& [in, places] : {std::pair(&old, &newTool), std::pair(&scene, &oldTool)}) {
    for (const Scene::PlacedPiece& placed : in->pieces) {
      if ((*places)[placed.tool] == noIndex) changes.push_back(placed.piece->tree.bounds());
    }
  }
  const BoxTree changed(changes);
  const auto isUntouched = [&](const Scene& in, Index plane) {
    bool touched = false;
    for (const Scene::FaceRef face : in.planes[plane].faces) {
      const auto isNear = [&](const Bounds& box) {
        return box.touches(in.face(face).box) && mayTouch(in.plane(plane), box);
      };
      changed.search(isNear, [&](Index) { touched = true; });
    }
    return !touched;
  };

  std::vector<Index> newPlane;
  newPlane.reserve(old.planes.size());
  for (const Scene::PlaneEntry& entry : old.planes) {
    newPlane.push_back(scene.indexOf(*entry.plane, entry.part));
  }
  const bool needsRenumbering = movesAny(newPlane) || movesAny(newTool);
  std::vector<bool> isReused(scene.planes.size());
  for (Index plane = 0; plane < old.planes.size(); ++plane) {
    const Index now = newPlane[plane];
    if (now == noIndex || !isUntouched(old, plane) || !isUntouched(scene, now)) continue;
    sheets[now] = std::move(oldSheets[plane]);
    if (needsRenumbering) renumber(sheets[now], newPlane, newTool);
    isReused[now] = true;
  }

  std::vector<Index> left;
  for (Index plane = 0; plane < scene.planes.size(); ++plane) {
    if (!isReused[plane]) left.push_back(plane);
  }
  return left;
}

MergedSet SectionsEngine::merge(std::vector<Operand> operands, const Task& task) {
  Scene scene(std::move(operands));
  std::vector<Sheet> sheets(scene.planes.size());
  const std::vector<Index> planes = reuseSheets(scene, sheets);
  parallelFor(
      planes.size(), [&](std::size_t i) { sheets[planes[i]] = sectionedSheet(scene, planes[i]); },
      task, "Merging");

  MergedSet set = assemble(scene, sheets);
  set.engine = Engine::Sections;
  planesSectioned_ = planes.size();
  scene_ = std::move(scene);
  sheets_ = std::move(sheets);
  return set;
}

}  // namespace lodestone
