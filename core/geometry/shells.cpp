#include "core/geometry/shells.hpp"

#include <numbers>

#include "core/geometry/lists.hpp"

namespace lodestone {

Shells::Shells(const Mesh& mesh) {
  DisjointSets connected(mesh.vertices.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    connected.unite(a, b);
    connected.unite(a, c);
  }
  std::vector<Index> shellOf(mesh.vertices.size(), noIndex);
  for (const Triangle& triangle : mesh.triangles) {
    Index& number = shellOf[connected.find(triangle[0])];
    if (number == noIndex) {
      number = sizeOf(shells_);
      shells_.emplace_back();
    }
    Shell& shell = shells_[number];
    const Corners& corners = shell.triangles.emplace_back(mesh.cornersOf(triangle));
    shell.box.include(boxAround(corners));
    shell.volume += dot(corners[0] - shell.anyPoint(), areaVector(corners)) / 6;
  }
}

std::size_t Shells::pieces() const {
  return std::ranges::count_if(shells_, [](const Shell& shell) { return shell.volume > 0; });
}

std::vector<Mesh> Shells::outerMeshes() const {
  std::vector<Mesh> meshes;
  for (const Shell& shell : shells_) {
    if (shell.volume <= 0) continue;
    Mesh& mesh = meshes.emplace_back();
    for (const auto& [a, b, c] : shell.triangles) mesh.append({{a, b, c}, {{0, 1, 2}}});
  }
  return meshes;
}

bool Shells::nestProperly() const {
  return std::ranges::all_of(shells_, [&](const Shell& shell) {
    return windingAround(shell.anyPoint(), &shell) == (shell.volume > 0 ? 0 : 1);
  });
}

bool Shells::surround(const Shells& other) const {
  const auto isInside = [&](const Shell& its) { return windingAround(its.anyPoint()) == 1; };
  const auto isOutside = [&](const Shell& own) { return other.windingAround(own.anyPoint()) == 0; };
  return std::ranges::all_of(other.shells_, isInside) && std::ranges::all_of(shells_, isOutside);
}

int Shells::windingAround(const Vec3& point, const Shell* ignored) const {
  double sum = 0;
  for (const Shell& shell : shells_) {
    if (&shell == ignored || !shell.box.touches({point, point})) continue;
    for (const Corners& triangle : shell.triangles) sum += shareOfView(triangle, point);
  }
  return static_cast<int>(std::lround(sum));
}

/// Van Oosterom and Strackee's formula for the solid angle.
double shareOfView(const Corners& triangle, const Vec3& point) {
  const Vec3 a = normalized(triangle[0] - point), b = normalized(triangle[1] - point),
             c = normalized(triangle[2] - point);
  return std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a)) /
         (2 * std::numbers::pi);
}

}  // namespace lodestone
