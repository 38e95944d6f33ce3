#include "core/geometry/inertia.hpp"

namespace lodestone {

/// Sums over the tetrahedra from one point to each triangle. For one with corners 0, a, b and c,
/// the integral of x xᵀ is its volume times (a aᵀ + b bᵀ + c cᵀ + s sᵀ) / 20, where s = a + b + c.
Inertia inertiaOf(const Mesh& mesh, double density) {
  const Vec3 apex = mesh.bounds().center();
  double mass = 0;
  Vec3 first;
  std::array<Vec3, 3> second;
  for (const Triangle& triangle : mesh.triangles) {
    const Corners t = mesh.cornersOf(triangle);
    const Vec3 a = t[0] - apex, b = t[1] - apex, c = t[2] - apex, s = a + b + c;
    const double share = density * dot(a, areaVector(t)) / 6;
    mass += share;
    first = first + s * (share / 4);
    for (int i = 0; i < 3; ++i) {
      second[i] = second[i] + (a * a[i] + b * b[i] + c * c[i] + s * s[i]) * (share / 20);
    }
  }

  const Vec3 centre = first * (1 / mass);
  for (int i = 0; i < 3; ++i) second[i] = second[i] - centre * (mass * centre[i]);
  Inertia inertia{mass, apex + centre};
  for (int i = 0; i < 3; ++i) {
    inertia.tensor[i] = Vec3{} - second[i];
    inertia.tensor[i][i] += second[0].x + second[1].y + second[2].z;
  }
  return inertia;
}

}  // namespace lodestone
