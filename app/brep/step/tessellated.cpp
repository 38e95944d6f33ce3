#include "app/brep/step/tessellated.hpp"

#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <TopoDS_Vertex.hxx>
#include <set>

#include "app/brep/kernel/flat_solids.hpp"
#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/geometry/lists.hpp"
#include "core/geometry/mesh.hpp"
#include "core/geometry/shells.hpp"
#include "core/solids/mending.hpp"
#include "core/solids/polyhedra.hpp"

namespace lodestone::brep {
namespace {

// A tessellation's corners are on the exact surface, and its area is a little less.
constexpr std::size_t cornersSampled = 16;
constexpr double cornerSlack = 5e-3;  ///< Of the diagonal: corners may have as few as four digits.
constexpr double areaSlack = 0.2;     ///< A sphere of eight facets round loses 13%.

bool hasRecordWith(const Instance& instance, std::string_view word) {
  return std::ranges::any_of(instance.records, [&](const Parameter& record) {
    return record.text.find(word) != std::string::npos;
  });
}

/// What a solid, a shell or a set holds. A set's record in a complex instance has no name.
InstanceIds membersOf(const Instance& item) {
  for (const char* type : {"TESSELLATED_SOLID", "TESSELLATED_SHELL", "TESSELLATED_GEOMETRIC_SET"}) {
    if (item.is(type)) return item.attributes(type)[item.records.size() == 1 ? 1 : 0].ids();
  }
  return {};
}

/// Curves and points are tessellated too, but bound nothing.
bool mayHoldTriangles(const Instance& item) {
  return hasRecordWith(item, "TRIANGULATED") || !membersOf(item).empty();
}

/// Gathers the triangles under an item. Throws an Error that names an instance that is wrong.
class TriangleGatherer {
 public:
  TriangleGatherer(const ExchangeFile& file, double unit) : file_(file), unit_(unit) {}

  Polyhedron surface;

  void add(InstanceId id, Matrix map) {
    if (!file_.has(id)) fail("#{} is not in the file", id);
    if (!seen_.insert(id).second) return;
    if (++depth_ > limits::groupNesting)
      fail("its sets nest past the limit of {}", limits::groupNesting);
    const Instance& item = file_[id];
    if (item.is("REPOSITIONED_TESSELLATED_ITEM")) {
      map = map * frameAt(file_, item.attributes("REPOSITIONED_TESSELLATED_ITEM")[0].id, unit_);
    }
    for (const InstanceId member : membersOf(item)) add(member, map);
    if (hasRecordWith(item, "TRIANGULATED")) {
      within(fmt::format("#{}", id), [&] { addPatch(item, map); });
    }
    --depth_;
  }

 private:
  /// A face or a surface set: name, coordinates, count, normals, a face's link, the numbers of its
  /// points among the coordinates, and then its triangles, or else its strips and fans.
  void addPatch(const Instance& item, const Matrix& map) {
    const Parameter& patch = item.attributes();
    const bool isComplex = patch.text.starts_with("COMPLEX_");
    const std::string type = patch.text.substr(isComplex ? patch.text.find('_') + 1 : 0);
    if (type != "TRIANGULATED_FACE" && type != "TRIANGULATED_SURFACE_SET") {
      fail("it is not a kind of tessellation that is read");
    }
    const std::size_t indices = type == "TRIANGULATED_FACE" ? 5 : 4;
    if (patch.items.size() != indices + (isComplex ? 3 : 2)) {
      fail("it has the wrong number of attributes");
    }
    const auto cornersOf = [&](const Parameter& list) {
      std::vector<Index> corners;
      for (const Parameter& number : list.items) {
        const bool isDirect = patch[indices].items.empty();
        corners.push_back(
            pointAt(patch[1].id, isDirect ? number : counted(patch[indices], number), map));
      }
      if (corners.size() < 3 || (!isComplex && corners.size() > 3)) {
        fail("it has a triangle with {} corners", corners.size());
      }
      return corners;
    };
    // A lone triangle is the shortest strip.
    for (const Parameter& list : patch[indices + 1].items) {
      const std::vector<Index> strip = cornersOf(list);
      for (std::size_t i = 2; i < strip.size(); ++i) {
        addTriangle(strip[i - 2 + i % 2], strip[i - 1 - i % 2], strip[i]);
      }
    }
    for (const Parameter& list : patch[indices + 2].items) {
      const std::vector<Index> fan = cornersOf(list);
      for (std::size_t i = 2; i < fan.size(); ++i) addTriangle(fan[0], fan[i - 1], fan[i]);
    }
  }

  /// The item with that number, from 1.
  static const Parameter& counted(const Parameter& list, const Parameter& number) {
    const double n = number.number.value_or(0);
    if (!(n >= 1 && n <= static_cast<double>(list.items.size())) || n != std::floor(n)) {
      fail("it uses point {} of {}", n, list.items.size());
    }
    return list[static_cast<std::size_t>(n) - 1];
  }

  Index pointAt(InstanceId coordinates, const Parameter& number, const Matrix& map) {
    if (!file_[coordinates].is("COORDINATES_LIST")) fail("#{} is no list of points", coordinates);
    const Parameter& given = counted(file_[coordinates].attributes()[2], number);
    Vec3 point;
    for (int axis = 0; axis < 3; ++axis) {
      point[axis] = given[axis].number.value_or(NAN) * unit_;
      if (given.items.size() != 3 || !(std::abs(point[axis]) <= limits::largestNumber)) {
        fail("point {} of #{} is not three numbers within the limit of {:g}",
             number.number.value_or(0), coordinates, limits::largestNumber);
      }
    }
    const auto [entry, isNew] = indexOf_.try_emplace(transformed(map, point), sizeOf(indexOf_));
    if (isNew) surface.points.push_back(entry->first);
    return entry->second;
  }

  /// Strips are joined end to end by triangles that repeat a corner.
  void addTriangle(Index a, Index b, Index c) {
    if (a != b && b != c && c != a) surface.faces.push_back({a, b, c});
    if (surface.faces.size() > limits::faces) {
      fail("it has more triangles than the limit of {}", limits::faces);
    }
  }

  const ExchangeFile& file_;
  double unit_;
  std::set<InstanceId> seen_;
  std::map<Vec3, Index> indexOf_;
  int depth_ = 0;
};

/// It goes by the id of the first item.
TessellatedBody bodyOf(const ExchangeFile& file, const InstanceIds& items,
                       const Representation& owner) {
  try {
    TriangleGatherer gatherer(file, millimetresIn(file, owner));
    for (const InstanceId item : items) gatherer.add(item, identityMatrix);
    return {items.front(), std::move(gatherer.surface),
            file[items.front()].is("TESSELLATED_SOLID")};
  } catch (const Error& error) {
    return {.id = items.front(), .fault = error.what()};
  }
}

bool isOpen(const Polyhedron& surface) {
  try {
    solidOfSurface(mended(surface, {}));
    return false;
  } catch (const Error&) {
    return true;
  }
}

/// Open CASCADE has no use for their long lists, and parses one in quadratic time.
void blankOut(ExchangeFile& file, InstanceIds pending) {
  for (std::set<InstanceId> seen; !pending.empty();) {
    const InstanceId id = pending.back();
    pending.pop_back();
    if (!seen.insert(id).second) continue;
    append(pending, membersOf(file[id]));
    if (hasRecordWith(file[id], "TRIANGULATED")) pending.push_back(file[id].attributes()[1].id);
    if (mayHoldTriangles(file[id]) || file[id].is("COORDINATES_LIST")) {
      file.replace(id, "GEOMETRIC_REPRESENTATION_ITEM('')");
    }
  }
}

/// Of two shells of triangles that do not cross.
bool surrounds(const Solid& outer, const Solid& inner) {
  const auto cornersOf = [](const Solid& shell, const Loop& loop) {
    return Corners{nearestDouble(shell.points[loop[0]]), nearestDouble(shell.points[loop[1]]),
                   nearestDouble(shell.points[loop[2]])};
  };
  // They may touch at a corner, but hardly in the middle of a triangle.
  const auto [a, b, c] = cornersOf(inner, inner.faces.front().loops.front());
  double winding = 0;
  for (const Face& each : outer.faces) {
    winding += shareOfView(cornersOf(outer, each.loops.front()), (a + b + c) * (1.0 / 3));
  }
  return std::abs(winding) > 0.5;
}

/// A shell inside an odd number of others is the wall of a void.
Solid orientedByNesting(const Solid& solid) {
  std::vector<Solid> shells = shellsOf(solid);
  std::vector<Bounds> boxes(shells.size());
  std::ranges::transform(shells, boxes.begin(), &Solid::bounds);
  Solid oriented;
  for (std::size_t i = 0; i < shells.size(); ++i) {
    bool isVoid = false;
    for (std::size_t j = 0; j < shells.size(); ++j) {
      Bounds both = boxes[j];
      both.include(boxes[i]);
      if (j != i && both == boxes[j] && surrounds(shells[j], shells[i])) isVoid = !isVoid;
    }
    if (isVoid != (sgn(shells[i].volume()) < 0)) shells[i].turnInsideOut();
    oriented.append(shells[i]);
  }
  return oriented;
}

bool hasCornersOn(const TopoDS_Shape& faces, const Mesh& mesh) {
  const double slack = cornerSlack * length(mesh.bounds().size());
  for (std::size_t i = 0; i < cornersSampled; ++i) {
    const Vec3& corner = mesh.vertices[i * mesh.vertices.size() / cornersSampled];
    const BRepExtrema_DistShapeShape gap(BRepBuilderAPI_MakeVertex(xyzOf(corner)).Vertex(), faces);
    if (!gap.IsDone() || gap.Value() > slack) return false;
  }
  return true;
}

}  // namespace

std::vector<TessellatedBody> takeTessellatedBodies(ExchangeFile& file) {
  std::vector<TessellatedBody> bodies;
  const InstanceIds tessellated = file.allWhere([](std::string_view type) {
    return type.starts_with("TESSELLATED_") || type.find("TRIANGULATED") != std::string_view::npos;
  });
  if (tessellated.empty()) return bodies;

  std::set<InstanceId> taken;
  for (const Representation& owner : shapeRepresentationsIn(file)) {
    std::vector<std::string> listed;
    // Some writers list the faces of a body with nothing to hold them together.
    InstanceIds loose;
    for (const InstanceId item : owner.items) {
      listed.push_back(fmt::format("#{}", item));
      if (!std::ranges::binary_search(tessellated, item) || !mayHoldTriangles(file[item]) ||
          !taken.insert(item).second) {
        continue;
      }
      TessellatedBody body = bodyOf(file, {item}, owner);
      if (!file[item].is("TESSELLATED_SOLID") && isOpen(body.surface)) {
        loose.push_back(item);
      } else {
        bodies.push_back(std::move(body));
      }
    }
    if (!loose.empty()) bodies.push_back(bodyOf(file, loose, owner));
    if (std::ranges::binary_search(tessellated, owner.id)) {
      file.replace(owner.id,
                   fmt::format("SHAPE_REPRESENTATION('',({}),#{})", join(listed), owner.context));
    }
  }
  std::erase_if(bodies, [](const TessellatedBody& body) {
    return body.surface.faces.empty() && body.fault.empty();
  });
  blankOut(file, {taken.begin(), taken.end()});
  for (const InstanceId item : taken) {
    const InstanceId point = file.add("CARTESIAN_POINT('',(0.,0.,0.))");
    file.replace(item, fmt::format("GEOMETRIC_SET('',(#{}))", point));
  }
  return bodies;
}

bool isPictureOf(const TessellatedBody& body, const Matrix& map, const Solids& solids) {
  if (body.surface.faces.empty() || solids.empty()) return false;
  Mesh mesh;
  for (const Vec3& point : body.surface.points) mesh.vertices.push_back(transformed(map, point));
  for (const auto& face : body.surface.faces) mesh.triangles.push_back({face[0], face[1], face[2]});
  const auto pictures = [&](const Solids& some) {
    const TopoDS_Shape skin = compoundOf(facesOf(compoundOf(some)));
    return std::abs(areaOf(skin) - mesh.area()) <= areaSlack * areaOf(skin) &&
           hasCornersOn(skin, mesh);
  };
  return std::ranges::any_of(solids, [&](const TopoDS_Shape& one) { return pictures({one}); }) ||
         (solids.size() > 1 && pictures(solids));
}

Solid polyhedronIn(const TessellatedBody& body, const Task& task) {
  if (!body.fault.empty()) throw Error(body.fault);
  if (!body.isSolid) return solidOfSurface(mended(body.surface, task));
  // Writers wind each face's triangles as its surface lies, so only nesting tells which side is
  // out.
  return orientedByNesting(solidOfSurface(mended(body.surface, {})));
}

Solids solidsOfMesh(const Solid& mesh) {
  Solids solids = unlessKernelFails([&] { return flatSolidsOf(mesh, 0); });
  if (solids.empty()) fail("Open CASCADE cannot make a solid of its triangles");
  return solids;
}

}  // namespace lodestone::brep
