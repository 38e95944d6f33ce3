#pragma once

// A document as an equation. Each symbol's name is the id of its feature, so
// algebra::symbolsOf gives the features of a term and algebra::addressesOf the terms of a feature.

#include <set>
#include <string>

#include "core/algebra/term.hpp"
#include "core/model/document.hpp"

namespace lodestone {

/// The solid that the `active` features, and the steps linked to them, make in the extended mode;
/// several parts are assembled. A symbol stands for a feature's whole tool, placed and patterned.
/// In a long history a feature may appear more than once. Throws an Error if the equation would be
/// past a limit.
algebra::Term equationOf(const Document& document, const std::set<std::string>& active);

/// With every feature active.
algebra::Term equationOf(const Document& document);

}  // namespace lodestone
