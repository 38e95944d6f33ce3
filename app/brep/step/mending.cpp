// Real files hold bodies that are only loose faces, or have a face missing. Faces are sewn, and
// what is still open is closed if its rims are flat. Anything else is named and left out.

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeSolid.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Precision.hxx>
#include <ShapeAnalysis_FreeBounds.hxx>
#include <ShapeFix_Face.hxx>
#include <ShapeFix_Solid.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Wire.hxx>

#include "app/brep/kernel/attempt.hpp"
#include "app/brep/kernel/surfaces.hpp"
#include "app/brep/step/step_file.hpp"
#include "core/base/error.hpp"

namespace lodestone::brep {
namespace {

constexpr double secondsToMend = 10;
constexpr double widestSeam = 1e-5;  ///< Of the body's diagonal.
/// A lid may be this share of the surface. With more missing, the body was meant as a sheet.
constexpr double largestLid = 0.5;

TopoDS_Shape sewn(const Shapes& faces) {
  BRepBuilderAPI_Sewing sewing(widestSeam * length(boundsOf(faces).size()));
  for (const TopoDS_Shape& face : faces) sewing.Add(face);
  sewing.Perform();
  return sewing.SewedShape();
}

/// Over its flat rims. A rim inside another is a hole in that one's lid, as at the end of a tube.
Shapes lidsOf(const TopoDS_Shape& shell) {
  Shapes discs;
  for (const TopoDS_Shape& rim :
       subshapesOf(ShapeAnalysis_FreeBounds(shell).GetClosedWires(), TopAbs_WIRE)) {
    const BRepBuilderAPI_MakeFace disc(TopoDS::Wire(rim), true);
    if (disc.IsDone()) discs.push_back(disc.Face());
  }
  std::ranges::stable_sort(discs, std::greater(), areaOf);

  const double seam = widestSeam * length(boundsOf({shell}).size());
  Shapes lids;
  for (const TopoDS_Shape& disc : discs) {
    const auto around = std::ranges::find_if(
        lids, [&](const TopoDS_Shape& lid) { return shareOn(disc, {lid}, seam) == 1; });
    if (around == lids.end()) {
      lids.push_back(disc);
      continue;
    }
    const TopoDS_Wire rim = BRepTools::OuterWire(TopoDS::Face(disc));
    ShapeFix_Face pierced(BRepBuilderAPI_MakeFace(TopoDS::Face(*around), rim).Face());
    pierced.FixOrientation();
    *around = pierced.Face();
  }
  return lids;
}

/// All together, since the rim of a blind hole is in the same lid as that of the walls around it.
Shapes closedShellsOf(const Shapes& faces) {
  Shapes closed, open;
  for (const TopoDS_Shape& shell : subshapesOf(sewn(faces), TopAbs_SHELL)) {
    if (isClosed(shell)) {
      closed.push_back(shell);
    } else if (areaOf(compoundOf(lidsOf(shell))) <= largestLid * areaOf(shell)) {
      open.push_back(shell);
    }
  }
  if (open.empty()) return closed;
  Shapes walls = lidsOf(compoundOf(open));
  append(walls, facesOf(compoundOf(open)));
  std::ranges::copy_if(subshapesOf(sewn(walls), TopAbs_SHELL), std::back_inserter(closed),
                       isClosed);
  return closed;
}

/// Makes `inner` a void of the solid in whose material it lies. False if there is none.
bool hollowOut(Solids& solids, const TopoDS_Shape& inner) {
  const Shapes shells = subshapesOf(inner, TopAbs_SHELL);
  const auto around = std::ranges::find_if(solids, [&](const TopoDS_Shape& outer) {
    BRepClass3d_SolidClassifier classifier(outer);
    return std::ranges::all_of(subshapesOf(inner, TopAbs_VERTEX), [&](const TopoDS_Shape& corner) {
      classifier.Perform(BRep_Tool::Pnt(TopoDS::Vertex(corner)), Precision::Confusion());
      return classifier.State() == TopAbs_IN;
    });
  });
  if (shells.size() != 1 || around == solids.end()) return false;
  BRepBuilderAPI_MakeSolid hollow(TopoDS::Solid(*around));
  hollow.Add(TopoDS::Shell(shells.front().Reversed()));
  *around = hollow.Solid();
  return true;
}

Solids solidsWithin(const Shapes& shells) {
  Solids filled;
  for (const TopoDS_Shape& shell : shells) {
    const Solids one = solidsOf(ShapeFix_Solid().SolidFromShell(TopoDS::Shell(shell)));
    if (one.size() == 1 && isValid(one)) filled.push_back(one.front());
  }
  std::ranges::stable_sort(filled, std::greater(),
                           [](const TopoDS_Shape& solid) { return massOf(solid).volume; });
  Solids solids;
  for (const TopoDS_Shape& solid : filled) {
    if (!hollowOut(solids, solid)) solids.push_back(solid);
  }
  return solids;
}

}  // namespace

Solids mendedSolids(const TopoDS_Shape& shape, const std::string& name, const Task& task) {
  Solids solids = solidsOf(shape);
  TopTools_MapOfShape used;
  for (const TopoDS_Shape& face : facesOf(compoundOf(solids))) used.Add(face);
  Shapes loose = facesOf(shape);
  std::erase_if(loose, [&](const TopoDS_Shape& face) { return used.Contains(face); });
  if (loose.empty()) return solids;

  Solids mended = attempt(secondsToMend, [&] { return solidsWithin(closedShellsOf(loose)); });
  const std::string body = name.empty() ? "a body" : fmt::format("a body of \"{}\"", name);
  if (!mended.empty()) task.warn(fmt::format("{} was an open surface, and has been closed", body));
  if (areaOf(compoundOf(mended)) < 0.999 * areaOf(compoundOf(loose))) {
    task.warn(fmt::format("{} is left out: it is an open surface; export it as a solid", body));
  }
  // Where an outer shell is open, Open CASCADE makes a solid of each of its voids.
  std::erase_if(solids, [&](const TopoDS_Shape& solid) {
    return unlessKernelFails([&] { return hollowOut(mended, solid); });
  });
  append(solids, mended);
  return solids;
}

}  // namespace lodestone::brep
