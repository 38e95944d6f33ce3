#include "core/solids/polyhedra.hpp"

#include <map>
#include <sstream>

#include "core/base/error.hpp"
#include "core/geometry/lists.hpp"
#include "core/geometry/triangulation.hpp"

namespace lodestone {
namespace {

std::map<Index, RationalVec3> fractionsOf(const Polyhedron& surface) {
  std::map<Index, RationalVec3> fractions;
  std::istringstream entries(surface.fractions);
  for (std::string entry; std::getline(entries, entry, ';');) {
    std::istringstream words(entry);
    words.imbue(std::locale::classic());
    Index index = noIndex;
    char colon = 0;
    RationalVec3 point;
    bool isValid = words >> index >> colon && colon == ':' && index < surface.points.size();
    for (int axis = 0; axis < 3 && isValid; ++axis) {
      std::string word;
      isValid = words >> word && point[axis].set_str(word, 10) == 0 && point[axis].get_den() > 0;
      if (isValid) point[axis].canonicalize();
    }
    if (!isValid) fail("\"fractions\" has \"{:.40}\" where \"4: 1/3 2 5/7\" should be", entry);
    if (nearestDouble(point) != surface.points[index]) {
      fail("point {} differs from its entry in \"fractions\"; remove that entry", index);
    }
    fractions[index] = point;
  }
  return fractions;
}

Solid welded(const Polyhedron& surface) {
  const std::map<Index, RationalVec3> fractions = fractionsOf(surface);
  Solid solid;
  // Fractions that round alike are still different points, so each is keyed by its own index.
  std::map<std::pair<Vec3, Index>, Index> indexOf;
  for (Index f = 0; f < surface.faces.size(); ++f) {
    Loop loop;
    for (const Index given : surface.faces[f]) {
      if (given >= surface.points.size()) {
        fail("face {} uses point {}, but there are only {} points, numbered from 0", f, given,
             surface.points.size());
      }
      const Vec3& point = surface.points[given];
      const bool isFraction = fractions.contains(given);
      const auto [entry, isNew] =
          indexOf.try_emplace({point, isFraction ? given : noIndex}, sizeOf(solid.points));
      if (isNew) solid.points.push_back(isFraction ? fractions.at(given) : decimal(point));
      if (loop.empty() || loop.back() != entry->second) loop.push_back(entry->second);
    }
    if (loop.size() > 1 && loop.front() == loop.back()) loop.pop_back();
    if (loop.size() >= 3) solid.faces.push_back({{std::move(loop)}, f});
  }
  return solid;
}

void requireClosed(const Solid& solid) {
  std::map<Segment, std::array<int, 2>> uses;
  for (const Face& face : solid.faces) {
    forEachEdge(face, [&](Index a, Index b) { ++uses[{std::min(a, b), std::max(a, b)}][a < b]; });
  }
  for (const auto& [edge, count] : uses) {
    if (count[0] == count[1]) continue;
    const Vec3 a = nearestDouble(solid.points[edge[0]]);
    const Vec3 b = nearestDouble(solid.points[edge[1]]);
    fail("the surface is not closed: the edge from [{}, {}, {}] to [{}, {}, {}] {}", a.x, a.y, a.z,
         b.x, b.y, b.z,
         (count[0] + count[1]) % 2 != 0 ? "has a face on one side only"
                                        : "is between faces that are wound opposite ways");
  }
}

bool isFlat(const Solid& solid, const Face& face) {
  const Loop& loop = face.loops.front();
  if (loop.size() == 3) return true;
  const RationalVec3 normal = solid.normalOf(face);
  const Rational height = dot(normal, solid.points[loop.front()]);
  return normal != RationalVec3{} && std::all_of(loop.begin(), loop.end(), [&](Index point) {
           return dot(normal, solid.points[point]) == height;
         });
}

std::vector<Face> fanOf(const Face& face) {
  const Loop& loop = face.loops.front();
  std::vector<Face> fan;
  for (std::size_t i = 2; i < loop.size(); ++i) {
    fan.push_back({{{loop[0], loop[i - 1], loop[i]}}, face.surface});
  }
  return fan;
}

/// A warped face may be seen edge-on or folded from every axis; a fan still closes the surface.
std::vector<Face> splitWarped(const Solid& solid, const Face& face) {
  try {
    std::vector<Face> triangles = trianglesOf(solid, face);
    if (triangles.size() + 2 == face.loops.front().size()) return triangles;
  } catch (const Error&) {
    return fanOf(face);
  }
  return fanOf(face);
}

}  // namespace

std::vector<Face> trianglesOf(const Solid& solid, const Face& face) {
  std::vector<Segment> boundary;
  forEachEdge(face, [&](Index a, Index b) { boundary.push_back({a, b}); });
  const Vec3 normal = nearestDouble(solid.normalOf(face));
  const int axis = dominantAxis(normal);
  const PointSource points{[&](Index i) { return nearestDouble(solid.points[i]); },
                           [&](Index i) { return Point(solid.points[i]); }};
  std::vector<Face> triangles;
  for (const auto& [a, b, c] : triangulate(boundary, points, axis)) {
    triangles.push_back({{normal[axis] > 0 ? Loop{a, b, c} : Loop{c, b, a}}, face.surface});
  }
  return triangles;
}

Solid solidOfSurface(const Polyhedron& surface) {
  Solid solid = welded(surface);
  requireClosed(solid);
  std::vector<Face> flat;
  for (const Face& face : solid.faces) {
    if (isFlat(solid, face)) {
      flat.push_back(face);
    } else {
      for (Face& triangle : splitWarped(solid, face)) flat.push_back(std::move(triangle));
    }
  }
  solid.faces = std::move(flat);
  const int sign = sgn(solid.volume());
  if (sign == 0) fail("the surface encloses no volume");
  if (sign < 0) solid.turnInsideOut();
  return solid;
}

Polyhedron polyhedronOf(const Solid& solid) {
  Polyhedron surface;
  for (const RationalVec3& point : solid.points) {
    if (decimal(surface.points.emplace_back(nearestDouble(point))) == point) continue;
    surface.fractions += fmt::format("{}{}: {} {} {}", surface.fractions.empty() ? "" : "; ",
                                     surface.points.size() - 1, point.x.get_str(),
                                     point.y.get_str(), point.z.get_str());
  }
  for (const Face& face : solid.faces) {
    for (const Face& simple :
         face.loops.size() == 1 ? std::vector{face} : trianglesOf(solid, face)) {
      surface.faces.push_back(simple.loops.front());
    }
  }
  return surface;
}

std::vector<Solid> shellsOf(const Solid& solid) {
  // Only an edge with exactly two faces joins them, so shells that touch come apart.
  std::map<Segment, std::vector<Index>> facesAt;
  for (Index f = 0; f < solid.faces.size(); ++f) {
    forEachEdge(solid.faces[f], [&](Index a, Index b) {
      facesAt[{std::min(a, b), std::max(a, b)}].push_back(f);
    });
  }
  DisjointSets connected(solid.faces.size());
  for (const auto& [edge, faces] : facesAt) {
    if (faces.size() == 2) connected.unite(faces[0], faces[1]);
  }

  std::map<Index, Solid> shells;
  std::map<Segment, Index> pointInShell;
  for (Index f = 0; f < solid.faces.size(); ++f) {
    const Index key = connected.find(f);
    Solid& shell = shells[key];
    for (Loop& loop : shell.faces.emplace_back(solid.faces[f]).loops) {
      for (Index& point : loop) {
        const auto [entry, isNew] = pointInShell.emplace(Segment{key, point}, sizeOf(shell.points));
        if (isNew) shell.points.push_back(solid.points[point]);
        point = entry->second;
      }
    }
  }
  std::vector<Solid> list;
  list.reserve(shells.size());
  for (auto& [key, shell] : shells) list.push_back(std::move(shell));
  return list;
}

}  // namespace lodestone
