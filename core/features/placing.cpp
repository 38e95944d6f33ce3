#include "core/features/placing.hpp"

#include <numbers>

#include "core/base/overloaded.hpp"
#include "core/base/text.hpp"

namespace lodestone {
namespace {

/// The diagonal of a part that the catalogue's sizes suit.
constexpr double usualPartSize = 100;

/// The double of a short decimal, without the noise that arithmetic leaves in the last digits.
double tidied(double value) {
  return parseNumber(formatNumber(value, 12)).value_or(value) + 0.0;
}

double roundedTo(double value, double step) {
  return tidied(std::round(value / step) * step);
}

/// 1, 2 or 5 times a power of ten.
double scaleFor(double partSize) {
  if (partSize <= 0) return 1;
  const double ratio = partSize / usualPartSize;
  const double power = std::pow(10, std::floor(std::log10(ratio)));
  const double lead = ratio / power;
  return power * (lead < 1.5 ? 1 : lead < 3.5 ? 2 : lead < 7 ? 5 : 10);
}

void scaleSizes(Shape& shape, double factor) {
  const auto scale = [&](double& value) { value = tidied(value * factor); };
  for (const Parameter& parameter : parametersOf(shape)) {
    if (parameter.rule == Rule::Angle) continue;
    std::visit(Overloaded{[&](double* value) { scale(*value); },
                          [&](Vec3* size) {
                            for (int axis = 0; axis < 3; ++axis) scale((*size)[axis]);
                          },
                          [&](Ring* ring) {
                            for (Vec2& point : *ring) scale(point.x), scale(point.y);
                          },
                          [](auto*) {}},
               parameter.value);
  }
}

double degreesOf(double y, double x) {
  return roundedTo(std::atan2(y, x) * 180 / std::numbers::pi, 1e-6);
}

}  // namespace

Step newFeature(const Kind<Shape>& kind, double partSize) {
  Shape shape = kind.defaults;
  scaleSizes(shape, scaleFor(partSize));
  const bool cuts = isLibraryCut(shape);
  return {.id = std::string(kind.type),
          .op = cuts ? Operation::Subtract : Operation::Add,
          .shape = std::move(shape)};
}

void standOnFace(Step& feature, const Vec3& point, const Vec3& normal, double partSize) {
  const double grid = scaleFor(partSize) / 2;
  Placement& placement = feature.placement;
  const double tilt = degreesOf(std::hypot(normal.x, normal.y), normal.z);
  const bool isLevel = tilt == 0 || tilt == 180;
  placement.rotate = {tilt, 0, isLevel ? 0 : degreesOf(normal.x, -normal.y)};

  const int main = dominantAxis(normal);
  if (std::abs(normal[main]) == 1) {
    for (int axis = 0; axis < 3; ++axis) {
      placement.at[axis] = axis == main ? point[axis] : roundedTo(point[axis], grid);
    }
    return;
  }
  // No decimal lies exactly on a tilted face. A little overlap leaves neither a skin nor a gap.
  const double overlap = grid / 100;
  const Vec3 at = point + normal * (feature.op == Operation::Add ? -overlap : overlap);
  for (int axis = 0; axis < 3; ++axis) placement.at[axis] = roundedTo(at[axis], overlap / 10);
}

}  // namespace lodestone
