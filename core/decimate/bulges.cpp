#include "core/decimate/bulges.hpp"

#include "core/geometry/lists.hpp"
#include "core/geometry/surface_index.hpp"

namespace lodestone {
namespace {

using decimation::Support;

/// In heights. That is the mitre of an edge of 10 degrees.
constexpr double longestMitre = 12;

Corners scaled(Corners corners, double factor) {
  for (Vec3& corner : corners) corner = corner * factor;
  return corners;
}

}  // namespace

Vec3 Blister::liftAt(const Vec3& point) const {
  const Vec3 normal = areaVector(base);
  Vec3 sum;
  double total = 0;
  for (int i = 0; i < 3; ++i) {
    const Vec3 opposite = areaVector({point, base[(i + 1) % 3], base[(i + 2) % 3]});
    const double weight = std::max(0.0, dot(opposite, normal));
    sum = sum + lifts[i] * weight;
    total += weight;
  }
  return sum * (1 / total);
}

Bulges::Bulges(std::vector<Bulge> all) : all_(std::move(all)) {
  std::vector<Bounds> boxes;
  boxes.reserve(all_.size());
  for (const Bulge& bulge : all_) {
    boxes.push_back(boxAround(bulge.facet));
    largest_ = std::max(largest_, length(bulge.shift));
  }
  tree_ = BoxTree(boxes);
  if (!all_.empty()) noise_ = 1e-9 * (length(tree_.bounds().min) + length(tree_.bounds().max));
}

/// A level's triangles lie in its tools' facets, though they divide them differently.
double Bulges::heightOver(const Corners& triangle) const {
  const Vec3 normal = normalized(areaVector(triangle)), pad{noise_, noise_, noise_};
  const Bounds box = boxAround(triangle);
  double height = 0;
  tree_.forEachTouching({box.min - pad, box.max + pad}, [&](Index i) {
    const Corners& facet = all_[i].facet;
    const Vec3 across = normalized(areaVector(facet));
    const auto isInPlane = [&](const Vec3& corner) {
      return std::abs(dot(corner - facet[0], across)) <= noise_;
    };
    if (std::ranges::all_of(triangle, isInPlane))
      height = std::max(height, dot(all_[i].shift, normal));
  });
  return height;
}

std::vector<Blister> Bulges::blistersOn(const Mesh& surface, double scale) const {
  if (all_.empty()) return {};
  std::vector<Support> planes(surface.triangles.size());
  for (std::size_t t = 0; t < planes.size(); ++t) {
    const Corners corners = surface.cornersOf(surface.triangles[t]);
    if (isSliver(corners)) continue;
    planes[t] = {normalized(areaVector(corners)), heightOver(scaled(corners, 1 / scale)) * scale};
  }
  const Lists trianglesAt(surface.vertices.size(), [&](const auto& add) {
    for (Index t = 0; t < planes.size(); ++t) {
      for (const Index vertex : surface.triangles[t]) add(vertex, t);
    }
  });
  std::vector<std::optional<Vec3>> mitres(surface.vertices.size());
  std::vector<Support> around;
  for (Index vertex = 0; vertex < mitres.size(); ++vertex) {
    around.clear();
    for (const Index t : trianglesAt[vertex]) around.push_back(planes[t]);
    mitres[vertex] = mitreOf(around);
  }

  std::vector<Blister> blisters;
  for (std::size_t t = 0; t < planes.size(); ++t) {
    const auto& [normal, height] = planes[t];
    if (height <= 0) continue;
    Blister& blister = blisters.emplace_back(Blister{surface.cornersOf(surface.triangles[t])});
    blister.height = height;
    for (int i = 0; i < 3; ++i)
      blister.lifts[i] = mitres[surface.triangles[t][i]].value_or(normal * height);
  }
  return blisters;
}

BoxTree treeOf(const std::vector<Blister>& blisters) {
  std::vector<Bounds> boxes;
  boxes.reserve(blisters.size());
  for (const Blister& blister : blisters) {
    Bounds& box = boxes.emplace_back(boxAround(blister.base));
    for (int i = 0; i < 3; ++i) box.include(blister.base[i] + blister.lifts[i]);
  }
  return BoxTree(boxes);
}

std::optional<Vec3> mitreOf(std::span<const Support> planes) {
  double highest = 0;
  for (const Support& plane : planes) highest = std::max(highest, plane.offset);
  if (highest == 0) return Vec3{};
  const std::optional<Vec3> shift = decimation::nearestOutside(planes, {}, 1e-4 * highest);
  return shift && length(*shift) <= longestMitre * highest ? shift : std::nullopt;
}

}  // namespace lodestone
