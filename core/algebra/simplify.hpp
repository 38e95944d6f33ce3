#pragma once

#include <array>
#include <string_view>

#include "core/algebra/term.hpp"

namespace lodestone::algebra {

/// The most symbols that the normal form of a term, or of any term inside it, may hold.
inline constexpr std::size_t largestNormalForm = 100'000;

enum class Form {
  Disjunctive,  ///< An Or of Ands.
  Conjunctive,  ///< An And of Ors.
};
inline constexpr std::array<std::string_view, 2> formNames{"dnf", "cnf"};

/// The normal form, with no clause that contradicts itself or that another absorbs. Appended sets
/// end up on the symbols, which keep the order of their first appearance. Each part of an assembly
/// is simplified on its own. Throws an Error, quickly, if the result grows past the limit.
Term simplify(const Term& term, Form form = Form::Disjunctive);

/// Whether a term is empty whatever its symbols stand for. Throws as simplify does.
bool isNull(const Term& term);

/// Tidies a term without changing its meaning: empty brackets and brackets around one term go, and
/// ( ~ A B ) becomes ( ~ ( + A B ) ).
Term rationalize(const Term& term);

}  // namespace lodestone::algebra
