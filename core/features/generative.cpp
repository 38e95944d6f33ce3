#include "core/features/generative.hpp"

#include <map>
#include <numbers>
#include <set>

#include "core/base/error.hpp"
#include "core/lod/surface.hpp"
#include "core/solids/polyhedra.hpp"
#include "core/solids/shape_solids.hpp"

namespace lodestone {
namespace {

/// The faces that lie flat against one side of a solid's box.
std::vector<Index> facesOn(const Solid& solid, Side side) {
  const int axis = static_cast<int>(side) / 2;
  const auto [low, high] = std::minmax_element(
      solid.points.begin(), solid.points.end(),
      [&](const RationalVec3& a, const RationalVec3& b) { return a[axis] < b[axis]; });
  const Rational& extreme = (*(static_cast<int>(side) % 2 == 0 ? low : high))[axis];
  std::vector<Index> faces;
  for (Index f = 0; f < solid.faces.size(); ++f) {
    const Loop& loop = solid.faces[f].loops.front();
    if (std::all_of(loop.begin(), loop.end(),
                    [&](Index p) { return solid.points[p][axis] == extreme; })) {
      faces.push_back(f);
    }
  }
  return faces;
}

/// Pulls the faces on one side out by `distance`. Each new wall continues the face beside it.
void extend(Solid& solid, Side side, const Rational& distance) {
  const std::vector<Index> caps = facesOn(solid, side);
  if (caps.empty()) fail("it cannot be open towards {}: it has no flat face there", nameOf(side));
  RationalVec3 shift;
  shift[static_cast<int>(side) / 2] =
      static_cast<int>(side) % 2 == 0 ? Rational(-distance) : distance;

  std::map<Segment, Index> surfaceBeside;
  for (Index f = 0; f < solid.faces.size(); ++f) {
    if (std::binary_search(caps.begin(), caps.end(), f)) continue;
    forEachEdge(solid.faces[f], [&](Index a, Index b) {
      surfaceBeside[{b, a}] = solid.faces[f].surface;
    });
  }
  std::map<Index, Index> copies;
  const auto moved = [&](Index point) {
    const auto [entry, isNew] = copies.emplace(point, sizeOf(solid.points));
    if (isNew) solid.points.push_back(solid.points[point] + shift);
    return entry->second;
  };

  std::vector<Face> walls;
  for (const Index f : caps) {
    forEachEdge(solid.faces[f], [&](Index a, Index b) {
      const auto beside = surfaceBeside.find({a, b});
      if (beside != surfaceBeside.end())
        walls.push_back({{{a, b, moved(b), moved(a)}}, beside->second});
    });
    for (Loop& loop : solid.faces[f].loops)
      std::transform(loop.begin(), loop.end(), loop.begin(), moved);
    solid.faces[f].surface = farSurface;
  }
  solid.faces.insert(solid.faces.end(), walls.begin(), walls.end());
}

/// A round distance, in the tool's own coordinates, that carries any point of it past the carrier.
Rational reachOf(const Solid& solid, const Transform& map, const Bounds& carrier) {
  Bounds both = solid.bounds();
  const Matrix back = map.inverse().rounded();
  for (int corner = 0; corner < 8; ++corner) {
    Vec3 point;
    for (int axis = 0; axis < 3; ++axis)
      point[axis] = (corner >> axis & 1 ? carrier.max : carrier.min)[axis];
    both.include(transformed(back, point));
  }
  return std::exp2(std::ceil(std::log2(2 * length(both.size()))));
}

/// By the solid angle that a triangulated shell fills, seen from a point of another one.
bool surrounds(const Solid& outer, const Solid& inner) {
  Vec3 eye;
  for (const Index p : inner.faces.front().loops.front())
    eye = eye + nearestDouble(inner.points[p]) * (1.0 / 3);
  double angle = 0;
  for (const Face& face : outer.faces) {
    const auto to = [&](int i) {
      return normalized(nearestDouble(outer.points[face.loops[0][i]]) - eye);
    };
    const Vec3 a = to(0), b = to(1), c = to(2);
    angle += 2 * std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
  }
  return angle > 2 * std::numbers::pi;
}

/// The connected pieces of a solid, each with its cavities.
std::vector<Solid> piecesOf(const Solid& solid) {
  std::multimap<Rational, Solid> bySize;
  std::vector<Solid> cavities;
  for (Solid& shell : shellsOf(solid)) {
    if (const Rational volume = shell.volume(); volume > 0) {
      bySize.emplace(volume, std::move(shell));
    } else {
      cavities.push_back(std::move(shell));
    }
  }
  std::vector<Solid> pieces;
  for (auto& [volume, shell] : bySize) {
    Solid& piece = pieces.emplace_back(shell);
    const auto inside = std::partition(cavities.begin(), cavities.end(), [&](const Solid& cavity) {
      return !surrounds(piece, cavity);
    });
    for (auto cavity = inside; cavity != cavities.end(); ++cavity) piece.append(*cavity);
    cavities.erase(inside, cavities.end());
  }
  return pieces;
}

/// The surfaces of the half-space that a candidate has a face on.
std::set<Index> surfacesTouched(const Solid& candidate, const Piece& surface) {
  std::set<Index> touched;
  for (const Piece::Side& face : Piece(candidate).faces) {
    surface.tree.forEachTouching(face.box, [&](Index f) {
      const Piece::Side& other = surface.faces[f];
      if (other.facing == face.facing && other.plane == face.plane) touched.insert(other.surface);
    });
  }
  return touched;
}

}  // namespace

GenerativeSurface generativeSurfaceOf(const Step& feature, const Transform& map,
                                      const Bounds& carrier) {
  if (carrier.empty()) fail("it reaches to the limits of the steps before it, but there are none");
  const Shape& shape = feature.shape.value();
  std::vector<Side> sides = sidesLeftOpen(shape);
  sides.insert(sides.end(), feature.open.begin(), feature.open.end());
  sortUnique(sides);

  Solid solid = solidOf(shape);
  const Rational reach = reachOf(solid, map, carrier);
  for (const Side side : sides) extend(solid, side, reach);

  std::vector<Index> required;
  // A cut's mouth is no face of the feature.
  const std::vector<Index> mouth =
      isLibraryCut(shape) ? facesOn(solid, Side::PlusZ) : std::vector<Index>{};
  for (Index f = 0; f < solid.faces.size(); ++f) {
    if (solid.faces[f].surface == farSurface || std::binary_search(mouth.begin(), mouth.end(), f))
      continue;
    required.push_back(solid.faces[f].surface);
  }
  sortUnique(required);
  return {solid.transformed(map), std::move(required)};
}

Solid usefulVolume(const GenerativeSurface& surface, Operation op, const Carrier& carrier) {
  const auto body = std::make_shared<const Body>(Tool{surface.solid});
  const Carrier::Overlay overlay = carrier.overlay(body);
  const bool cuts = op == Operation::Subtract;
  const std::vector<Solid> candidates =
      piecesOf(exactSolidOf(overlay.model, cuts ? overlay.common : overlay.toolOnly));
  if (candidates.empty()) fail("it lies wholly {} the part", cuts ? "outside" : "inside");

  Solid useful;
  std::size_t unbounded = 0;
  for (const Solid& candidate : candidates) {
    const std::set<Index> touched = surfacesTouched(candidate, body->pieces.front());
    if (touched.contains(farSurface)) {
      ++unbounded;
    } else if (std::includes(touched.begin(), touched.end(), surface.required.begin(),
                             surface.required.end())) {
      useful.append(candidate);
    }
  }
  if (useful.faces.empty()) {
    fail("no candidate volume is left: {}",
         unbounded == candidates.size()
             ? "the part does not close it off on its open sides"
             : "the part does not reach all of its faces; move it, or give it a fixed size");
  }
  return useful;
}

}  // namespace lodestone
