#include "core/geometry/angles.hpp"

#include <numbers>

namespace lodestone {

Vec2 direction(double degrees) {
  const double turn = std::remainder(degrees, 360.0);
  const double half = std::abs(turn);
  const double quarter = half > 90 ? 180 - half : half;
  const double eighth = quarter > 45 ? 90 - quarter : quarter;

  // Short decimals keep the exact numbers that are built from them small.
  const auto shortened = [](double value) { return std::round(value * 1e12) / 1e12; };
  const double radians = eighth * std::numbers::pi / 180;
  Vec2 result{shortened(std::cos(radians)), shortened(std::sin(radians))};
  if (quarter > 45) std::swap(result.x, result.y);
  if (half > 90) result.x = 0 - result.x;
  if (turn < 0) result.y = 0 - result.y;
  return result;
}

Matrix rotation(int axis, double degrees) {
  const auto [cosine, sine] = direction(degrees);
  const int u = (axis + 1) % 3;
  const int v = (axis + 2) % 3;
  Matrix matrix = identityMatrix;
  matrix[u][u] = matrix[v][v] = cosine;
  matrix[u][v] = 0 - sine;
  matrix[v][u] = sine;
  return matrix;
}

}  // namespace lodestone
