#include "core/algebra/term.hpp"

#include <set>
#include <string_view>

#include "core/base/error.hpp"
#include "core/base/limits.hpp"

namespace lodestone::algebra {
namespace {

void collectSymbols(const Term& term, std::set<std::string_view>& seen,
                    std::vector<std::string>& names) {
  if (term.isSymbol() && seen.insert(term.name).second) names.push_back(term.name);
  for (const Term& operand : term.operands) collectSymbols(operand, seen, names);
}

void checkNesting(const Term& term, int enclosing) {
  if (term.isSymbol()) return;
  if (enclosing == limits::nesting) {
    fail("the equation would nest brackets past the limit of {}", limits::nesting);
  }
  for (const Term& operand : term.operands) checkNesting(operand, enclosing + 1);
}

}  // namespace

Term symbol(std::string name) {
  return {.op = Operator::Symbol, .name = std::move(name)};
}

Term bracket(Operator op, std::vector<Term> operands) {
  return {.op = op, .operands = std::move(operands)};
}

Term negated(Term term) {
  Term result = bracket(Operator::Not);
  result.operands.push_back(std::move(term));
  return result;
}

Term withSets(Term term, const std::vector<std::string>& sets) {
  term.sets.insert(term.sets.end(), sets.begin(), sets.end());
  return term;
}

Term unwrapped(Term term) {
  if (!term.isAndOr() || term.operands.size() != 1) return term;
  return withSets(std::move(term.operands.front()), term.sets);
}

std::vector<std::string> symbolsOf(const Term& term) {
  std::set<std::string_view> seen;
  std::vector<std::string> names;
  collectSymbols(term, seen, names);
  return names;
}

std::size_t sizeOf(const Term& term) {
  std::size_t size = 1 + term.sets.size();
  for (const Term& operand : term.operands) size += sizeOf(operand);
  return size;
}

void checkSize(std::size_t size) {
  if (size > largestEquation) {
    fail("the equation would grow past the limit of {} terms", largestEquation);
  }
}

void checkLimits(const Term& term) {
  checkNesting(term, 0);
  checkSize(sizeOf(term));
}

}  // namespace lodestone::algebra
