#pragma once

// Random inputs for properties. They draw from RapidCheck, so a failure shrinks; call them only
// inside forAll().

#include <functional>
#include <string>

#include "core/model/outline.hpp"

namespace lodestone::test {

/// Checks a property on the same `cases` inputs in every run. GoogleTest's expectations may be used
/// in it, as well as RapidCheck's.
void forAll(int cases, const std::function<void()>& property);

inline constexpr int gridSize = 4;

/// Nested boxes with corners on a small grid, where faces coincide as a rule.
Document anyGridPart(int mostFeatures, const std::string& idPrefix = "f");

/// Nested prisms, cones and spheres, turned by angles that make contacts and by ones that do not.
Document anyTiltedPart(int mostFeatures, const std::string& idPrefix = "f");

Order anyOrder(std::size_t size);
int anyBelow(int limit);

}  // namespace lodestone::test
