#include "core/convex/wrapping.hpp"

#include <numbers>

#include "core/decimate/thinner.hpp"
#include "core/geometry/quickhull.hpp"
#include "core/io/mesh/rounding.hpp"

namespace lodestone::convex {
namespace {

constexpr double primitiveExcess = 0.03;

std::vector<Vec3> cornersOf(const Bounds& box) {
  std::vector<Vec3> corners(8);
  for (int i = 0; i < 8; ++i) {
    for (int axis = 0; axis < 3; ++axis)
      corners[i][axis] = (i >> axis & 1 ? box.max : box.min)[axis];
  }
  return corners;
}

/// A progressive hull, or the bounding box if that gets stuck.
Mesh withFewerVertices(const Mesh& hull, std::size_t most, double resolution) {
  decimation::EditableMesh mesh({hull}, false, resolution);
  const decimation::ThinningRules rules{
      .enclosing = true, .avoidsContact = false, .keepsShape = false};
  const Task none;
  decimation::Thinner(mesh, rules, none).thin(2 * most - 4);
  const Mesh fewer = hullOf(mesh.parts().front().vertices);
  return fewer.vertices.size() <= most ? fewer : hullOf(cornersOf(hull.bounds()));
}

/// Stretched from its middle, which adds no vertex, until it holds the points with the margin.
std::vector<Vec3> swollen(const Mesh& hull, const std::vector<Vec3>& points, double margin) {
  Vec3 middle;
  for (const Vec3& vertex : hull.vertices) middle = middle + vertex;
  middle = middle * (1 / static_cast<double>(hull.vertices.size()));
  double factor = 1;
  for (const Wall& wall : wallsOf(hull)) {
    double highest = 0;
    for (const Vec3& point : points) highest = std::max(highest, wall.heightOf(point));
    factor = std::max(factor, 1 + (highest + margin) / -wall.heightOf(middle));
  }
  std::vector<Vec3> vertices = hull.vertices;
  for (Vec3& vertex : vertices) vertex = middle + (vertex - middle) * factor;
  return vertices;
}

/// The box of a hull in a frame.
ConvexPrimitive boxIn(const Mesh& hull, const std::array<Vec3, 3>& axes) {
  Bounds box;
  for (const Vec3& p : hull.vertices)
    box.include(Vec3{dot(p, axes[0]), dot(p, axes[1]), dot(p, axes[2])});
  const Vec3 c = box.center();
  return {ConvexPrimitive::Kind::Box, axes[0] * c.x + axes[1] * c.y + axes[2] * c.z, axes,
          box.size()};
}

ConvexPrimitive cylinderIn(const Mesh& hull, ConvexPrimitive box) {
  double radius = 0;
  for (const Vec3& p : hull.vertices)
    radius = std::max(radius, length(cross(p - box.centre, box.axes[2])));
  box.kind = ConvexPrimitive::Kind::Cylinder;
  box.size.x = box.size.y = 2 * radius;
  return box;
}

}  // namespace

Mesh wrapped(const std::vector<Vec3>& points, double margin, const decimation::Original& file,
             const std::vector<Passage>& passages) {
  Mesh tight = hullOf(points, margin / 4);
  if (tight.volume() <= 100 * margin * tight.area()) {
    // Too thin to be stretched, which would lengthen it as much as it thickens it.
    std::vector<Vec3> thickened;
    const Vec3 pad = Vec3{1, 1, 1} * (100 * margin);
    for (const Vec3& p : points)
      std::ranges::copy(cornersOf({p - pad, p + pad}), std::back_inserter(thickened));
    tight = hullOf(thickened, margin / 4);
  }

  std::vector<Wall> fences;
  for (const Passage& passage : passages) {
    const Mesh middle = passage.prism(Passage::leastShare + 0.01);
    for (const Wall& wall : wallsOf(tight)) {
      if (std::ranges::all_of(middle.vertices, [&](auto& p) { return wall.heightOf(p) > 0; })) {
        fences.push_back(wall);
        break;
      }
    }
  }
  Mesh hull = tight;
  for (std::size_t most = mostConvexVertices; hull.vertices.size() > mostConvexVertices;
       most -= 4) {
    hull = withFewerVertices(tight, most, file.resolution / 4);
    if (most > 8) hull = hullOf(Polytope(hull, margin / 4).inside(fences).points(), margin / 4);
  }

  std::vector<Vec3> vertices = swollen(hull, tight.vertices, margin);
  for (Vec3& vertex : vertices) vertex = file.isSingle ? mesh::asFloats(vertex) : vertex;
  return hullOf(vertices);
}

std::optional<ConvexPrimitive> primitiveAround(const Mesh& hull) {
  constexpr std::size_t mostWalls = 8;
  std::vector<Wall> walls = wallsOf(hull);
  walls.resize(std::min(walls.size(), mostWalls));
  std::optional<ConvexPrimitive> best;
  double least = (1 + primitiveExcess) * hull.volume();
  // Rounding tilts the faces a little, so a later frame has to be clearly better.
  const auto tryFrame = [&](const Vec3& a, const Vec3& b, const Vec3& c) {
    for (const ConvexPrimitive& box :
         {boxIn(hull, {a, b, c}), boxIn(hull, {b, c, a}), boxIn(hull, {c, a, b})}) {
      for (const ConvexPrimitive& primitive : {box, cylinderIn(hull, box)}) {
        if (primitive.volume() >= least) continue;
        least = 0.999 * primitive.volume();
        best = primitive;
      }
    }
  };
  tryFrame({1, 0, 0}, {0, 1, 0}, {0, 0, 1});
  for (const Wall& first : walls) {
    for (const Wall& second : walls) {
      const Vec3 across = cross(first.normal, second.normal);
      if (length(across) > 0.05)
        tryFrame(first.normal, normalized(across), cross(first.normal, normalized(across)));
    }
  }
  return best;
}

Mesh meshAround(const ConvexPrimitive& primitive) {
  const int sides = primitive.kind == ConvexPrimitive::Kind::Box ? 4 : 64;
  const double step = 2 * std::numbers::pi / sides;
  const Vec3 half = primitive.size * 0.5;
  std::vector<Vec3> points;
  for (int i = 0; i < sides; ++i) {
    const Vec3 rim = primitive.axes[0] * (half.x * std::cos((i + 0.5) * step)) +
                     primitive.axes[1] * (half.y * std::sin((i + 0.5) * step));
    for (const double end : {-half.z, half.z}) {
      points.push_back(primitive.centre + rim * (1 / std::cos(step / 2)) + primitive.axes[2] * end);
    }
  }
  return hullOf(points);
}

}  // namespace lodestone::convex
