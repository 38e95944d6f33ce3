// Works from the deepest terms up, as Jack's simplifier does, but on lists of numbered clauses
// instead of on the tree. The text below speaks of the disjunctive form, a sum of products; the
// conjunctive form is the same computation with And and Or exchanged.

#include "core/algebra/simplify.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <unordered_map>

#include "core/algebra/notation.hpp"
#include "core/base/error.hpp"

namespace lodestone::algebra {
namespace {

/// Twice the number of a symbol, plus one if it is negated.
using Literal = std::uint32_t;
/// A product of literals, in ascending order.
using Clause = std::vector<Literal>;
using Sum = std::vector<Clause>;

/// Effort is counted in comparisons of literals, so that a refusal is the same on every machine.
constexpr std::size_t greatestEffort = 200'000'000;
constexpr std::size_t effortPerClause = 100;
constexpr std::size_t effortPerSet = 200;
/// How far past the limit a sum may be before absorption has thinned it.
constexpr std::size_t largestRawSum = 10 * largestNormalForm;

bool areOpposite(Literal a, Literal b) {
  return (a ^ b) == 1;
}

bool contradictsItself(const Clause& clause) {
  return std::ranges::adjacent_find(clause, areOpposite) != clause.end();
}

std::size_t literalsIn(const Sum& sum) {
  std::size_t count = 0;
  for (const Clause& clause : sum) count += clause.size();
  return count;
}

/// A clause can contain another only if its fingerprint does.
std::uint64_t fingerprintOf(const Clause& clause) {
  std::uint64_t bits = 0;
  for (const Literal literal : clause) bits |= std::uint64_t{1} << (literal % 64);
  return bits;
}

template <class Items>
void dropDuplicates(Items& sorted) {
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
}

bool isNothing(const Term& term) {
  if (term.op == Operator::Assemble) return std::ranges::all_of(term.operands, isNothing);
  return term.op == Operator::Or && term.operands.empty();
}

bool isEverything(const Term& term) {
  return term.op == Operator::And && term.operands.empty();
}

void checkGrowth(std::size_t size, std::size_t limit) {
  if (size <= limit) return;
  fail("the normal form grows past the limit of {} symbols; try the other form or a smaller term",
       largestNormalForm);
}

class Simplifier {
 public:
  Simplifier(Operator sumOperator, std::size_t& effort) : sum_(sumOperator), effort_(effort) {}

  /// The normal form of `term` with `outerSets` appended.
  Term run(const Term& term, const std::vector<std::string>& outerSets) {
    Sum sum = sumOf(term, false, outerSets);
    std::ranges::sort(sum);
    Term result = bracket(sum_);
    result.operands.reserve(sum.size());
    for (const Clause& clause : sum) result.operands.push_back(termOf(clause));
    return unwrapped(std::move(result));
  }

 private:
  Sum sumOf(const Term& term, bool negate, const std::vector<std::string>& outerSets) {
    std::vector<std::string> sets = term.sets;
    sets.insert(sets.end(), outerSets.begin(), outerSets.end());
    spend(sets.size() * effortPerSet);
    if (term.isSymbol()) return atom({term.op, term.name, {}, std::move(sets)}, negate);
    if (term.op == Operator::Assemble) return assembly(term, negate, sets);

    if (term.op == Operator::Not) negate = !negate;
    const Operator op = term.op == Operator::Not ? Operator::Or : term.op;
    std::vector<Sum> operands;
    operands.reserve(term.operands.size());
    std::size_t size = 0;
    for (const Term& operand : term.operands) {
      size += literalsIn(operands.emplace_back(sumOf(operand, negate, sets)));
      checkGrowth(size, largestRawSum);
    }
    return (op == sum_) != negate ? added(std::move(operands)) : multiplied(operands);
  }

  Sum assembly(const Term& term, bool negate, const std::vector<std::string>& sets) {
    Term parts = bracket(Operator::Assemble);
    std::size_t size = 0;
    for (const Term& part : term.operands) {
      size += sizeOf(parts.operands.emplace_back(Simplifier(sum_, effort_).run(part, sets)));
      checkSize(size);
    }
    spend(size);
    return isNothing(parts) ? sumOf(Term{}, negate, {}) : atom(std::move(parts), negate);
  }

  Sum atom(Term term, bool negate) {
    const auto [entry, isNew] = numbers_.emplace(print(term), static_cast<Literal>(atoms_.size()));
    if (isNew) atoms_.push_back(std::move(term));
    return {Clause{2 * entry->second + (negate ? 1 : 0)}};
  }

  Sum added(std::vector<Sum> operands) {
    if (operands.size() == 1) return std::move(operands.front());
    Sum all;
    for (Sum& operand : operands) std::ranges::move(operand, std::back_inserter(all));
    return absorbed(std::move(all));
  }

  Sum multiplied(const std::vector<Sum>& factors) {
    // Single clauses go first: they cannot make the product grow, and may contradict the rest.
    Clause common;
    for (const Sum& factor : factors) {
      if (factor.empty()) return {};
      if (factor.size() == 1) common.insert(common.end(), factor[0].begin(), factor[0].end());
    }
    std::ranges::sort(common);
    dropDuplicates(common);
    if (contradictsItself(common)) return {};
    checkGrowth(common.size(), largestNormalForm);

    Sum product{common};
    for (const Sum& factor : factors) {
      if (factor.size() > 1) product = multiplied(product, factor);
    }
    return product;
  }

  Sum multiplied(const Sum& left, const Sum& right) {
    spend(literalsIn(left) * right.size() + literalsIn(right) * left.size());
    Sum product;
    std::size_t size = 0;
    Clause both;
    for (const Clause& a : left) {
      for (const Clause& b : right) {
        both.clear();
        std::ranges::set_union(a, b, std::back_inserter(both));
        if (contradictsItself(both)) continue;
        checkGrowth(size += both.size(), largestRawSum);
        product.push_back(both);
      }
    }
    return absorbed(std::move(product));
  }

  /// Drops each clause that contains another: A + A B = A.
  Sum absorbed(Sum sum) {
    spend(sum.size() * effortPerClause);
    std::ranges::sort(sum, [](const Clause& a, const Clause& b) {
      return a.size() != b.size() ? a.size() < b.size() : a < b;
    });
    dropDuplicates(sum);
    const auto coverEverything = [](const Clause& a, const Clause& b) {
      return a.size() == 1 && b.size() == 1 && areOpposite(a[0], b[0]);
    };
    if (std::ranges::adjacent_find(sum, coverEverything) != sum.end()) return {Clause{}};

    Sum kept;
    std::vector<std::uint64_t> fingerprints;
    std::size_t shorter = 0;  // How many of those kept are shorter than the present clause.
    for (Clause& clause : sum) {
      while (shorter < kept.size() && kept[shorter].size() < clause.size()) ++shorter;
      spend(shorter);
      const std::uint64_t fingerprint = fingerprintOf(clause);
      bool isAbsorbed = false;
      for (std::size_t i = 0; i < shorter && !isAbsorbed; ++i) {
        if ((fingerprints[i] & ~fingerprint) != 0) continue;
        spend(clause.size());
        isAbsorbed = std::ranges::includes(clause, kept[i]);
      }
      if (isAbsorbed) continue;
      kept.push_back(std::move(clause));
      fingerprints.push_back(fingerprint);
    }
    checkGrowth(literalsIn(kept), largestNormalForm);
    return kept;
  }

  Term termOf(const Clause& clause) {
    Term product = bracket(dualOf(sum_));
    product.operands.reserve(clause.size());
    for (const Literal literal : clause) {
      const Term& term = atoms_[literal / 2];
      checkSize(written_ += sizeOf(term));
      product.operands.push_back(literal % 2 == 0 ? term : negated(term));
    }
    return unwrapped(std::move(product));
  }

  void spend(std::size_t effort) {
    if ((effort_ += effort) <= greatestEffort) return;
    fail("simplifying takes more than the limit of {} steps; try the other form or a smaller term",
         greatestEffort);
  }

  Operator sum_;
  std::size_t& effort_;      ///< Shared with the simplifiers of an assembly's parts.
  std::vector<Term> atoms_;  ///< Symbols and assemblies, by number.
  std::unordered_map<std::string, Literal> numbers_;
  std::size_t written_ = 0;
};

Term tidied(const Term& term) {
  if (term.isSymbol()) return term;
  Term result = bracket(term.op == Operator::Not ? Operator::Or : term.op);
  const bool isAnd = result.op == Operator::And;
  for (const Term& operand : term.operands) {
    Term tidy = tidied(operand);
    if (isAnd ? isEverything(tidy) : isNothing(tidy)) continue;
    if (result.isAndOr() && (isAnd ? isNothing(tidy) : isEverything(tidy))) {
      result = std::move(tidy);
      break;
    }
    result.operands.push_back(std::move(tidy));
  }
  const bool isNot = term.op == Operator::Not;
  if (isNothing(result)) return bracket(isNot ? Operator::And : Operator::Or);
  if (isEverything(result)) return bracket(isNot ? Operator::Or : Operator::And);
  result = unwrapped(std::move(result));
  return withSets(isNot ? negated(std::move(result)) : std::move(result), term.sets);
}

}  // namespace

Term simplify(const Term& term, Form form) {
  std::size_t effort = 0;
  Term result =
      Simplifier(form == Form::Disjunctive ? Operator::Or : Operator::And, effort).run(term, {});
  checkLimits(result);
  return result;
}

bool isNull(const Term& term) {
  // A product that does not contradict itself holds somewhere.
  return isNothing(simplify(term, Form::Disjunctive));
}

Term rationalize(const Term& term) {
  Term result = tidied(term);
  checkLimits(result);
  return result;
}

}  // namespace lodestone::algebra
