#include "core/geometry/rational.hpp"

#include <charconv>

namespace lodestone {

Rational decimal(double value) {
  if (std::abs(value) < 1e15 && value == std::floor(value)) return static_cast<long>(value);

  std::array<char, 32> text{};
  char* const end =
      std::to_chars(text.begin(), text.end(), std::abs(value), std::chars_format::scientific).ptr;
  long digits = 0;
  long exponent = 1;
  const char* c = text.data();
  for (; c != end && *c != 'e'; ++c) {
    if (*c == '.') continue;
    digits = digits * 10 + (*c - '0');
    --exponent;
  }
  exponent += std::strtol(c + 1, nullptr, 10);

  Rational result(value < 0 ? -digits : digits);
  mpz_ui_pow_ui(result.get_den_mpz_t(), 10, std::abs(exponent));
  if (exponent >= 0) return {result.get_num() * result.get_den()};
  result.canonicalize();
  return result;
}

double nearestDouble(const Integer& numerator, const Integer& denominator) {
  mpz_srcptr n = numerator.get_mpz_t();
  mpz_srcptr d = denominator.get_mpz_t();
  const int sign = mpz_sgn(n) * mpz_sgn(d);
  if (sign == 0) return 0;
  const auto isDouble = [](mpz_srcptr k) {
    return mpz_size(k) == 1 && mpz_getlimbn(k, 0) >> 53 == 0;
  };
  if (isDouble(n) && isDouble(d)) {
    return sign * static_cast<double>(mpz_getlimbn(n, 0)) / static_cast<double>(mpz_getlimbn(d, 0));
  }

  // A quotient of 62 or 63 bits, made odd if inexact, rounds to 53 bits as the true one does.
  thread_local Integer scaled, quotient, remainder;
  const long shift =
      62 + static_cast<long>(mpz_sizeinbase(d, 2)) - static_cast<long>(mpz_sizeinbase(n, 2));
  mpz_mul_2exp(scaled.get_mpz_t(), shift >= 0 ? n : d, std::abs(shift));
  mpz_tdiv_qr(quotient.get_mpz_t(), remainder.get_mpz_t(), shift >= 0 ? scaled.get_mpz_t() : n,
              shift >= 0 ? d : scaled.get_mpz_t());
  const auto bits = static_cast<std::int64_t>(mpz_getlimbn(quotient.get_mpz_t(), 0));
  return std::ldexp(sign * static_cast<double>(bits | (sgn(remainder) != 0)),
                    static_cast<int>(-shift));
}

double nearestDouble(const Rational& value) {
  return nearestDouble(value.get_num(), value.get_den());
}

RationalVec3 operator+(const RationalVec3& a, const RationalVec3& b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}

RationalVec3 operator-(const RationalVec3& a, const RationalVec3& b) {
  return {a.x - b.x, a.y - b.y, a.z - b.z};
}

RationalVec3 operator*(const RationalVec3& a, const Rational& k) {
  return {a.x * k, a.y * k, a.z * k};
}

Rational dot(const RationalVec3& a, const RationalVec3& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

RationalVec3 cross(const RationalVec3& a, const RationalVec3& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

RationalVec3 decimal(const Vec3& point) {
  return {decimal(point.x), decimal(point.y), decimal(point.z)};
}

Vec3 nearestDouble(const RationalVec3& point) {
  return {nearestDouble(point.x), nearestDouble(point.y), nearestDouble(point.z)};
}

Transform::Transform(const Matrix& matrix) {
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 4; ++j) rows_[i][j] = decimal(matrix[i][j]);
  }
}

Transform::Transform(std::span<const Matrix> chain)
    : Transform(chain.empty() ? identityMatrix : chain.front()) {
  for (std::size_t i = 1; i < chain.size(); ++i) *this = then(Transform(chain[i]));
}

Transform Transform::then(const Transform& next) const {
  Transform result = next;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 4; ++j) {
      Rational& sum = result.rows_[i][j];
      if (j < 3) sum = 0;
      for (int k = 0; k < 3; ++k) sum += next.rows_[i][k] * rows_[k][j];
    }
  }
  return result;
}

Transform Transform::inverse() const {
  const Rational scale = 1 / determinant();
  Transform result;
  for (int i = 0; i < 3; ++i) {
    const RationalVec3 row = cross(column((i + 1) % 3), column((i + 2) % 3)) * scale;
    result.rows_[i] = {row.x, row.y, row.z, -dot(row, column(3))};
  }
  return result;
}

RationalVec3 Transform::operator()(const RationalVec3& point) const {
  RationalVec3 image = column(3);
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) {
      if (sgn(rows_[i][j]) != 0) image[i] += rows_[i][j] * point[j];
    }
  }
  return image;
}

Rational Transform::determinant() const {
  return dot(column(0), cross(column(1), column(2)));
}

Matrix Transform::rounded() const {
  Matrix matrix{};
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 4; ++j) matrix[i][j] = nearestDouble(rows_[i][j]);
  }
  return matrix;
}

std::optional<Matrix> Transform::asMatrix() const {
  const Matrix matrix = rounded();
  for (const auto& row : matrix) {
    if (!std::isfinite(row[0] + row[1] + row[2] + row[3])) return std::nullopt;
  }
  return Transform(matrix).rows_ == rows_ ? std::optional(matrix) : std::nullopt;
}

RationalVec3 Transform::column(int index) const {
  return {rows_[0][index], rows_[1][index], rows_[2][index]};
}

}  // namespace lodestone
