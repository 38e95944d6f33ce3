#include "app/brep/kernel/booleans.hpp"

#include <BOPAlgo_PaveFiller.hxx>
#include <BOPDS_DS.hxx>
#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>

#include "app/brep/kernel/joining.hpp"

namespace lodestone::brep {
namespace {

/// Gluing takes it on trust that no faces cross. If some do, an edge nearly always goes through a
/// face or across another edge.
template <class Meetings>
bool hasCrossing(const Meetings& meetings) {
  return std::any_of(meetings.cbegin(), meetings.cend(), [](const auto& meeting) {
    return meeting.CommonPart().Type() == TopAbs_VERTEX && meeting.HasIndexNew();
  });
}

/// Faces with material on both sides are left in shells of their own.
TopoDS_Shape withoutInnerFaces(const TopoDS_Shape& solid) {
  Shapes shells = subshapesOf(solid, TopAbs_SHELL);
  const auto isInner = [](const TopoDS_Shape& shell) {
    const TopExp_Explorer faces(shell, TopAbs_FACE);
    return !faces.More() || faces.Current().Orientation() == TopAbs_INTERNAL;
  };
  return std::erase_if(shells, isInner) == 0 ? solid : solidWithin(compoundOf(shells));
}

}  // namespace

std::optional<Combined> combine(const Solids& object, Operation op, const Solids& tools,
                                const Method& method) {
  constexpr std::array operations{BOPAlgo_FUSE, BOPAlgo_CUT, BOPAlgo_COMMON};
  BRepAlgoAPI_BooleanOperation boolean;
  boolean.SetOperation(operations[static_cast<int>(op)]);
  boolean.SetArguments(listOf({compoundOf(object)}));
  boolean.SetTools(listOf(tools));
  boolean.SetFuzzyValue(method.fuzziness);
  boolean.SetGlue(method.isGlued ? BOPAlgo_GlueShift : BOPAlgo_GlueOff);
  boolean.SetNonDestructive(true);
  boolean.SetUseOBB(method.isGlued);
  boolean.SetCheckInverted(false);
  boolean.SetRunParallel(true);
  boolean.Build();
  if (boolean.HasErrors()) return std::nullopt;
  BOPDS_DS& findings = *boolean.DSFiller()->PDS();
  if (method.isGlued && (hasCrossing(findings.InterfEF()) || hasCrossing(findings.InterfEE()))) {
    return std::nullopt;
  }

  Combined result;
  for (const TopoDS_Shape& solid : subshapesOf(boolean.Shape(), TopAbs_SOLID)) {
    result.solids.push_back(withoutInnerFaces(solid));
  }
  for (const TopoDS_Shape& tool : tools) {
    const Shapes faces = facesOf(tool);
    result.leftAFace.push_back(std::any_of(
        faces.begin(), faces.end(), [&](const auto& face) { return !boolean.IsDeleted(face); }));
  }
  return result;
}

double Gauge::volumeOf(const Shapes& solids) {
  double volume = 0;
  for (const TopoDS_Shape& solid : solids) {
    for (TopExp_Explorer it(solid, TopAbs_FACE); it.More(); it.Next()) {
      const TopoDS_Face face = TopoDS::Face(it.Current().Oriented(TopAbs_FORWARD));
      if (!volumeUnder_.IsBound(face)) volumeUnder_.Bind(face, volumeUnder(face, center_));
      const TopAbs_Orientation side = it.Current().Orientation();
      volume += volumeUnder_(face) * ((side == TopAbs_FORWARD) - (side == TopAbs_REVERSED));
    }
  }
  return volume;
}

bool Gauge::isSound(const Solids& solids) {
  if (!std::all_of(solids.begin(), solids.end(), isClosed)) return false;
  for (const TopoDS_Shape& face : facesOf(compoundOf(solids))) {
    if (!sound_.Contains(face) && !isValid({face})) return false;
    sound_.Add(face);
  }
  return true;
}

void Gauge::trust(const Shapes& shapes) {
  for (const TopoDS_Shape& face : facesOf(compoundOf(shapes))) sound_.Add(face);
}

}  // namespace lodestone::brep
