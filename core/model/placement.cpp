#include "core/model/placement.hpp"

#include "core/base/overloaded.hpp"
#include "core/geometry/angles.hpp"
#include "core/geometry/rational.hpp"

namespace lodestone {
namespace {

Matrix repeated(const LinearPattern& pattern, int times) {
  return translation(nearestDouble(decimal(pattern.step) * times));
}

/// Rodrigues' formula, which is exact about a coordinate axis.
Matrix turnAbout(const Vec3& axis, double degrees) {
  const Vec3 unit = normalized(axis);
  if (const int main = dominantAxis(unit); std::abs(unit[main]) == 1) {
    return rotation(main, degrees * unit[main]);
  }
  const auto [cosine, sine] = direction(degrees);
  Matrix matrix{};
  for (int j = 0; j < 3; ++j) {
    Vec3 basis;
    basis[j] = 1;
    const Vec3 image = basis * cosine + cross(unit, basis) * sine + unit * (unit[j] * (1 - cosine));
    for (int i = 0; i < 3; ++i) matrix[i][j] = std::round(image[i] * 1e12) / 1e12;
  }
  return matrix;
}

Matrix reflection(const Vec3& normal) {
  const RationalVec3 n = decimal(normal);
  Matrix matrix{};
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) {
      matrix[i][j] = nearestDouble(Rational((i == j ? 1 : 0) - 2 * n[i] * n[j] / dot(n, n)));
    }
  }
  return matrix;
}

MatrixChain about(const Vec3& center, const Matrix& map) {
  return {translation(Vec3{} - center), map, translation(center)};
}

}  // namespace

Placement Placement::of(const MatrixChain& chain) {
  Placement placement;
  MatrixChain& kept = placement.matrices;
  for (const Matrix& matrix : chain) {
    const auto product =
        kept.empty() ? std::nullopt : Transform(kept.back()).then(Transform(matrix)).asMatrix();
    if (product) {
      kept.back() = *product;
    } else {
      kept.push_back(matrix);
    }
  }
  if (!kept.empty()) {
    for (int axis = 0; axis < 3; ++axis) std::swap(placement.at[axis], kept.back()[axis][3]);
  }
  std::erase(kept, identityMatrix);
  return placement;
}

MatrixChain Placement::chain() const {
  MatrixChain all = matrices;
  for (int axis = 0; axis < 3; ++axis) {
    if (rotate[axis] != 0) all.push_back(rotation(axis, rotate[axis]));
  }
  if (at != Vec3{}) all.push_back(translation(at));
  return all;
}

Placement Placement::then(const Placement& outer) const {
  if (outer == Placement{}) return *this;
  if (*this == Placement{}) return outer;
  if (outer.matrices.empty() && outer.rotate == Vec3{}) {
    // A plain shift leaves the angles that the user typed as they are.
    const RationalVec3 sum = decimal(at) + decimal(outer.at);
    if (decimal(nearestDouble(sum)) == sum) return {matrices, rotate, nearestDouble(sum)};
  }
  MatrixChain both = chain();
  for (const Matrix& matrix : outer.chain()) both.push_back(matrix);
  return of(both);
}

long instanceCount(const Pattern& pattern) {
  return std::visit(
      Overloaded{[](const GridPattern& grid) { return long{grid.columns.count} * grid.rows.count; },
                 [](const MirrorPattern&) { return 2L; },
                 [](const auto& counted) { return long{counted.count}; }},
      pattern);
}

std::vector<MatrixChain> instancesOf(const Pattern& pattern) {
  std::vector<MatrixChain> instances(1);
  for (int i = 1; i < instanceCount(pattern); ++i) {
    instances.push_back(std::visit(
        Overloaded{[&](const LinearPattern& row) { return MatrixChain{repeated(row, i)}; },
                   [&](const GridPattern& grid) {
                     return MatrixChain{repeated(grid.columns, i % grid.columns.count),
                                        repeated(grid.rows, i / grid.columns.count)};
                   },
                   [&](const CircularPattern& circle) {
                     const int gaps =
                         std::abs(circle.angle) == 360 ? circle.count : circle.count - 1;
                     return about(circle.center, turnAbout(circle.axis, circle.angle * i / gaps));
                   },
                   [](const MirrorPattern& mirror) {
                     return about(mirror.center, reflection(mirror.normal));
                   }},
        pattern));
  }
  return instances;
}

}  // namespace lodestone
