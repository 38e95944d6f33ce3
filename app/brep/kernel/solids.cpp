#include "app/brep/kernel/solids.hpp"

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <BinTools.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <sstream>

#include "core/base/error.hpp"
#include "core/base/text.hpp"

namespace lodestone::brep {
namespace {

/// Relative. Without one, the quadrature is a thousandth out on trimmed splines.
constexpr double massPrecision = 1e-6;

}  // namespace

TopoDS_Shape decodeBrep(const std::string& bytes) {
  const std::string_view head = std::string_view(bytes).substr(0, 100);
  const bool isBinary = head.find("Open CASCADE Topology V") != std::string_view::npos;
  const std::string content = isBinary ? bytes : decodeText(bytes);
  if (content.find("CASCADE Topology V") == std::string::npos) fail("it is not in BREP format");

  std::istringstream stream(content);
  // The parser does not look at the stream's state, and would spin at an early end.
  stream.exceptions(std::ios::failbit | std::ios::badbit);
  TopoDS_Shape shape;
  try {
    if (isBinary) {
      BinTools::Read(shape, stream);
    } else {
      BRepTools::Read(shape, stream, BRep_Builder());
    }
  } catch (const std::ios::failure&) {
    fail("its BREP data is damaged or cut short");
  } catch (const Standard_Failure& failure) {
    fail("its BREP data is damaged: {}", failure.GetMessageString());
  }
  return shape;
}

TopoDS_Shape decodeStep(const std::string& bytes) {
  std::istringstream stream(decodeText(bytes));
  STEPControl_Reader reader;
  if (reader.ReadStream("", stream) != IFSelect_RetDone) {
    fail("it is not in STEP format, or is damaged or cut short");
  }
  reader.TransferRoots();
  return reader.OneShape();
}

Solids solidsOf(const TopoDS_Shape& shape) {
  Solids solids;
  const auto add = [&](const TopoDS_Shape& solid) {
    GProp_GProps properties;
    BRepGProp::VolumeProperties(solid, properties);
    if (properties.Mass() != 0) solids.push_back(properties.Mass() > 0 ? solid : solid.Reversed());
  };
  for (TopExp_Explorer it(shape, TopAbs_SOLID); it.More(); it.Next()) add(it.Current());
  for (TopExp_Explorer it(shape, TopAbs_SHELL, TopAbs_SOLID); it.More(); it.Next()) {
    if (BRep_Tool::IsClosed(it.Current())) add(solidWithin(it.Current()));
  }
  return solids;
}

TopoDS_Shape solidWithin(const TopoDS_Shape& shells) {
  TopoDS_Solid solid;
  BRep_Builder().MakeSolid(solid);
  for (TopExp_Explorer it(shells, TopAbs_SHELL); it.More(); it.Next()) {
    BRep_Builder().Add(solid, it.Current());
  }
  return solid;
}

bool isValid(const Solids& solids) {
  return BRepCheck_Analyzer(compoundOf(solids)).IsValid();
}

bool hasFaces(const TopoDS_Shape& shape) {
  return TopExp_Explorer(shape, TopAbs_FACE).More();
}

TopoDS_Shape compoundOf(const std::vector<TopoDS_Shape>& shapes) {
  TopoDS_Compound compound;
  BRep_Builder().MakeCompound(compound);
  for (const TopoDS_Shape& shape : shapes) BRep_Builder().Add(compound, shape);
  return compound;
}

Solids moved(Solids solids, const gp_Trsf& map) {
  if (map.Form() == gp_Identity) return solids;
  for (TopoDS_Shape& solid : solids) solid = BRepBuilderAPI_Transform(solid, map).Shape();
  return solids;
}

Mass massOf(const TopoDS_Shape& solid) {
  GProp_GProps properties;
  BRepGProp::VolumeProperties(solid, properties, massPrecision);
  return {properties.Mass(), vectorOf(properties.CentreOfMass().XYZ()) * properties.Mass()};
}

Mass massOf(const Solids& solids) {
  Mass sum;
  for (const TopoDS_Shape& solid : solids) sum += massOf(solid);
  return sum;
}

double areaOf(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(shape, properties);
  return properties.Mass();
}

Bounds boundsOf(const Solids& solids) {
  Bnd_Box box;
  for (const TopoDS_Shape& solid : solids) BRepBndLib::Add(solid, box, false);
  if (box.IsVoid()) return {};
  return {vectorOf(box.CornerMin().XYZ()), vectorOf(box.CornerMax().XYZ())};
}

}  // namespace lodestone::brep
