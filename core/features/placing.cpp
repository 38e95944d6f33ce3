#include "core/features/placing.hpp"

#include <numbers>

#include "core/base/overloaded.hpp"
#include "core/base/text.hpp"
#include "core/geometry/rational.hpp"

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

/// Roughly, across its z axis; zero if its parameters do not say.
double widthOf(Shape shape) {
  double width = 0;
  for (const Parameter& parameter : parametersOf(shape)) {
    const std::string_view key = parameter.key;
    if (parameter.rule != Rule::Positive || key.ends_with("depth") || key.ends_with("height"))
      continue;
    std::visit(Overloaded{[&](double* value) {
                            width = std::max(width, *value * (key == "radius" ? 2 : 1));
                          },
                          [&](Vec3* size) {
                            width = std::max({width, size->x, size->y});
                          },
                          [](auto*) {}},
               parameter.value);
  }
  return width;
}

double degreesOf(double y, double x) {
  return roundedTo(std::atan2(y, x) * 180 / std::numbers::pi, 1e-6);
}

}  // namespace

Step newFeature(const Kind<Shape>& kind, double partSize) {
  Shape shape = kind.defaults;
  scaleSizes(shape, scaleFor(partSize));
  return {.id = std::string(kind.type),
          .op = isLibraryCut(shape) ? Operation::Subtract : Operation::Add,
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

Pattern newPattern(const Kind<Pattern>& kind, const Step& feature) {
  const Matrix map = Transform(feature.placement.chain()).rounded();
  const auto along = [&](int axis, double distance) {
    const Vec3 step = normalized({map[0][axis], map[1][axis], map[2][axis]}) * distance;
    return Vec3{tidied(step.x), tidied(step.y), tidied(step.z)};
  };
  const double width = widthOf(feature.shape.value());
  const auto row = [&](LinearPattern& p, int axis) {
    p = {feature.adapts() ? 1 : p.count, along(axis, width > 0 ? 1.5 * width : length(p.step))};
  };
  Pattern pattern = kind.defaults;
  std::visit(Overloaded{[&](LinearPattern& p) { row(p, 0); },
                        [&](GridPattern& p) { row(p.columns, 0), row(p.rows, 1); },
                        [&](CircularPattern& p) {
                          if (feature.adapts()) p.count = 1;
                          p.axis = along(2, 1);
                        },
                        [&](MirrorPattern& p) {
                          p.normal = along(0, 1);
                          if (feature.adapts()) p.center = {map[0][3], map[1][3], map[2][3]};
                        }},
             pattern);
  return pattern;
}

}  // namespace lodestone
