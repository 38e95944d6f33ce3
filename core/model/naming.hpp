#pragma once

// Names that give a feature's size, such as "Cylinder ⌀3.2 × 10".

#include <string>

#include "core/model/document.hpp"

namespace lodestone {

/// The property that lists the modules of a program that led to a step, as "case/lid/hinge".
inline constexpr const char* modulesProperty = "modules";

/// "⌀3.2 × 10", for a box, cylinder, cone or sphere. Empty for any other shape.
std::string sizeInWords(const Shape& shape);

/// If a feature's name gives the size that it had `before`, makes it give the present one.
void updateSizeInName(Step& feature, const Shape& before);

}  // namespace lodestone
