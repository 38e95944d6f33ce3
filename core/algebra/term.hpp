#pragma once

// Nested Boolean equations, after H. Jack, "A Library for Storage and Manipulation of Nested
// Boolean Equations" (1993). Each bracket starts with its operator, and property sets may be
// appended to any term:
//
//     ( & stock ( ~ ( + hole chamfer );moved ) )
//
// A set appended to a bracket counts as appended to every symbol in it, after that symbol's own.
// Symbols are the same only if their names and their sequences of sets are.

#include <cstddef>
#include <string>
#include <vector>

namespace lodestone::algebra {

/// The most symbols, brackets and appended sets that one equation may hold.
inline constexpr std::size_t largestEquation = 1'000'000;

enum class Operator {
  Symbol,
  And,       ///< With no operands, everything.
  Or,        ///< With no operands, nothing.
  Not,       ///< What is in none of the operands. There is normally one.
  Assemble,  ///< Parts that coexist. The laws treat the whole bracket like a symbol.
};

struct Term {
  Operator op = Operator::Or;
  std::string name;  ///< Of a symbol.
  std::vector<Term> operands;
  std::vector<std::string> sets;  ///< Appended, first to last.

  bool isSymbol() const { return op == Operator::Symbol; }
  bool isAndOr() const { return op == Operator::And || op == Operator::Or; }
  bool operator==(const Term&) const = default;
};

Term symbol(std::string name);
Term bracket(Operator op, std::vector<Term> operands = {});
Term negated(Term term);
Term withSets(Term term, const std::vector<std::string>& sets);

/// And for Or, and Or for And.
inline Operator dualOf(Operator op) {
  return op == Operator::And ? Operator::Or : Operator::And;
}

/// The only operand of an And or Or, with the bracket's sets. Any other term stays as it is.
Term unwrapped(Term term);

/// The names of the symbols in a term, once each, in order of appearance.
std::vector<std::string> symbolsOf(const Term& term);

/// Symbols, brackets and appended sets, counted together.
std::size_t sizeOf(const Term& term);

/// Throws an Error if an equation of this size would be past the limit.
void checkSize(std::size_t size);

/// Throws an Error if a term is too large or too deeply nested to be read back.
void checkLimits(const Term& term);

}  // namespace lodestone::algebra
