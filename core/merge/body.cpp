#include "core/merge/body.hpp"

#include "core/solids/polyhedra.hpp"

namespace lodestone {
namespace {

/// Cutting a face costs time for each of its edges, so a large one with holes is triangulated.
constexpr std::size_t mostEdges = 2000;

Integer commonDenominator(const std::vector<Point>& points, const Face& face) {
  Integer common = 1;
  for (const Loop& loop : face.loops) {
    for (const Index i : loop) {
      const Integer& denominator = points[i].h[3];
      if (!mpz_divisible_p(common.get_mpz_t(), denominator.get_mpz_t())) {
        common = lcm(common, denominator);
      }
    }
  }
  return common;
}

/// The plane of a face by Newell's sum, with the normal outwards. All zero if it has no area.
Homogeneous planeThrough(const std::vector<Point>& points, const Face& face) {
  const Integer common = commonDenominator(points, face);
  thread_local std::array<Integer, 3> a, b;
  const auto advanceTo = [&](Index point) {
    thread_local Integer factor;
    mpz_divexact(factor.get_mpz_t(), common.get_mpz_t(), points[point].h[3].get_mpz_t());
    a.swap(b);
    for (int i = 0; i < 3; ++i) b[i] = points[point].h[i] * factor;
  };

  Homogeneous h;
  for (const Loop& loop : face.loops) {
    advanceTo(loop.back());
    for (const Index point : loop) {
      advanceTo(point);
      for (int i = 0; i < 3; ++i) {
        mpz_addmul(h[i].get_mpz_t(), a[(i + 1) % 3].get_mpz_t(), b[(i + 2) % 3].get_mpz_t());
        mpz_submul(h[i].get_mpz_t(), a[(i + 2) % 3].get_mpz_t(), b[(i + 1) % 3].get_mpz_t());
      }
    }
  }
  for (int i = 0; i < 3; ++i) {
    mpz_submul(h[3].get_mpz_t(), h[i].get_mpz_t(), b[i].get_mpz_t());
    h[i] *= common;
  }
  return h;
}

}  // namespace

Piece::Piece(const Solid& solid) {
  points.reserve(solid.points.size());
  for (const RationalVec3& point : solid.points) points.emplace_back(point);

  std::vector<Bounds> boxes;
  const auto add = [&](const Face& face) {
    Homogeneous h = planeThrough(points, face);
    const std::array signs{sgn(h[0]), sgn(h[1]), sgn(h[2])};
    if (signs == std::array{0, 0, 0}) return;
    Side& added = faces.emplace_back(Side{Plane(std::move(h)), 1, face.loops, face.surface});
    added.facing = signs[added.plane.axis];
    for (const Loop& loop : face.loops) {
      for (const Index point : loop) added.box.include(points[point].rounded);
    }
    boxes.push_back(added.box);
  };
  for (const Face& face : solid.faces) {
    std::size_t edges = 0;
    for (const Loop& loop : face.loops) edges += loop.size();
    if (edges <= mostEdges || face.loops.size() == 1) {
      add(face);
    } else {
      for (const Face& triangle : trianglesOf(solid, face)) add(triangle);
    }
  }
  tree = BoxTree(boxes);
}

bool Piece::reaches(const Plane& plane, int wantedSide) const {
  return std::any_of(points.begin(), points.end(),
                     [&](const Point& point) { return side(plane, point) == wantedSide; });
}

Body::Body(Tool tool) : solids(std::move(tool)) {
  pieces.reserve(solids.size());
  for (const Solid& solid : solids) box.include(pieces.emplace_back(solid).tree.bounds());
}

}  // namespace lodestone
