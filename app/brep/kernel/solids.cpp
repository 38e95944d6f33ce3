#include "app/brep/kernel/solids.hpp"

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_GTransform.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepGProp_Domain.hxx>
#include <BRepGProp_Face.hxx>
#include <BRepGProp_Vinert.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <BinTools.hxx>
#include <BinTools_ShapeSet.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <algorithm>
#include <gp_GTrsf.hxx>
#include <optional>
#include <sstream>

#include "app/brep/kernel/face_integrals.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"

namespace lodestone::brep {
namespace {

/// OpenSCAD writes a rotation with six digits.
constexpr double roundingOfMatrices = 2e-5;

std::optional<gp_Trsf> similarityNear(const Matrix& m) {
  std::array<Vec3, 3> axes;
  for (int j = 0; j < 3; ++j) axes[j] = {m[0][j], m[1][j], m[2][j]};
  double scale = length(axes[2]);
  if (std::abs(scale - 1) < roundingOfMatrices) scale = 1;
  // Round shapes stand along z, so that is the direction to keep.
  const Vec3 z = normalized(axes[2]);
  const Vec3 x = normalized(axes[0] - z * dot(axes[0], z));
  const Vec3 y = cross(z, x) * (dot(cross(z, x), axes[1]) < 0 ? -1 : 1);
  const std::array exact{x * scale, y * scale, z * scale};
  for (int j = 0; j < 3; ++j) {
    if (!(length(exact[j] - axes[j]) <= roundingOfMatrices * scale)) return std::nullopt;
  }
  const auto& [u, v, w] = exact;
  gp_Trsf map;
  map.SetValues(u.x, v.x, w.x, m[0][3], u.y, v.y, w.y, m[1][3], u.z, v.z, w.z, m[2][3]);
  if (scale == 1) map.SetScaleFactor(map.ScaleFactor() < 0 ? -1 : 1);
  return map;
}

/// Whether a quadrature of fixed order is exact enough for it, which is many times quicker.
bool isElementary(const TopoDS_Face& face) {
  const GeomAbs_SurfaceType type = BRepAdaptor_Surface(face, false).GetType();
  if (type != GeomAbs_Plane && type != GeomAbs_Cylinder && type != GeomAbs_Cone) return false;
  for (TopExp_Explorer it(face, TopAbs_EDGE); it.More(); it.Next()) {
    const BRepAdaptor_Curve2d curve(TopoDS::Edge(it.Current()), face);
    if (curve.GetType() != GeomAbs_Line && curve.GetType() != GeomAbs_Circle) return false;
    if (type == GeomAbs_Plane || curve.GetType() != GeomAbs_Line) continue;
    const gp_Dir2d heading = curve.Line().Direction();
    const bool isHelix = std::abs(heading.X() * heading.Y()) > Precision::Confusion();
    if (isHelix) return false;
  }
  return true;
}

bool hasOnlyElementaryFaces(const TopoDS_Shape& solid) {
  return std::ranges::all_of(
      facesOf(solid), [](const TopoDS_Shape& face) { return isElementary(TopoDS::Face(face)); });
}

Mass massIn(const GProp_GProps& properties) {
  return {properties.Mass(), vectorOf(properties.CentreOfMass().XYZ()) * properties.Mass()};
}

Mass coneUnder(const TopoDS_Face& face, const Vec3& apex) {
  if (!isElementary(face)) return integralsOver(face, apex).cone;
  BRepGProp_Face surface(face);
  BRepGProp_Domain domain(face);
  BRepGProp_Vinert cone;
  cone.SetLocation(xyzOf(apex));
  cone.Perform(surface, domain);
  return massIn(cone);
}

Mass massByFaces(const TopoDS_Shape& solid) {
  const Vec3 apex = boundsOf({solid}).center();
  Mass sum;
  for (TopExp_Explorer it(solid, TopAbs_FACE); it.More(); it.Next()) {
    const TopAbs_Orientation side = it.Current().Orientation();
    if (side != TopAbs_FORWARD && side != TopAbs_REVERSED) continue;
    sum += coneUnder(TopoDS::Face(it.Current()), apex);
  }
  return sum;
}

/// FreeCAD ends its binary shapes with three integers, where Open CASCADE has a byte and two.
TopoDS_Shape readBinary(std::istream& stream) {
  BinTools_ShapeSet shapes;
  shapes.SetWithTriangles(true);
  shapes.Read(stream);
  TopoDS_Shape shape;
  if (stream.rdbuf()->in_avail() != 3 * sizeof(Standard_Integer)) {
    shapes.ReadSubs(shape, stream, shapes.NbShapes());
    return shape;
  }
  Standard_Integer number = 0, location = 0, orientation = 0;
  for (auto* field : {&number, &location, &orientation}) BinTools::GetInteger(stream, *field);
  if (number == -1) return shape;
  if (number < 1 || number > shapes.NbShapes() || location < 0 ||
      location > shapes.Locations().NbLocations() || orientation < TopAbs_FORWARD ||
      orientation > TopAbs_EXTERNAL) {
    fail("its BREP data is damaged: it ends by naming a shape that it does not hold");
  }
  return shapes.Shape(number)
      .Located(shapes.Locations().Location(location))
      .Oriented(static_cast<TopAbs_Orientation>(orientation));
}

/// The parser knows its header only as a whole line.
std::string withoutTrailingBlanks(const std::string& text) {
  std::string trimmed;
  for (const char c : text) {
    if (c == '\n') trimmed.erase(trimmed.find_last_not_of(" \t") + 1);
    trimmed += c;
  }
  return trimmed;
}

}  // namespace

TopoDS_Shape decodeBrep(const std::string& bytes) {
  const std::string_view head = std::string_view(bytes).substr(0, 100);
  const bool isBinary = head.find("Open CASCADE Topology V") != std::string_view::npos;
  const std::string content = isBinary ? bytes : withoutTrailingBlanks(decodeText(bytes));
  if (content.find("CASCADE Topology V") == std::string::npos) fail("it is not in BREP format");

  std::istringstream stream(content);
  // The parser does not look at the stream's state, and would spin at an early end.
  stream.exceptions(std::ios::failbit | std::ios::badbit);
  TopoDS_Shape shape;
  try {
    if (isBinary) {
      shape = readBinary(stream);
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

std::string encodeBrep(const TopoDS_Shape& shape) {
  std::ostringstream stream;
  BRepTools::Write(shape, stream, false, false, TopTools_FormatVersion_VERSION_1);
  return stream.str();
}

Shapes subshapesOf(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) {
  TopTools_IndexedMapOfShape map;
  TopExp::MapShapes(shape, type, map);
  Shapes shapes;
  for (int i = 1; i <= map.Extent(); ++i) shapes.push_back(map(i));
  return shapes;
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

bool isValid(const Shapes& shapes) {
  return BRepCheck_Analyzer(compoundOf(shapes)).IsValid();
}

bool isClosed(const TopoDS_Shape& shape) {
  TopTools_IndexedMapOfShape edges;
  std::vector<int> balance(1);
  for (TopExp_Explorer it(shape, TopAbs_EDGE); it.More(); it.Next()) {
    if (BRep_Tool::Degenerated(TopoDS::Edge(it.Current()))) continue;
    const int edge = edges.Add(it.Current());
    balance.resize(edges.Extent() + 1);
    balance[edge] += it.Current().Orientation() == TopAbs_FORWARD;
    balance[edge] -= it.Current().Orientation() == TopAbs_REVERSED;
  }
  return std::all_of(balance.begin(), balance.end(), [](int surplus) { return surplus == 0; });
}

TopoDS_Shape compoundOf(const Shapes& shapes) {
  TopoDS_Compound compound;
  BRep_Builder().MakeCompound(compound);
  for (const TopoDS_Shape& shape : shapes) BRep_Builder().Add(compound, shape);
  return compound;
}

Solids copyOf(const Solids& solids) {
  Solids copies;
  const TopoDS_Shape copy = BRepBuilderAPI_Copy(compoundOf(solids)).Shape();
  for (TopExp_Explorer it(copy, TopAbs_SOLID); it.More(); it.Next()) {
    // The pieces of a solid that is marked as reversed would come out inside out.
    copies.push_back(solidWithin(it.Current()));
  }
  return copies;
}

Matrix matrixOf(const gp_Trsf& map) {
  Matrix matrix;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 4; ++j) matrix[i][j] = map.Value(i + 1, j + 1);
  }
  return matrix;
}

Matrix operator*(const Matrix& outer, const Matrix& inner) {
  Matrix product{};
  for (int i = 0; i < 3; ++i) {
    product[i][3] = outer[i][3];
    for (int j = 0; j < 4; ++j) {
      for (int k = 0; k < 3; ++k) product[i][j] += outer[i][k] * inner[k][j];
    }
  }
  return product;
}

Solids moved(Solids solids, const Matrix& map) {
  if (map == identityMatrix) return solids;
  if (const std::optional<gp_Trsf> similarity = similarityNear(map)) {
    for (TopoDS_Shape& solid : solids) solid = BRepBuilderAPI_Transform(solid, *similarity).Shape();
    return solids;
  }
  gp_GTrsf stretch;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 4; ++j) stretch.SetValue(i + 1, j + 1, map[i][j]);
  }
  return solidsOf(BRepBuilderAPI_GTransform(compoundOf(solids), stretch, true).Shape());
}

Bounds moved(const Bounds& box, const Matrix& map) {
  Bounds image;
  for (const double x : {box.min.x, box.max.x}) {
    for (const double y : {box.min.y, box.max.y}) {
      for (const double z : {box.min.z, box.max.z}) image.include(transformed(map, {x, y, z}));
    }
  }
  return image;
}

double volumeUnder(const TopoDS_Shape& face, const Vec3& apex) {
  return coneUnder(TopoDS::Face(face), apex).volume;
}

Mass massOf(const TopoDS_Shape& solid) {
  if (!hasOnlyElementaryFaces(solid)) return massByFaces(solid);
  GProp_GProps properties;
  BRepGProp::VolumeProperties(solid, properties);
  return massIn(properties);
}

Mass massOf(const Solids& solids) {
  Mass sum;
  for (const TopoDS_Shape& solid : solids) sum += massOf(solid);
  return sum;
}

Vec3 centroidForNaming(const Solids& solids) {
  constexpr double precision = 1e-6;
  Mass sum;
  for (const TopoDS_Shape& solid : solids) {
    if (hasOnlyElementaryFaces(solid)) {
      sum += massOf(solid);
      continue;
    }
    GProp_GProps properties;
    BRepGProp::VolumeProperties(solid, properties, precision);
    sum += massIn(properties);
  }
  return sum.centroid();
}

double areaOf(const TopoDS_Shape& shape) {
  double area = 0;
  for (TopExp_Explorer it(shape, TopAbs_FACE); it.More(); it.Next()) {
    area += surfacePropertiesOf(it.Current()).area;
  }
  return area;
}

SurfaceProperties surfacePropertiesOf(const TopoDS_Shape& face) {
  if (face.ShapeType() == TopAbs_FACE && isSweptSpline(face)) {
    const FaceIntegrals sums = integralsOver(face, {});
    if (sums.area > 0) return {sums.area, sums.areaMoment * (1 / sums.area)};
  }
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(face, properties);
  return {properties.Mass(), vectorOf(properties.CentreOfMass().XYZ())};
}

Bounds widened(const Bounds& box, double margin) {
  const Vec3 step{margin, margin, margin};
  return {box.min - step, box.max + step};
}

Bounds boundsOf(const Shapes& shapes) {
  Bnd_Box box;
  for (const TopoDS_Shape& shape : shapes) BRepBndLib::Add(shape, box, false);
  if (box.IsVoid()) return {};
  return {vectorOf(box.CornerMin().XYZ()), vectorOf(box.CornerMax().XYZ())};
}

}  // namespace lodestone::brep
