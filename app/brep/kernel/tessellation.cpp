#include "app/brep/kernel/tessellation.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepMesh_Context.hxx>
#include <BRepMesh_CylinderRangeSplitter.hxx>
#include <BRepMesh_DefaultRangeSplitter.hxx>
#include <BRepMesh_DelaunayBaseMeshAlgo.hxx>
#include <BRepMesh_FaceDiscret.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepMesh_MeshAlgoFactory.hxx>
#include <BRepMesh_NodeInsertionMeshAlgo.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>
#include <map>
#include <numbers>

#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/geometry/lists.hpp"
#include "core/solids/polyhedra.hpp"

namespace lodestone::brep {
namespace {

/// An extruded curve needs no points but those of its edges, if its triangles run along its
/// rulings. Delaunay's do so once the face is squashed that way. The grid that Open CASCADE would
/// put inside it takes no notice of the curve's knots, so that its triangles cut across the waves.
struct SquashedRulings : BRepMesh_DefaultRangeSplitter {
  void computeDelta(double lengthAcross, double /*lengthAlong*/) override {
    constexpr double flatness = 300;
    myDelta = {(myRangeU.second - myRangeU.first) / lengthAcross,
               (myRangeV.second - myRangeV.first) / lengthAcross * flatness};
  }
};

/// On a crescent, such as the piece of a bore that nicks a chamfer, Open CASCADE makes triangles of
/// one rim's points, which overhang the wall. Squashing cures that too. But the mesher goes wrong
/// on a long face that is squashed much, so this is done only to low ones, and gently.
struct SquashedIfLow : BRepMesh_CylinderRangeSplitter {
  void computeDelta(double lengthAcross, double lengthAlong) override {
    constexpr double flatness = 6;
    BRepMesh_CylinderRangeSplitter::computeDelta(lengthAcross, lengthAlong);
    if (lengthAlong < lengthAcross) myDelta.second *= flatness;
  }
};

struct FaceMeshers : BRepMesh_MeshAlgoFactory {
  template <class Splitter>
  using Delaunay = BRepMesh_NodeInsertionMeshAlgo<Splitter, BRepMesh_DelaunayBaseMeshAlgo>;

  Handle(IMeshTools_MeshAlgo)
      GetAlgo(GeomAbs_SurfaceType type, const IMeshTools_Parameters& parameters) const override {
    if (type == GeomAbs_SurfaceOfExtrusion) return new Delaunay<SquashedRulings>();
    if (type == GeomAbs_Cylinder) return new Delaunay<SquashedIfLow>();
    return BRepMesh_MeshAlgoFactory::GetAlgo(type, parameters);
  }
};

/// Gives one number to points that are less than a grain apart.
class Welder {
 public:
  Welder(std::vector<Vec3>& points, double grain) : points_(points), grain_(grain) {}

  Index indexOf(const Vec3& point) {
    const Vec3 scaled = point * (1 / grain_);
    for (int corner = 0; corner < 8; ++corner) {
      const auto found = indexAt_.find({std::floor(scaled.x) + (corner & 1),
                                        std::floor(scaled.y) + (corner >> 1 & 1),
                                        std::floor(scaled.z) + (corner >> 2)});
      if (found != indexAt_.end()) return found->second;
    }
    indexAt_[{std::round(scaled.x), std::round(scaled.y), std::round(scaled.z)}] = sizeOf(points_);
    points_.push_back(point);
    return sizeOf(points_) - 1;
  }

  const std::vector<Vec3>& points() const { return points_; }

 private:
  std::vector<Vec3>& points_;
  double grain_;
  std::map<Vec3, Index> indexAt_;
};

/// Edges, of which opposite ones cancel.
struct Rims {
  std::map<Segment, int> balance;

  explicit Rims(const std::vector<Triangle>& triangles) {
    for (const Triangle& triangle : triangles) {
      for (int i = 0; i < 3; ++i) add(triangle[i], triangle[(i + 1) % 3]);
    }
  }

  void add(Index a, Index b) {
    if (a != b) balance[{std::min(a, b), std::max(a, b)}] += a < b ? 1 : -1;
  }

  /// None if the edges do not join up into loops, as those of a flawed face may not.
  std::vector<std::vector<Index>> holes() const {
    std::multimap<Index, Index> missing;
    std::map<Index, int> outflow;
    for (const auto& [edge, surplus] : balance) {
      outflow[edge[0]] += surplus;
      outflow[edge[1]] -= surplus;
      for (int i = 0; i < std::abs(surplus); ++i) {
        missing.emplace(edge[surplus > 0], edge[surplus < 0]);
      }
    }
    if (std::ranges::any_of(outflow, [](const auto& point) { return point.second != 0; }))
      return {};
    // As many missing edges enter a point as leave it, so a walk can end only where it began.
    std::vector<std::vector<Index>> holes;
    while (!missing.empty()) {
      std::vector<Index>& rim = holes.emplace_back();
      Index point = missing.begin()->first;
      do {
        rim.push_back(point);
        point = missing.extract(point).mapped();
      } while (point != rim.front());
    }
    return holes;
  }
};

/// The mesher gives up on a face whose outline touches itself. A flat one can be filled here.
void fillPlane(std::vector<Triangle>& triangles, const std::vector<Loop>& rims,
               const std::vector<Vec3>& points) {
  Solid sheet{{}, {Face{rims}}};
  std::vector<Index> pointOf;
  for (Loop& loop : sheet.faces[0].loops) {
    for (Index& corner : loop) {
      sheet.points.push_back(decimal(points[pointOf.emplace_back(corner)]));
      corner = sizeOf(pointOf) - 1;
    }
  }
  try {
    for (const Face& face : trianglesOf(sheet, sheet.faces[0])) {
      const Loop& corners = face.loops[0];
      triangles.push_back({pointOf[corners[0]], pointOf[corners[1]], pointOf[corners[2]]});
    }
  } catch (const Error&) {
    // Its outline crosses itself. Fans still close it, with overlaps that cancel.
    triangles.clear();
  }
}

/// It may also leave out the tip of a cusp. Fills a gap that is narrower than `width`.
void fillSliver(std::vector<Triangle>& triangles, const Loop& rim, const std::vector<Vec3>& points,
                double width) {
  Mesh fan;
  Bounds box;
  for (Index i = 0; i < rim.size(); ++i) {
    box.include(fan.vertices.emplace_back(points[rim[i]]));
    if (i >= 2) fan.triangles.push_back({0, i - 1, i});
  }
  if (fan.area() > width * length(box.size())) return;
  for (const auto& [a, b, c] : fan.triangles) triangles.push_back({rim[a], rim[b], rim[c]});
}

/// The points along an edge, as any face that was meshed has them.
std::vector<Index> pointsAlong(const TopoDS_Edge& edge, Welder& welder) {
  Handle(Poly_PolygonOnTriangulation) line;
  Handle(Poly_Triangulation) mesh;
  TopLoc_Location location;
  BRep_Tool::PolygonOnTriangulation(edge, line, mesh, location);
  std::vector<Index> points;
  for (int i = 1; !line.IsNull() && i <= line->NbNodes(); ++i) {
    points.push_back(
        welder.indexOf(vectorOf(mesh->Node(line->Node(i)).Transformed(location).XYZ())));
  }
  if (line.IsNull() && BRepAdaptor_Curve(edge).GetType() == GeomAbs_Line) {
    for (const TopoDS_Vertex& end : {TopExp::FirstVertex(edge), TopExp::LastVertex(edge)}) {
      points.push_back(welder.indexOf(vectorOf(BRep_Tool::Pnt(end).XYZ())));
    }
  }
  if (edge.Orientation() == TopAbs_REVERSED) std::reverse(points.begin(), points.end());
  return points;
}

/// Where a face's triangles fall short of its edges. Nothing if not all of those have points.
std::vector<Loop> gapsIn(const TopoDS_Face& face, const std::vector<Triangle>& triangles,
                         Welder& welder) {
  Rims rims(triangles);
  for (TopExp_Explorer it(face, TopAbs_EDGE); it.More(); it.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(it.Current());
    const bool bounds =
        edge.Orientation() == TopAbs_FORWARD || edge.Orientation() == TopAbs_REVERSED;
    if (!bounds || BRep_Tool::Degenerated(edge)) continue;
    const std::vector<Index> points = pointsAlong(edge, welder);
    if (points.empty()) return {};
    for (std::size_t i = 1; i < points.size(); ++i) rims.add(points[i], points[i - 1]);
  }
  return rims.holes();
}

Tessellation::Patch patchOf(const TopoDS_Face& face, Welder& welder, double tolerance) {
  Tessellation::Patch patch;
  TopLoc_Location location;
  if (const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, location)) {
    std::vector<Index> pointOf{noIndex};  // Nodes count from one.
    for (int node = 1; node <= mesh->NbNodes(); ++node) {
      pointOf.push_back(welder.indexOf(vectorOf(mesh->Node(node).Transformed(location).XYZ())));
    }
    for (int i = 1; i <= mesh->NbTriangles(); ++i) {
      const Poly_Triangle& nodes = mesh->Triangle(i);
      const Triangle t{pointOf[nodes(1)], pointOf[nodes(2)], pointOf[nodes(3)]};
      if (t[0] != t[1] && t[1] != t[2] && t[2] != t[0]) patch.triangles.push_back(t);
    }
  }
  if (const BRepAdaptor_Surface surface(face, false); surface.GetType() == GeomAbs_Plane) {
    patch.normal = vectorOf(surface.Plane().Axis().Direction().XYZ());
  }
  if (patch.normal && patch.triangles.empty()) {
    const std::vector<Loop> outline = gapsIn(face, {}, welder);
    if (!outline.empty()) fillPlane(patch.triangles, outline, welder.points());
  }
  for (const Loop& gap : gapsIn(face, patch.triangles, welder)) {
    fillSliver(patch.triangles, gap, welder.points(), patch.normal ? Bounds::infinity : tolerance);
  }
  return patch;
}

void triangulateFaces(const TopoDS_Shape& shape, const Fineness& fineness) {
  // The mesher halves the angle that it is given. A hair more keeps it from rounding a count up.
  const double step = 2 * std::numbers::pi / fineness.segments * 1.0001;
  IMeshTools_Parameters parameters;
  parameters.Deflection = fineness.tolerance;
  parameters.Angle = 2 * step;
  parameters.AngleInterior = fineness.splines == Fineness::Splines::Smooth
                                 ? 2 * step
                                 : std::max(2 * step, std::numbers::pi / 2);
  parameters.ControlSurfaceDeflection = fineness.splines != Fineness::Splines::Sparing;
  parameters.InParallel = true;
  const Handle(BRepMesh_Context) context = new BRepMesh_Context();
  context->SetFaceDiscret(new BRepMesh_FaceDiscret(new FaceMeshers()));
  BRepMesh_IncrementalMesh mesher;
  mesher.SetShape(shape);
  mesher.ChangeParameters() = parameters;
  mesher.Perform(context);
}

}  // namespace

Mesh Tessellation::meshOf(const std::vector<Partition::Wall>& walls) const {
  Mesh mesh{points};
  for (const auto& [face, isReversed] : walls) {
    for (const auto& [a, b, c] : patches[face].triangles) {
      mesh.triangles.push_back(isReversed ? Triangle{a, c, b} : Triangle{a, b, c});
    }
  }
  return mesh;
}

Tessellation tessellate(const Partition& partition, const Fineness& fineness, double size) {
  const std::vector<int>& halvings = fineness.halvings;
  const TopoDS_Shape all = compoundOf(partition.faces);
  BRepTools::Clean(all);
  // The finest first: the mesher keeps what is fine enough already, and fits the rest to it.
  for (int count = halvings.empty() ? 0 : std::ranges::max(halvings); count > 0; --count) {
    Shapes faces;
    for (Index face = 0; face < halvings.size(); ++face) {
      if (halvings[face] >= count) faces.push_back(partition.faces[face]);
    }
    triangulateFaces(compoundOf(faces), {std::ldexp(fineness.tolerance, -2 * count),
                                         fineness.segments << count, fineness.splines});
  }
  triangulateFaces(all, fineness);

  Tessellation result{.grain = std::pow(10.0, std::floor(std::log10(size)) - 7),
                      .fineness = fineness};
  Welder welder(result.points, result.grain);
  std::size_t triangles = 0;
  for (const TopoDS_Shape& face : partition.faces) {
    triangles +=
        result.patches.emplace_back(patchOf(TopoDS::Face(face), welder, fineness.tolerance))
            .triangles.size();
    if (triangles > limits::faces) {
      fail("it needs more triangles than the limit of {}; choose a larger tolerance",
           limits::faces);
    }
  }
  return result;
}

std::vector<std::vector<Index>> holesIn(const Mesh& mesh) {
  return Rims(mesh.triangles).holes();
}

}  // namespace lodestone::brep
