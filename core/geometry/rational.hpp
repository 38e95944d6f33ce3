#pragma once

#include <gmpxx.h>

#include <optional>
#include <span>

#include "core/geometry/vector.hpp"

namespace lodestone {

using Integer = mpz_class;
using Rational = mpq_class;

/// The number that was typed: the shortest decimal that reads back as `value`. So 0.1 is 1/10.
Rational decimal(double value);

/// The double nearest to a quotient. Rounding keeps order, so unequal results order the quotients.
double nearestDouble(const Integer& numerator, const Integer& denominator);
double nearestDouble(const Rational& value);

struct RationalVec3 {
  Rational x, y, z;

  Rational& operator[](int axis) { return axis == 0 ? x : axis == 1 ? y : z; }
  const Rational& operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }

  friend bool operator==(const RationalVec3&, const RationalVec3&) = default;
};

RationalVec3 operator+(const RationalVec3& a, const RationalVec3& b);
RationalVec3 operator-(const RationalVec3& a, const RationalVec3& b);
RationalVec3 operator*(const RationalVec3& a, const Rational& k);
Rational dot(const RationalVec3& a, const RationalVec3& b);
RationalVec3 cross(const RationalVec3& a, const RationalVec3& b);
RationalVec3 decimal(const Vec3& point);
Vec3 nearestDouble(const RationalVec3& point);

/// An exact affine map.
class Transform {
 public:
  Transform() : Transform(identityMatrix) {}
  explicit Transform(const Matrix& matrix);
  /// The matrices of `chain`, applied first to last.
  explicit Transform(std::span<const Matrix> chain);

  /// This map followed by `next`.
  Transform then(const Transform& next) const;
  Transform inverse() const;
  RationalVec3 operator()(const RationalVec3& point) const;
  const Rational& at(int row, int column) const { return rows_[row][column]; }
  Rational determinant() const;

  Matrix rounded() const;
  /// The same map as one matrix of decimals, if doubles have enough digits for that.
  std::optional<Matrix> asMatrix() const;

 private:
  RationalVec3 column(int index) const;

  std::array<std::array<Rational, 4>, 3> rows_;
};

}  // namespace lodestone
