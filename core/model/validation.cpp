#include "core/model/validation.hpp"

#include <unordered_set>

#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/base/overloaded.hpp"
#include "core/geometry/rational.hpp"
#include "core/model/catalogue.hpp"
#include "core/model/outline.hpp"

namespace lodestone {
namespace {

struct Checker {
  std::string_view key;
  Rule rule = Rule::Any;

  void check(double value) const {
    if (!(std::abs(value) <= limits::largestNumber)) {
      fail("\"{}\" has the number {}; the limit is {:g}", key, value, limits::largestNumber);
    }
    const bool isSize = rule == Rule::Positive || (rule == Rule::NonNegative && value != 0);
    if (isSize && value <= 0) {
      fail("\"{}\" must be {}, not {}", key, rule == Rule::Positive ? "positive" : "zero or more",
           value);
    }
    if (isSize && value < limits::smallestSize) {
      fail("\"{}\" is {}; the limit for a size is {:g}", key, value, limits::smallestSize);
    }
    if (rule == Rule::Angle && (value == 0 || std::abs(value) > 360)) {
      fail("\"{}\" must be from -360 to 360 degrees and not zero, not {}", key, value);
    }
  }

  void check(int count) const {
    const int limit = rule == Rule::Segments ? limits::segments : limits::instances;
    if (count < 1) fail("\"{}\" must be 1 or more, not {}", key, count);
    if (count > limit) fail("\"{}\" is {}; the limit is {}", key, count, limit);
  }

  void check(const Vec3& vector) const {
    for (int axis = 0; axis < 3; ++axis) check(vector[axis]);
    if (rule == Rule::Direction && length(vector) < limits::smallestSize) {
      fail("\"{}\" must not be [0, 0, 0]", key);
    }
  }

  void check(const Vec2& point) const { check(Vec3{point.x, point.y, 0}); }
  void check(const std::optional<double>& value) const {
    if (value) check(*value);
  }
  void check(const std::string&) const {}
  void check(bool) const {}
  void check(Index) const {}

  template <class Value>
  void check(const std::vector<Value>& values) const {
    for (const Value& value : values) check(value);
  }
};

template <class Value>
void checkParameters(const Value& value) {
  // Parameters point into a value so that they can change it; these are only read.
  for (const Parameter& parameter : parametersOf(const_cast<Value&>(value))) {
    std::visit(
        [&](const auto* target) {
          Checker{parameter.key, parameter.rule}.check(*target);
        },
        parameter.value);
  }
}

void checkPlacement(const Placement& placement) {
  Checker{"at"}.check(placement.at);
  Checker{"rotate"}.check(placement.rotate);
  if (placement.matrices.size() > limits::nesting) {
    fail("it has {} matrices; the limit is {}", placement.matrices.size(), limits::nesting);
  }
  for (const Matrix& matrix : placement.matrices) {
    for (const auto& row : matrix) {
      for (const double value : row) Checker{"matrix"}.check(value);
    }
    if (Transform(matrix).determinant() == 0) fail("its \"matrix\" flattens it to no volume");
  }
}

void checkStep(const Step& step) {
  checkPlacement(step.placement);
  Checker{"size", Rule::NonNegative}.check(step.size);
  for (const Detail& detail : step.details.value_or(std::vector<Detail>())) {
    Checker{"size", Rule::NonNegative}.check(detail.size);
    Checker{"points"}.check(detail.points);
  }
  if (step.isGroup()) {
    if (step.pattern || step.linked || !step.open.empty()) {
      fail("\"pattern\", \"open\" and \"linked\" are for features, not groups");
    }
    return;
  }
  checkParameters(*step.shape);
  checkConstraints(*step.shape);
  if (step.adapts() && step.op == Operation::Intersect) {
    fail("a tool that reaches to the limits of the part must add or subtract");
  }
  if (!step.pattern) return;
  within("pattern", [&] { checkParameters(*step.pattern); });
  if (const long count = instanceCount(*step.pattern); count > limits::instances) {
    fail("its pattern has {} instances; the limit is {}", count, limits::instances);
  }
}

void checkHistory(const History& history, int depth, std::unordered_set<std::string_view>& ids) {
  if (depth > limits::groupNesting) fail("groups nest past the limit of {}", limits::groupNesting);
  for (const Step& step : history) {
    if (step.id.empty()) fail("a step has an empty id");
    if (!ids.insert(step.id).second) fail("{}: another step has the same id", placeOf(step));
    if (ids.size() > limits::features)
      fail("there are more steps than the limit of {}", limits::features);
    within(placeOf(step), [&] { checkStep(step); });
    checkHistory(step.steps, depth + 1, ids);
  }
}

}  // namespace

void validate(const Document& document) {
  std::unordered_set<std::string_view> ids;
  for (const Part& part : document.parts) checkHistory(part.history, 0, ids);
  Outline(document).orderOf(document.order);
}

}  // namespace lodestone
