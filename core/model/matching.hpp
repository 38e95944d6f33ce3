#pragma once

#include <map>
#include <string>

#include "core/model/document.hpp"

namespace lodestone {

/// For each feature of `before` that lives on in `after`, its id there. For two readings of a file
/// whose ids only count its shapes, and so shift when one is added.
std::map<std::string, std::string> matchFeatures(const Document& before, const Document& after);

}  // namespace lodestone
