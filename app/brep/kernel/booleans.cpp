#include "app/brep/kernel/booleans.hpp"

#include <BOPAlgo_BuilderSolid.hxx>
#include <BOPAlgo_PaveFiller.hxx>
#include <BOPDS_DS.hxx>
#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepGProp_Domain.hxx>
#include <BRepGProp_Face.hxx>
#include <BRepGProp_Vinert.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

namespace lodestone::brep {
namespace {

TopTools_ListOfShape listOf(const Shapes& shapes) {
  TopTools_ListOfShape list;
  for (const TopoDS_Shape& shape : shapes) list.Append(shape);
  return list;
}

/// Gluing takes it on trust that no faces cross. If some do, an edge nearly always goes through a
/// face or across another edge.
template <class Meetings>
bool hasCrossing(const Meetings& meetings) {
  return std::any_of(meetings.cbegin(), meetings.cend(), [](const auto& meeting) {
    return meeting.CommonPart().Type() == TopAbs_VERTEX && meeting.HasIndexNew();
  });
}

/// The edges and vertices that belong to no new face.
TopTools_MapOfShape awayFromChanges(const TopoDS_Shape& solid, const TopoDS_Shape& earlier) {
  TopTools_MapOfShape old, kept;
  TopExp::MapShapes(earlier, old);
  TopExp::MapShapes(solid, kept);
  for (const TopoDS_Shape& face : facesOf(solid)) {
    if (old.Contains(face)) continue;
    TopTools_MapOfShape near;
    TopExp::MapShapes(face, near);
    kept.Subtract(near);
  }
  return kept;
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
  boolean.SetCheckInverted(false);
  boolean.Build();
  if (boolean.HasErrors()) return std::nullopt;
  BOPDS_DS& findings = *boolean.DSFiller()->PDS();
  if (method.isGlued && (hasCrossing(findings.InterfEF()) || hasCrossing(findings.InterfEE()))) {
    return std::nullopt;
  }

  Combined result{subshapesOf(boolean.Shape(), TopAbs_SOLID)};
  for (const TopoDS_Shape& tool : tools) {
    const Shapes faces = facesOf(tool);
    result.leftAFace.push_back(std::any_of(
        faces.begin(), faces.end(), [&](const auto& face) { return !boolean.IsDeleted(face); }));
  }
  return result;
}

Solids unified(const Solids& solids, double tolerance, const TopoDS_Shape& earlier) {
  Solids result;
  for (const TopoDS_Shape& solid : solids) {
    ShapeUpgrade_UnifySameDomain unifier(solid, true, true, false);
    if (!earlier.IsNull()) unifier.KeepShapes(awayFromChanges(solid, earlier));
    unifier.SetLinearTolerance(tolerance);
    unifier.SetAngularTolerance(std::min(tolerance / 10, 1e-5));
    unifier.Build();
    append(result, subshapesOf(unifier.Shape(), TopAbs_SOLID));
  }
  return result;
}

Solids solidsOfWalls(const Shapes& faces) {
  BOPAlgo_BuilderSolid builder;
  builder.SetShapes(listOf(faces));
  builder.SetAvoidInternalShapes(true);
  builder.Perform();
  return {builder.Areas().begin(), builder.Areas().end()};
}

double Gauge::volumeOf(const Shapes& solids) {
  constexpr double precision = 1e-6;
  double volume = 0;
  for (const TopoDS_Shape& solid : solids) {
    for (TopExp_Explorer it(solid, TopAbs_FACE); it.More(); it.Next()) {
      const TopoDS_Face face = TopoDS::Face(it.Current().Oriented(TopAbs_FORWARD));
      if (!volumeUnder_.IsBound(face)) {
        BRepGProp_Face surface(face);
        BRepGProp_Domain domain(face);
        BRepGProp_Vinert cone;
        cone.SetLocation(xyzOf(center_));
        cone.Perform(surface, domain, precision);
        volumeUnder_.Bind(face, cone.Mass());
      }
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
