#include "core/io/openscad/primitives.hpp"

#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/geometry/angles.hpp"
#include "core/geometry/rational.hpp"
#include "core/model/naming.hpp"

namespace lodestone::csg {
namespace {

double radiusOf(const Node& node, const std::string& suffix = "", double fallback = 1) {
  return node.number("d" + suffix, 2 * node.number("r" + suffix, fallback)) / 2;
}

Step sizedFeature(const Node& node, const std::string& noun, const Shape& shape, const Vec3& at,
                  int segments = 0) {
  Step step = featureOf(node, noun + ' ' + sizeInWords(shape), shape, at);
  if (segments > 0) markRound(step, segments, node.meansCircles());
  return step;
}

std::optional<Step> boxOf(const Node& node, const Vec3& size, const Vec3& at) {
  if (std::min({size.x, size.y, size.z}) <= 0) return std::nullopt;
  return sizedFeature(node, "Box", Box{size}, at);
}

std::optional<Step> coneOf(const Node& node, double bottom, double top, double height, double z) {
  if (height <= 0 || std::min(bottom, top) < 0 || std::max(bottom, top) == 0) return std::nullopt;
  const int segments = node.fragments(std::max(bottom, top));
  if (bottom != top)
    return sizedFeature(node, "Cone", Cone{bottom, top, height, segments}, {0, 0, z}, segments);
  const bool meantAsPrism = node.number("$fn", 0) > 0 && segments <= 6;
  const std::string noun = meantAsPrism ? fmt::format("{}-sided prism", segments) : "Cylinder";
  return sizedFeature(node, noun, Cylinder{bottom, height, segments}, {0, 0, z}, segments);
}

/// The corner of a cube or square that has the least coordinates.
Vec3 cornerOf(const Node& node, const Vec3& size) {
  return node.flag("center") ? Vec3{} - size * 0.5 : Vec3{};
}

Region polygonOf(const Node& node, const Task& task) {
  Ring points;
  for (const auto& row : node.rows("points", 2)) points.push_back({row[0], row[1]});
  std::vector<Ring> rings;
  for (const auto& path : node.indices("paths", points.size(), task)) {
    Ring& ring = rings.emplace_back();
    for (const Index index : path) ring.push_back(points[index]);
  }
  if (rings.empty()) rings.push_back(points);
  return within(node.place(), [&] { return Region::inside(rings); });
}

}  // namespace

Step featureOf(const Node& node, std::string name, Shape shape, const Vec3& at) {
  std::string id(node.name());
  std::ranges::replace(id, '_', '-');
  Step step{.id = id, .name = std::move(name), .shape = std::move(shape), .placement = {.at = at}};
  nameByOrigin(step, node.origin);
  return step;
}

void nameByOrigin(Step& step, const Origin& origin) {
  if (!origin.module.empty()) step.name = origin.module + ": " + step.name;
  if (origin.place.find(':') != std::string::npos) step.name += " (" + origin.place + ")";
  if (!origin.callers.empty()) step.properties[modulesProperty] = join(origin.callers, "/");
}

void markRound(Step& step, int segments, bool isRound) {
  if (step.isRoundWith(segments) != isRound) step.round = isRound;
}

Polyhedron surfaceOf(const Node& polyhedron, const Task& task) {
  Polyhedron shape;
  for (const auto& row : polyhedron.rows("points", 2)) {
    shape.points.push_back({row[0], row[1], row.size() > 2 ? row[2] : 0});
  }
  shape.faces = polyhedron.indices(polyhedron.has("faces") ? "faces" : "triangles",
                                   shape.points.size(), task);
  std::erase_if(shape.faces, [](const auto& face) { return face.size() < 3; });
  // OpenSCAD's faces run clockwise.
  for (auto& face : shape.faces) std::ranges::reverse(face);
  return shape;
}

std::optional<Step> solidPrimitive(const Node& node) {
  if (node.is("cube")) {
    const Vec3 size = node.vector("size", {1, 1, 1});
    return boxOf(node, size, cornerOf(node, size));
  }
  const double radius = radiusOf(node);
  if (node.is("cylinder")) {
    const double height = node.number("h", 1);
    return coneOf(node, radiusOf(node, "1", radius), radiusOf(node, "2", radius), height,
                  node.flag("center") ? -height / 2 : 0);
  }
  if (radius <= 0) return std::nullopt;
  const int segments = node.fragments(radius);
  return sizedFeature(node, "Sphere", Sphere{radius, segments}, {}, segments);
}

Region flatPrimitive(const Node& node, const Task& task) {
  if (node.is("polygon")) return polygonOf(node, task);
  Ring ring;
  if (node.is("square")) {
    const Vec3 size = node.vector("size", {1, 1, 1});
    const Vec3 low = cornerOf(node, size);
    const Vec3 high = low + size;
    if (size.x <= 0 || size.y <= 0) return {};
    ring = {{low.x, low.y}, {high.x, low.y}, {high.x, high.y}, {low.x, high.y}};
  } else if (const double radius = radiusOf(node); radius > 0) {
    const int segments = node.fragments(radius);
    for (int i = 0; i < segments; ++i) {
      const auto [cosine, sine] = direction(360.0 * i / segments);
      ring.push_back({radius * cosine, radius * sine});
    }
  }
  return within(node.place(), [&] { return Region::inside({ring}); });
}

std::optional<Step> prismOf(const Node& flat, double height) {
  if (flat.is("circle")) return coneOf(flat, radiusOf(flat), radiusOf(flat), height, 0);
  if (!flat.is("square")) return std::nullopt;
  const Vec3 size = flat.vector("size", {1, 1, 1});
  return boxOf(flat, {size.x, size.y, height}, cornerOf(flat, {size.x, size.y, 0}));
}

Matrix anyMatrixOf(const Node& multmatrix) {
  const auto rows = multmatrix.rows("m", 3);
  if (rows.size() < 3 || rows.size() > 4) {
    fail("{}: the matrix must have three or four rows", multmatrix.place());
  }
  const double weight = rows.size() == 4 && rows[3].size() > 3 ? rows[3][3] : 1;
  if (weight == 0) fail("{}: the matrix's last number must not be 0", multmatrix.place());
  Matrix matrix = identityMatrix;
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < std::min<std::size_t>(rows[i].size(), 4); ++j) {
      if (multmatrix.dimension != 2 || (i != 2 && j != 2)) matrix[i][j] = rows[i][j] / weight;
    }
  }
  return matrix;
}

std::optional<Matrix> matrixOf(const Node& multmatrix) {
  const Matrix matrix = anyMatrixOf(multmatrix);
  if (matrix != identityMatrix && Transform(matrix).determinant() == 0) return std::nullopt;
  return matrix;
}

bool wantsCentring(const Node& node) {
  return node.is("import") && node.flag("center") && extensionOf(node.text("file")) != ".svg";
}

Matrix resizing(const Node& resize, const Bounds& bounds) {
  const Vec3 wanted = resize.vector("newsize", {});
  const Vec3 automatic = resize.vector("auto", {});
  const Vec3 size = bounds.size();
  Vec3 factor{1, 1, 1};
  int longest = 0;
  for (int axis = 0; axis < resize.dimension; ++axis) {
    if (wanted[axis] > 0 && size[axis] > 0) factor[axis] = wanted[axis] / size[axis];
    if (wanted[axis] > wanted[longest]) longest = axis;
  }
  for (int axis = 0; axis < resize.dimension; ++axis) {
    if (wanted[axis] <= 0 && automatic[axis] != 0) factor[axis] = factor[longest];
  }
  return scaling(factor);
}

}  // namespace lodestone::csg
