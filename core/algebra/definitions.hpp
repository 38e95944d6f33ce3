#pragma once

// How the equations of property sets refer to other sets.

#include <string>
#include <string_view>
#include <vector>

#include "core/algebra/property_sets.hpp"

namespace lodestone::algebra {

/// The sets that a term names, as symbols or appended, once for each mention.
std::vector<std::string> referencesOf(const Term& term);

/// Throws an Error that gives the line and the chain of definitions if one of them names a missing
/// set, leads back to itself, or is nested or would expand past a limit. Nothing is expanded.
void checkDefinitions(const PropertySets& sets);

/// The set `name` as one term, with each defined symbol replaced by its equation. Throws as
/// checkDefinitions does.
Term expand(const PropertySets& sets, std::string_view name);

}  // namespace lodestone::algebra
