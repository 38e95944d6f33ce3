#pragma once

// The shapes that a tool can have, as plain values. catalogue.hpp describes their parameters.
// A number stands for its shortest decimal, and a round shape has its first vertex on +x.

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/geometry/vector.hpp"

namespace lodestone {

inline constexpr int defaultSegments = 32;

/// A direction along one of a tool's own axes.
enum class Side { MinusX, PlusX, MinusY, PlusY, MinusZ, PlusZ };
inline constexpr std::array<std::string_view, 6> sideNames{"-x", "+x", "-y", "+y", "-z", "+z"};

/// A closed polygon, wound either way.
using Ring = std::vector<Vec2>;

/// A region of the plane. Its rings may touch at points but never cross.
struct Profile {
  Ring outline;
  std::vector<Ring> holes;
  std::vector<Ring> islands;  ///< Further outlines: beside the first, or inside a hole.
  bool operator==(const Profile&) const = default;
};

/// One corner at the origin.
struct Box {
  Vec3 size{10, 10, 10};
  bool operator==(const Box&) const = default;
};

/// Base centred on the origin, along +z.
struct Cylinder {
  double radius = 5;
  double height = 10;
  int segments = defaultSegments;
  bool operator==(const Cylinder&) const = default;
};

/// Placed like a cylinder. Either radius may be zero.
struct Cone {
  double radius = 5;
  double topRadius = 0;
  double height = 10;
  int segments = defaultSegments;
  bool operator==(const Cone&) const = default;
};

/// Centred on the origin, in (segments + 1) / 2 rings and with no vertex at a pole, as in OpenSCAD.
struct Sphere {
  double radius = 5;
  int segments = defaultSegments;
  bool operator==(const Sphere&) const = default;
};

/// From z = 0 along +z.
struct Extrude {
  Profile profile{{{0, 0}, {10, 0}, {0, 10}}};
  double height = 10;
  bool operator==(const Extrude&) const = default;
};

/// A profile of (radius, z) points, turned anticlockwise about z from +x.
struct Revolve {
  Profile profile{{{5, 0}, {10, 0}, {5, 10}}};
  double angle = 360;
  int segments = defaultSegments;  ///< Over `angle`.
  bool operator==(const Revolve&) const = default;
};

/// A closed surface, facing outwards or wholly inside out. Equal points are welded, and a face that
/// is not flat is split into triangles. Shells may touch or overlap.
struct Polyhedron {
  std::vector<Vec3> points;
  std::vector<std::vector<Index>> faces;
  /// For points that no decimal holds, the fractions that they round: "4: 1/3 2 5/7; 9: ...".
  std::string fractions;
  bool operator==(const Polyhedron&) const = default;
};

/// The convex hull of some points.
struct Hull {
  std::vector<Vec3> points;
  bool operator==(const Hull&) const = default;
};

/// A mesh, STEP or BREP file.
struct MeshFile {
  std::string file;                 ///< Absolute in memory; saved relative to the document.
  std::optional<double> tolerance;  ///< For tessellating STEP and BREP.
  Polyhedron content;               ///< Filled in when the document is read.
  bool operator==(const MeshFile&) const = default;
};

// Design features stand on the plane z = 0, centred on the origin: cuts go down and additions up.
// One whose depth or length is left out runs right through the part that carries it.

struct Hole {
  double diameter = 5;
  std::optional<double> depth;
  int segments = defaultSegments;
  bool operator==(const Hole&) const = default;
};

struct CounterboredHole {
  Hole shaft;
  double headDiameter = 9;
  double headDepth = 3;
  bool operator==(const CounterboredHole&) const = default;
};

struct CountersunkHole {
  Hole shaft;
  double headDiameter = 9;
  double headAngle = 90;
  bool operator==(const CountersunkHole&) const = default;
};

/// Runs along y.
struct Slot {
  double width = 5;
  double depth = 3;
  std::optional<double> length;
  bool operator==(const Slot&) const = default;
};

/// A slot whose floor reaches further towards +x, under the surface.
struct LSlot {
  Slot neck{4, 6};
  double footWidth = 8;
  double footHeight = 2;
  bool operator==(const LSlot&) const = default;
};

/// Lowers everything on the +x side of the y axis.
struct Ledge {
  double depth = 3;
  std::optional<double> width;
  std::optional<double> length;
  bool operator==(const Ledge&) const = default;
};

struct Pocket {
  double width = 10;
  double length = 10;
  double depth = 3;
  double cornerRadius = 0;
  int segments = defaultSegments;
  bool operator==(const Pocket&) const = default;
};

struct Boss {
  double diameter = 10;
  double height = 5;
  int segments = defaultSegments;
  bool operator==(const Boss&) const = default;
};

struct Tenon {
  double width = 5;
  double length = 5;
  double height = 5;
  bool operator==(const Tenon&) const = default;
};

/// A gusset whose upright side is on the z axis and whose foot runs along +x.
struct Rib {
  double length = 10;
  double height = 10;
  double thickness = 2;
  double topLength = 0;
  bool operator==(const Rib&) const = default;
};

/// The edge of the carrier that is nearest to a point, so that it is found again after an edit.
struct EdgeChoice {
  Vec3 near;
  bool rim = false;  ///< The whole circle that the edge belongs to.
  bool operator==(const EdgeChoice&) const = default;
};

struct Fillet {
  EdgeChoice edge;
  double radius = 1;
  int segments = 8;  ///< Across the fillet.
  bool operator==(const Fillet&) const = default;
};

struct Chamfer {
  EdgeChoice edge;
  double distance = 1;
  bool operator==(const Chamfer&) const = default;
};

using Shape = std::variant<Box, Cylinder, Cone, Sphere, Extrude, Revolve, Polyhedron, Hull,
                           MeshFile, Hole, CounterboredHole, CountersunkHole, Slot, LSlot, Ledge,
                           Pocket, Boss, Tenon, Rib, Fillet, Chamfer>;

/// Whether it is one of the library's cuts. They are entered through the plane z = 0.
bool isLibraryCut(const Shape& shape);

/// Whether it is a fillet or a chamfer.
bool isTransition(const Shape& shape);

/// The sides that a library feature is open on because a length was left out.
std::vector<Side> sidesLeftOpen(const Shape& shape);

/// Whether the shape follows an edge of its carrier, or has a length left out.
bool needsCarrier(const Shape& shape);

}  // namespace lodestone
