#include "app/brep/kernel/joining.hpp"

#include <BOPAlgo_BuilderFace.hxx>
#include <BOPAlgo_BuilderSolid.hxx>
#include <BRepLib.hxx>
#include <BRep_Builder.hxx>
#include <Geom_Plane.hxx>
#include <Precision.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Iterator.hxx>
#include <map>

#include "app/brep/kernel/surfaces.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone::brep {
namespace {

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

Shapes facesWithin(const Shapes& edges, const gp_Pln& plane) {
  if (edges.empty()) return {};
  TopoDS_Face whole;
  BRep_Builder().MakeFace(whole, new Geom_Plane(plane), Precision::Confusion());
  const TopTools_ListOfShape list = listOf(edges);
  BRepLib::BuildPCurveForEdgesOnPlane(list, whole);
  BOPAlgo_BuilderFace builder;
  builder.SetFace(whole);
  builder.SetShapes(list);
  builder.SetAvoidInternalShapes(true);
  builder.Perform();
  return {builder.Areas().begin(), builder.Areas().end()};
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

TopoDS_Shape withoutLooseVertices(const TopoDS_Shape& shape) {
  if (shape.ShapeType() > TopAbs_FACE) return shape;
  TopoDS_Shape rebuilt = shape.EmptyCopied().Oriented(TopAbs_FORWARD);
  bool isChanged = false;
  for (TopoDS_Iterator it(shape, false); it.More(); it.Next()) {
    const bool isLoose = it.Value().ShapeType() == TopAbs_VERTEX;
    const TopoDS_Shape member = withoutLooseVertices(it.Value());
    if (!isLoose) BRep_Builder().Add(rebuilt, member);
    isChanged = isChanged || isLoose || !member.IsSame(it.Value());
  }
  rebuilt.Closed(shape.Closed());
  return isChanged ? rebuilt.Oriented(shape.Orientation()) : shape;
}

Solids solidsOfWalls(const Shapes& faces) {
  BOPAlgo_BuilderSolid builder;
  builder.SetShapes(listOf(faces));
  builder.SetAvoidInternalShapes(true);
  builder.Perform();
  return {builder.Areas().begin(), builder.Areas().end()};
}

Solids withPlanesJoined(const TopoDS_Shape& solid) {
  const Shapes faces = facesOf(solid);
  const std::vector<Surface> surfaces(faces.begin(), faces.end());
  DisjointSets sheets(faces.size());
  TopTools_DataMapOfShapeInteger faceAt;
  for (Index i = 0; i < faces.size(); ++i) {
    for (const TopoDS_Shape& edge :
         surfaces[i].isFlat() ? subshapesOf(faces[i], TopAbs_EDGE) : Shapes()) {
      const int* other = faceAt.Seek(edge);
      if (other != nullptr && surfaces[*other].isSameAs(surfaces[i])) sheets.unite(i, *other);
      faceAt.Bind(edge, static_cast<int>(i));
    }
  }
  std::map<Index, Shapes> members;
  for (Index i = 0; i < faces.size(); ++i) members[sheets.find(i)].push_back(faces[i]);

  Shapes joined;
  for (const auto& [first, sheet] : members) {
    if (sheet.size() == 1) {
      joined.push_back(sheet.front());
      continue;
    }
    TopTools_IndexedMapOfShape rim;
    for (TopExp_Explorer it(compoundOf(sheet), TopAbs_EDGE); it.More(); it.Next()) {
      if (it.Current().Orientation() == TopAbs_INTERNAL) continue;
      if (!rim.RemoveKey(it.Current())) rim.Add(it.Current());
    }
    const gp_Ax1& normal = surfaces[first].axis;
    append(joined,
           facesWithin({rim.cbegin(), rim.cend()}, {normal.Location(), normal.Direction()}));
  }
  return solidsOfWalls(joined);
}

}  // namespace lodestone::brep
