#pragma once

// The one description of every shape and pattern and of their parameters. File readers and writers,
// the JSON Schema and the property panel all work from it.

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/model/placement.hpp"
#include "core/model/shapes.hpp"

namespace lodestone {

/// What a number, or each number of a vector, may be.
enum class Rule {
  Any,          ///< A coordinate.
  Positive,     ///< A length.
  NonNegative,  ///< A length that may be zero.
  Angle,        ///< Degrees: not zero, and a full turn at most.
  Direction,    ///< A vector that is not zero.
  Segments,     ///< A count of one or more, up to the limit on segments.
  Instances,    ///< A count of one or more, up to the limit on instances.
};

/// One parameter of a shape or pattern, pointing into it.
struct Parameter {
  using Value =
      std::variant<double*, std::optional<double>*, int*, bool*, std::string*, Vec3*, Ring*,
                   std::vector<Ring>*, std::vector<Vec3>*, std::vector<std::vector<Index>>*>;
  std::string_view key;
  Value value;
  Rule rule = Rule::Any;
  bool required = true;  ///< If not, a file may leave it out to mean its default.
};

template <class Value>
struct Kind {
  std::string_view type;   ///< Its name in files.
  std::string_view title;  ///< Its name for people.
  Value defaults;
};

/// In the order of the variants' alternatives.
const std::vector<Kind<Shape>>& shapeKinds();
const std::vector<Kind<Pattern>>& patternKinds();

inline const Kind<Shape>& kindOf(const Shape& shape) {
  return shapeKinds()[shape.index()];
}
inline const Kind<Pattern>& kindOf(const Pattern& pattern) {
  return patternKinds()[pattern.index()];
}

std::vector<Parameter> parametersOf(Shape& shape);
std::vector<Parameter> parametersOf(Pattern& pattern);

/// Throws an Error if parameters that are each within their Rule do not fit one another.
void checkConstraints(const Shape& shape);

}  // namespace lodestone
