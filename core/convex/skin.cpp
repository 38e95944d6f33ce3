#include "core/convex/skin.hpp"

#include "core/geometry/lists.hpp"
#include "core/geometry/nearest.hpp"

namespace lodestone::convex {

Skin skinAt(const std::vector<Vec3>& corners, const std::vector<Blister>& blisters,
            double tolerance) {
  const BoxTree tree = treeOf(blisters);
  const Vec3 pad{tolerance, tolerance, tolerance};
  Skin skin;
  std::vector<Index> touched;
  for (const Vec3& corner : corners) {
    tree.forEachTouching({corner - pad, corner + pad}, [&](Index i) {
      if (length(offsetFrom(blisters[i].base, corner)) > tolerance) return;
      skin.tops.push_back(corner + blisters[i].liftAt(corner));
      touched.push_back(i);
    });
  }
  sortUnique(skin.tops);
  sortUnique(touched);
  for (const Index i : touched) skin.blisters.push_back(blisters[i]);
  return skin;
}

void fitCylinder(ConvexPrimitive& primitive, const std::vector<Vec3>& corners, const Skin& skin,
                 double margin) {
  // The axis comes from a hull whose corners are rounded.
  constexpr double parallel = 1e-3;
  if (primitive.kind != ConvexPrimitive::Kind::Cylinder || skin.blisters.empty()) return;
  const Vec3& axis = primitive.axes[2];
  double radius = 0;
  const auto include = [&](const Vec3& point) {
    radius = std::max(radius, length(cross(point - primitive.centre, axis)));
  };
  std::ranges::for_each(corners, include);
  for (const auto& [base, lifts, height] : skin.blisters) {
    const Vec3 normal = normalized(areaVector(base)), across = cross(axis, normal);
    if (std::abs(dot(normal, axis)) > parallel) return;
    // An arc is inside a circle if its ends and its crown are.
    const auto [left, right] =
        std::ranges::minmax(base, {}, [&](const Vec3& corner) { return dot(corner, across); });
    include((left + right) * 0.5 + normal * height);
  }
  primitive.size.x = primitive.size.y = std::min(primitive.size.x, 2 * (radius + margin));
}

}  // namespace lodestone::convex
