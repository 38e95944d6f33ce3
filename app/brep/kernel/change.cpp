// Consecutive shapes of a history coincide almost everywhere, which is the slowest and least safe
// input for a Boolean. So the faces that they have in common are set aside first. The rest enclose
// the change by themselves.

#include "app/brep/kernel/change.hpp"

#include <BOPAlgo_MakerVolume.hxx>
#include <BOPTools_AlgoTools.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <IntTools_Context.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_DataMapOfShapeShape.hxx>

#include "app/brep/kernel/partition.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone::brep {
namespace {

constexpr double sameFace = 1e-7;  ///< The relative difference in area and centroid.
constexpr double thinnest = 1e-5;  ///< In millimetres: a thinner cell is the kernel's noise.
// The change must explain the difference in volume, within a share of itself and of the whole.
constexpr double changeSlack = 5e-3;
constexpr double wholeSlack = 1e-5;

struct MeasuredFace {
  TopoDS_Shape face;
  double area = 0;
  Vec3 centroid;

  bool resembles(const MeasuredFace& other) const {
    return std::abs(area - other.area) <= sameFace * area &&
           length(centroid - other.centroid) <= sameFace * std::sqrt(area);
  }
};

std::vector<MeasuredFace> measuredFacesOf(const Solids& solids) {
  std::vector<MeasuredFace> faces;
  const TopoDS_Shape copy = BRepBuilderAPI_Copy(compoundOf(solids)).Shape();
  for (TopExp_Explorer it(copy, TopAbs_FACE); it.More(); it.Next()) {
    GProp_GProps measures;
    BRepGProp::SurfaceProperties(it.Current(), measures);
    faces.push_back({it.Current(), measures.Mass(), vectorOf(measures.CentreOfMass().XYZ())});
  }
  return faces;
}

std::vector<TopoDS_Shape> onlyIn(const std::vector<MeasuredFace>& own,
                                 const std::vector<MeasuredFace>& others) {
  std::vector<TopoDS_Shape> faces;
  for (const MeasuredFace& face : own) {
    const auto isTwin = [&](const MeasuredFace& other) { return face.resembles(other); };
    if (std::none_of(others.begin(), others.end(), isTwin)) faces.push_back(face.face);
  }
  return faces;
}

/// Says which cells lie behind the faces of one of the two shapes.
class Skin {
 public:
  Skin(const std::vector<TopoDS_Shape>& faces, BOPAlgo_MakerVolume& maker)
      : context_(maker.Context()) {
    for (const TopoDS_Shape& face : faces) {
      const TopTools_ListOfShape* pieces = maker.Images().Seek(face);
      if (pieces == nullptr) {
        faceOf_.Bind(face, face);
      } else {
        for (const TopoDS_Shape& piece : *pieces) faceOf_.Bind(piece, face);
      }
    }
  }

  /// Nothing if the cell does not touch it.
  std::optional<bool> holds(const TopoDS_Shape& cell) const {
    for (TopExp_Explorer it(cell, TopAbs_FACE); it.More(); it.Next()) {
      if (const TopoDS_Shape* face = faceOf_.Seek(it.Current())) {
        return !BOPTools_AlgoTools::IsSplitToReverse(it.Current(), *face, context_);
      }
    }
    return std::nullopt;
  }

 private:
  Handle(IntTools_Context) context_;
  TopTools_DataMapOfShapeShape faceOf_;
};

void record(Change& change, const TopoDS_Shape& cell, bool wasThere, bool isThere) {
  if (wasThere == isThere || massOf(cell).volume < thinnest * areaOf(cell)) return;
  (isThere ? change.added : change.removed).push_back(cell);
}

std::optional<Change> fromChangedFaces(const Solids& before, const Solids& after,
                                       double fuzziness) {
  const std::vector<MeasuredFace> oldFaces = measuredFacesOf(before);
  const std::vector<MeasuredFace> newFaces = measuredFacesOf(after);
  const std::vector<TopoDS_Shape> gone = onlyIn(oldFaces, newFaces);
  const std::vector<TopoDS_Shape> come = onlyIn(newFaces, oldFaces);
  if (gone.empty() || come.empty()) return std::nullopt;

  BOPAlgo_MakerVolume maker;
  maker.AddArgument(compoundOf(gone));
  maker.AddArgument(compoundOf(come));
  maker.SetAvoidInternalShapes(true);
  maker.SetFuzzyValue(fuzziness);
  maker.SetRunParallel(true);
  maker.Perform();
  if (maker.HasErrors()) return std::nullopt;

  const Skin oldSkin(gone, maker);
  const Skin newSkin(come, maker);
  Change change;
  for (TopExp_Explorer it(maker.Shape(), TopAbs_SOLID); it.More(); it.Next()) {
    const std::optional<bool> wasThere = oldSkin.holds(it.Current());
    const std::optional<bool> isThere = newSkin.holds(it.Current());
    // A cell with only one skin around it is a whole cavity or lump that came or went.
    record(change, it.Current(), wasThere.value_or(isThere == false),
           isThere.value_or(wasThere == false));
  }
  return change;
}

std::optional<Change> fromWholeShapes(const Solids& before, const Solids& after, double fuzziness) {
  const std::optional<Partition> partition = splitSpace({before, after}, fuzziness);
  if (!partition) return std::nullopt;
  Change change;
  for (Index i = 0; i < partition->cells.size(); ++i) {
    record(change, partition->cells[i].solid, partition->cellsOfTool[0][i],
           partition->cellsOfTool[1][i]);
  }
  return change;
}

bool addsUp(const Change& change, double before, double after) {
  const double added = massOf(change.added).volume;
  const double removed = massOf(change.removed).volume;
  return std::abs(before + added - removed - after) <=
         changeSlack * (added + removed) + wholeSlack * after;
}

}  // namespace

std::optional<Change> changeBetween(const Solids& before, const Solids& after) {
  const double oldVolume = massOf(before).volume;
  const double newVolume = massOf(after).volume;
  for (const double fuzziness : fuzzinesses) {
    auto local = unlessKernelFails([&] { return fromChangedFaces(before, after, fuzziness); });
    const bool isFound = local && !(local->added.empty() && local->removed.empty());
    if (isFound && addsUp(*local, oldVolume, newVolume)) return local;
    if (auto whole = fromWholeShapes(before, after, fuzziness)) return whole;
  }
  return std::nullopt;
}

}  // namespace lodestone::brep
