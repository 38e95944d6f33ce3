// Real files hold bodies that are only loose faces, or have a face missing. Faces are sewn, and
// what is still open is closed if its rims are flat. Anything else is named and left out.

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepTools.hxx>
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

std::optional<TopoDS_Shape> solidOfShell(TopoDS_Shape shell) {
  if (!isClosed(shell)) {
    Shapes lids = lidsOf(shell);
    if (areaOf(compoundOf(lids)) > largestLid * areaOf(shell)) return std::nullopt;
    append(lids, facesOf(shell));
    const Shapes shells = subshapesOf(sewn(lids), TopAbs_SHELL);
    if (shells.size() != 1 || !isClosed(shells.front())) return std::nullopt;
    shell = shells.front();
  }
  const Solids solids = solidsOf(ShapeFix_Solid().SolidFromShell(TopoDS::Shell(shell)));
  return solids.size() == 1 && isValid(solids) ? std::optional(solids.front()) : std::nullopt;
}

}  // namespace

Solids mendedSolids(const TopoDS_Shape& shape, const std::string& name, const Task& task) {
  Solids solids = solidsOf(shape);
  TopTools_MapOfShape used;
  for (const TopoDS_Shape& face : facesOf(compoundOf(solids))) used.Add(face);
  Shapes loose = facesOf(shape);
  std::erase_if(loose, [&](const TopoDS_Shape& face) { return used.Contains(face); });
  if (loose.empty()) return solids;

  Solids mended;
  survives(secondsToMend, [&] {
    for (const TopoDS_Shape& shell : subshapesOf(sewn(loose), TopAbs_SHELL)) {
      if (const auto solid = solidOfShell(shell)) mended.push_back(*solid);
    }
  });
  const std::string body = name.empty() ? "a body" : fmt::format("a body of \"{}\"", name);
  if (!mended.empty()) task.warn(fmt::format("{} was an open surface, and has been closed", body));
  if (areaOf(compoundOf(mended)) < 0.999 * areaOf(compoundOf(loose))) {
    task.warn(fmt::format("{} is left out: it is an open surface; export it as a solid", body));
  }
  append(solids, mended);
  return solids;
}

}  // namespace lodestone::brep
