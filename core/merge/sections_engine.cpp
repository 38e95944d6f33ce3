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

/// The pieces that came or went, and so the only places where a sheet can differ.
class Changes {
 public:
  explicit Changes(std::vector<const Piece*> pieces) : pieces_(std::move(pieces)) {
    std::vector<Bounds> boxes;
    boxes.reserve(pieces_.size());
    for (const Piece* piece : pieces_) boxes.push_back(piece->tree.bounds());
    tree_ = BoxTree(boxes);
  }

  bool mayReach(const Scene& scene, Index plane) const {
    bool isReached = false;
    for (const Scene::FaceRef ref : scene.planes[plane].faces) {
      const Piece::Side& face = scene.face(ref);
      const auto isNear = [&](const Bounds& box) {
        return !isReached && box.touches(face.box) && mayTouch(face.plane, box);
      };
      tree_.search(isNear, [&](Index i) {
        isReached = !areApart(*pieces_[i], *scene.pieces[ref.piece].piece, face);
      });
    }
    return isReached;
  }

 private:
  /// Looks for a plane between them: the face's own, or that of one of the piece's.
  static bool areApart(const Piece& piece, const Piece& owner, const Piece::Side& face) {
    constexpr std::size_t mostFacesToTest = 200;
    if (piece.faces.size() > mostFacesToTest) return false;
    const int first = side(face.plane, piece.points.front());
    if (first != 0 && !piece.reaches(face.plane, 0) && !piece.reaches(face.plane, -first))
      return true;
    const auto liesBetween = [&](const Piece::Side& wall) {
      const auto isBeyond = [&](Index p) {
        return side(wall.plane, owner.points[p]) == wall.facing;
      };
      const auto isAllBeyond = [&](const Loop& loop) {
        return std::ranges::all_of(loop, isBeyond);
      };
      return std::ranges::all_of(face.loops, isAllBeyond) &&
             !piece.reaches(wall.plane, wall.facing);
    };
    return std::ranges::any_of(piece.faces, liesBetween);
  }

  std::vector<const Piece*> pieces_;
  BoxTree tree_;
};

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

  std::vector<const Piece*> changed;
  for (const auto& [in, places] : {std::pair(&old, &newTool), std::pair(&scene, &oldTool)}) {
    for (const Scene::PlacedPiece& placed : in->pieces) {
      if ((*places)[placed.tool] == noIndex) changed.push_back(placed.piece);
    }
  }
  const Changes changes(std::move(changed));

  std::vector<Index> newPlane;
  newPlane.reserve(old.planes.size());
  for (const Scene::PlaneEntry& entry : old.planes) {
    newPlane.push_back(scene.indexOf(*entry.plane, entry.part));
  }
  const bool needsRenumbering = movesAny(newPlane) || movesAny(newTool);
  std::vector<bool> isReused(scene.planes.size());
  std::vector<std::size_t> oldSize(scene.planes.size());
  for (Index plane = 0; plane < old.planes.size(); ++plane) {
    const Index now = newPlane[plane];
    if (now == noIndex) continue;
    oldSize[now] = oldSheets[plane].edges.size();
    if (changes.mayReach(old, plane) || changes.mayReach(scene, now)) continue;
    sheets[now] = std::move(oldSheets[plane]);
    if (needsRenumbering) renumber(sheets[now], newPlane, newTool);
    isReused[now] = true;
  }

  std::vector<Index> left;
  for (Index plane = 0; plane < scene.planes.size(); ++plane) {
    if (!isReused[plane]) left.push_back(plane);
  }
  // The largest first, so that no core is left to finish one alone.
  std::stable_sort(left.begin(), left.end(),
                   [&](Index a, Index b) { return oldSize[a] > oldSize[b]; });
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
