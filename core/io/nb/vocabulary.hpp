#pragma once

// What the properties of a set mean to Lodestone, in both directions.

#include <string_view>

#include "core/algebra/property_sets.hpp"
#include "core/base/task.hpp"
#include "core/model/document.hpp"

namespace lodestone::nb {

namespace keys {
inline constexpr std::string_view name = "name";
inline constexpr std::string_view units = "units";
inline constexpr std::string_view order = "order";
/// A definition that makes no group of its own, but stands for its equation.
inline constexpr std::string_view inlined = "inline";
}  // namespace keys

/// The step that a set describes, without its id, operation and members. Keys that mean nothing
/// here become its properties, with a warning if they look like a slip.
Step readStep(const algebra::PropertySet& set, const Task& task);

/// The reverse of readStep. The set is named after the step's id.
algebra::PropertySet writeStep(Step step);

}  // namespace lodestone::nb
