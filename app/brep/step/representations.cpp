#include "app/brep/step/representations.hpp"

#include "core/base/error.hpp"
#include "core/base/limits.hpp"

namespace lodestone::brep {
namespace {

/// The sine of an angle below which two directions do not span a plane.
constexpr double parallel = 1e-9;

/// Nothing if it is no unit of length. One such as the inch is defined by another.
std::optional<double> millimetresInUnit(const ExchangeFile& file, InstanceId id, int depth = 0) {
  static const std::map<std::string, double> prefixes{
      {"", 1e3},     {"KILO", 1e6}, {"HECTO", 1e5},  {"DECA", 1e4},  {"DECI", 1e2},
      {"CENTI", 10}, {"MILLI", 1},  {"MICRO", 1e-3}, {"NANO", 1e-6}, {"PICO", 1e-9}};
  const Instance& unit = file[id];
  if (depth > limits::nesting) fail("the unit #{} is defined by itself", id);
  if (unit.is("SI_UNIT")) {
    const Parameter& si = unit.attributes("SI_UNIT");
    const std::size_t name = si.items.size() - 1;
    if (si[name].text != "METRE") return std::nullopt;
    const auto prefix = prefixes.find(si[name - 1].text);
    if (prefix == prefixes.end()) fail("the unit #{} has the prefix {}", id, si[name - 1].text);
    return prefix->second;
  }
  if (!unit.is("CONVERSION_BASED_UNIT")) return std::nullopt;
  const InstanceIds factors = unit.attributes("CONVERSION_BASED_UNIT").ids();
  const Parameter& factor =
      file[factors.empty() ? 0 : factors.back()].attributes("MEASURE_WITH_UNIT");
  const std::optional<double> base = millimetresInUnit(file, factor[1].id, depth + 1);
  if (!base) return std::nullopt;
  const double times = factor[0].number.value_or(factor[0][0].number.value_or(0));
  if (!(times > 0)) fail("the unit #{} has no length", id);
  return times * *base;
}

/// Of a point or a direction; `usual` if the attribute is unset.
Vec3 vectorAt(const ExchangeFile& file, const Parameter& reference, const Vec3& usual) {
  if (reference.id == 0) return usual;
  const Parameter& numbers = file[reference.id].attributes()[1];
  Vec3 vector;
  for (int axis = 0; axis < 3; ++axis) {
    vector[axis] = numbers[axis].number.value_or(NAN);
    if (!(std::abs(vector[axis]) <= limits::largestNumber)) {
      fail("#{} is no point or direction in space", reference.id);
    }
  }
  return vector;
}

/// As ISO 10303-42 builds them: z is kept, and x is made square to it.
std::array<Vec3, 3> axesFrom(const ExchangeFile& file, const Parameter& xGiven,
                             const Parameter& zGiven) {
  const Vec3 z = normalized(vectorAt(file, zGiven, {0, 0, 1}));
  const bool isAlongX = length(cross(z, {1, 0, 0})) < parallel;
  const Vec3 x = normalized(vectorAt(file, xGiven, isAlongX ? Vec3{0, 1, 0} : Vec3{1, 0, 0}));
  if (length(cross(z, x)) < parallel) fail("its axes are parallel, or have no length");
  const Vec3 y = normalized(cross(z, x));
  return {cross(y, z), y, z};
}

Matrix frameOf(const std::array<Vec3, 3>& axes, const Vec3& origin) {
  Matrix frame;
  for (int i = 0; i < 3; ++i) frame[i] = {axes[0][i], axes[1][i], axes[2][i], origin[i]};
  return frame;
}

/// Two axes, the origin, the scale, the third axis, and any scales of the second and third axes.
Parameter operandsOf(const Instance& instance) {
  Parameter operands;
  for (const Parameter& record : instance.records) {
    if (record.text.starts_with("CARTESIAN_TRANSFORMATION_OPERATOR")) {
      append(operands.items, record.items);
    }
  }
  // Writers differ on how many names come first.
  const bool isUneven = std::ranges::any_of(
      instance.records, [](const Parameter& record) { return record.text.ends_with("UNIFORM"); });
  const std::ptrdiff_t count = isUneven ? 7 : 5;
  if (std::ssize(operands.items) < count) fail("it has too few attributes");
  operands.items.erase(operands.items.begin(), operands.items.end() - count);
  return operands;
}

double scaleIn(const Parameter& given, double usual) {
  const double scale = given.number.value_or(usual);
  if (std::abs(scale) >= limits::smallestSize && std::abs(scale) <= limits::largestNumber)
    return scale;
  fail("it scales by {}, and the limits are {:g} and {:g}", scale, limits::smallestSize,
       limits::largestNumber);
}

Matrix unscaledFrameOf(const ExchangeFile& file, const Parameter& operands, double unit) {
  std::array<Vec3, 3> axes = axesFrom(file, operands[0], operands[4]);
  // The second axis says only which side it is on, and so whether this is a mirror.
  if (dot(axes[1], vectorAt(file, operands[1], {0, 1, 0})) < -parallel) axes[1] = axes[1] * -1;
  return frameOf(axes, vectorAt(file, operands[2], {}) * unit);
}

Matrix frameOfOperator(const ExchangeFile& file, const Instance& instance, double unit) {
  const Parameter operands = operandsOf(instance);
  const double first = scaleIn(operands[3], 1);
  return unscaledFrameOf(file, operands, unit) *
         scaling({first, scaleIn(operands[5], first), scaleIn(operands[6], first)});
}

}  // namespace

Representation representationAt(const ExchangeFile& file, InstanceId id) {
  const Parameter& attributes = file[id].attributes("REPRESENTATION");
  if (attributes[2].id == 0) return {id};
  return {id, attributes[1].ids(), attributes[2].id};
}

std::vector<Representation> shapeRepresentationsIn(const ExchangeFile& file) {
  std::vector<Representation> found;
  for (const InstanceId id : file.allWhere([](std::string_view type) {
         return type.find("SHAPE_REPRESENTATION") != std::string_view::npos;
       })) {
    if (Representation one = representationAt(file, id); !one.items.empty()) found.push_back(one);
  }
  return found;
}

double millimetresIn(const ExchangeFile& file, const Representation& representation) {
  const Parameter& units = file[representation.context].attributes("GLOBAL_UNIT_ASSIGNED_CONTEXT");
  for (const InstanceId unit : units[units.items.size() - 1].ids()) {
    if (const std::optional<double> size = millimetresInUnit(file, unit)) return *size;
  }
  return 1;
}

bool isTransformationOperator(const Instance& instance) {
  return std::ranges::any_of(instance.records, [](const Parameter& record) {
    return record.text.starts_with("CARTESIAN_TRANSFORMATION_OPERATOR_3D");
  });
}

Matrix frameAt(const ExchangeFile& file, InstanceId id, double unit) {
  return within(fmt::format("the placement #{}", id), [&] {
    const Instance& instance = file[id];
    if (isTransformationOperator(instance)) return frameOfOperator(file, instance, unit);
    if (!instance.is("AXIS2_PLACEMENT_3D")) fail("it is missing, or is no placement in space");
    const Parameter& attributes = instance.attributes();
    return frameOf(axesFrom(file, attributes[3], attributes[2]),
                   vectorAt(file, attributes[1], {}) * unit);
  });
}

Matrix frameAsOpenCascadeWrites(const ExchangeFile& file, InstanceId id, double unit) {
  return within(fmt::format("the placement #{}", id), [&] {
    const Parameter operands = operandsOf(file[id]);
    const double factor = 1 / scaleIn(operands[3], 1);
    return scaling({factor, factor, factor}) * unscaledFrameOf(file, operands, unit);
  });
}

}  // namespace lodestone::brep
