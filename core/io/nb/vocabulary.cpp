#include "core/io/nb/vocabulary.hpp"

#include <algorithm>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/io/nb/values.hpp"

namespace lodestone::nb {
namespace {

using algebra::Property;
using algebra::PropertySet;

constexpr std::string_view patternPrefix = "pattern.";
/// Marks a key that is only to be kept, whatever it would otherwise mean.
constexpr std::string_view keptPrefix = "property.";

std::vector<Parameter> commonParametersOf(Step& step) {
  return {{.key = keys::name, .value = &step.name, .required = false},
          {.key = "rotate", .value = &step.placement.rotate, .required = false},
          {.key = "at", .value = &step.placement.at, .required = false},
          {.key = "linked", .value = &step.linked, .required = false}};
}

std::string keyOf(std::string_view prefix, const Parameter& parameter) {
  return std::string(prefix).append(parameter.key);
}

/// Every key that has a meaning in the set of this step.
std::vector<std::string> keysOf(Step& step) {
  std::vector<std::string> known{"shape", "pattern", "matrix", "open"};
  for (const std::string_view key : {keys::units, keys::order, keys::inlined}) {
    known.emplace_back(key);
  }
  const auto add = [&](std::string_view prefix, const std::vector<Parameter>& parameters) {
    for (const Parameter& parameter : parameters) known.push_back(keyOf(prefix, parameter));
  };
  add("", commonParametersOf(step));
  if (step.shape) add("", parametersOf(*step.shape));
  if (step.pattern) add(patternPrefix, parametersOf(*step.pattern));
  return known;
}

/// As didYouMean, but any word may be a key, so "material" must not pass for "matrix".
std::string slipIn(std::string_view key, std::vector<std::string> known) {
  std::erase_if(known, [&](const std::string& word) {
    return std::abs(std::ssize(word) - std::ssize(key)) > 1;
  });
  return didYouMean(key, known);
}

void readParameters(const PropertySet& set, std::string_view prefix,
                    const std::vector<Parameter>& parameters) {
  for (const Parameter& parameter : parameters) {
    const std::string key = keyOf(prefix, parameter);
    if (const Property* property = set.find(key)) {
      readValue(*property, parameter.value);
    } else if (parameter.required) {
      for (const Property& other : set.properties) {
        if (slipIn(other.key, {key}).empty()) continue;
        algebra::failAt(other.position, fmt::format("set \"{}\" has \"{}\" but needs \"{}\"",
                                                    set.name, other.key, key));
      }
      algebra::failAt(set.position, fmt::format("set \"{}\" needs \"{}\"", set.name, key));
    }
  }
}

template <class Value>
std::optional<Value> readKind(const PropertySet& set, std::string_view key, std::string_view prefix,
                              const std::vector<Kind<Value>>& kinds) {
  const Property* type = set.find(key);
  if (type == nullptr) return std::nullopt;
  std::vector<std::string_view> types(kinds.size());
  std::ranges::transform(kinds, types.begin(), &Kind<Value>::type);
  Value value = kinds[readChoice(*type, type->value, types)].defaults;
  readParameters(set, prefix, parametersOf(value));
  return value;
}

void keepOtherProperties(const PropertySet& set, Step& step, const Task& task) {
  const std::vector<std::string> known = keysOf(step);
  for (const auto& [key, value, position] : set.properties) {
    if (std::ranges::find(known, key) != known.end()) continue;
    const bool isMarked = key.starts_with(keptPrefix);
    const std::string hint = isMarked ? "" : slipIn(key, known);
    if (key.starts_with(patternPrefix)) {
      algebra::failAt(position, fmt::format("set \"{}\" has no pattern that takes \"{}\"{}",
                                            set.name, key, hint));
    }
    if (!hint.empty()) {
      task.warn(fmt::format("{}: \"{}\" is kept, but has no effect{}", algebra::placeOf(position),
                            key, hint));
    }
    if (!step.properties.emplace(key.substr(isMarked ? keptPrefix.size() : 0), value).second) {
      algebra::failAt(position, fmt::format("set \"{}\" gives \"{}\" twice", set.name, key));
    }
  }
}

/// Leaves out optional parameters that are as in `defaults`.
void writeParameters(PropertySet& set, std::string_view prefix,
                     const std::vector<Parameter>& parameters,
                     const std::vector<Parameter>& defaults) {
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    std::string text = printValue(parameters[i].value);
    if (parameters[i].required || text != printValue(defaults[i].value)) {
      set.set(keyOf(prefix, parameters[i]), std::move(text));
    }
  }
}

template <class Value>
void writeKind(PropertySet& set, std::string_view key, std::string_view prefix, Value& value) {
  Kind<Value> kind = kindOf(value);
  set.set(key, std::string(kind.type));
  writeParameters(set, prefix, parametersOf(value), parametersOf(kind.defaults));
}

}  // namespace

Step readStep(const PropertySet& set, const Task& task) {
  Step step;
  step.shape = readKind(set, "shape", "", shapeKinds());
  step.pattern = readKind(set, "pattern", patternPrefix, patternKinds());
  readParameters(set, "", commonParametersOf(step));
  if (const Property* matrix = set.find("matrix")) step.placement.matrices = readMatrices(*matrix);
  if (const Property* open = set.find("open")) {
    for (const std::string& side : readNames(*open)) {
      step.open.push_back(static_cast<Side>(readChoice(*open, side, sideNames)));
    }
  }
  keepOtherProperties(set, step, task);
  return step;
}

PropertySet writeStep(Step step) {
  PropertySet set{.name = step.id};
  if (step.shape) writeKind(set, "shape", "", *step.shape);
  if (!step.placement.matrices.empty()) set.set("matrix", printMatrices(step.placement.matrices));
  Step plain;
  writeParameters(set, "", commonParametersOf(step), commonParametersOf(plain));
  if (step.pattern) writeKind(set, "pattern", patternPrefix, *step.pattern);
  if (!step.open.empty()) {
    std::vector<std::string> sides(step.open.size());
    std::ranges::transform(step.open, sides.begin(), [](Side side) { return nameOf(side); });
    set.set("open", join(sides, " "));
  }
  const std::vector<std::string> known = keysOf(step);
  for (const auto& [key, value] : step.properties) {
    const bool isMistakable = key.starts_with(keptPrefix) || key.starts_with(patternPrefix) ||
                              !slipIn(key, known).empty();
    set.properties.push_back({isMistakable ? std::string(keptPrefix) + key : key, value});
  }
  return set;
}

}  // namespace lodestone::nb
