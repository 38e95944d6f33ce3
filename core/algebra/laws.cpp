#include "core/algebra/laws.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <map>

#include "core/algebra/notation.hpp"
#include "core/base/error.hpp"

namespace lodestone::algebra {
namespace {

/// The applications of a law to a term. They are made on demand, as there may be n! of them.
struct Choices {
  std::size_t count = 0;
  std::function<Term(std::size_t)> make;
};

/// One choice for each operand that `fits`.
Choices perOperand(const Term& term, const std::function<bool(const Term&)>& fits,
                   const std::function<Term(std::size_t)>& rewrite) {
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < term.operands.size(); ++i) {
    if (fits(term.operands[i])) places.push_back(i);
  }
  return {places.size(), [=](std::size_t choice) { return rewrite(places[choice]); }};
}

Choices inOperands(const Term& term, bool (*fits)(const Term&), Term (*rewrite)(const Term&)) {
  return perOperand(term, fits, [&term, rewrite](std::size_t place) {
    Term result = term;
    result.operands[place] = rewrite(term.operands[place]);
    return result;
  });
}

Choices hereOrInOperands(const Term& term, bool (*fits)(const Term&),
                         Term (*rewrite)(const Term&)) {
  if (!fits(term)) return inOperands(term, fits, rewrite);
  return {1, [&term, rewrite](std::size_t) { return rewrite(term); }};
}

bool anyTerm(const Term&) {
  return true;
}

bool isNegation(const Term& term) {
  return term.op == Operator::Not && term.operands.size() == 1;
}

/// The operands of a bracket as they must be written outside it.
std::vector<Term> released(const Term& term) {
  checkSize(term.operands.size() * term.sets.size());
  std::vector<Term> operands;
  operands.reserve(term.operands.size());
  for (const Term& operand : term.operands) operands.push_back(withSets(operand, term.sets));
  return operands;
}

Term opposite(const Term& term) {
  return isNegation(term) ? withSets(term.operands.front(), term.sets) : negated(term);
}

/// The complement of an And or Or, as a bracket of the other kind.
Term oppositeBracket(const Term& term) {
  Term result = withSets(bracket(dualOf(term.op)), term.sets);
  for (const Term& operand : term.operands) result.operands.push_back(opposite(operand));
  return result;
}

std::size_t cappedProduct(std::size_t a, std::size_t b) {
  constexpr std::size_t cap = std::numeric_limits<std::size_t>::max();
  return b != 0 && a > cap / b ? cap : a * b;
}

std::size_t permutationsOf(const Term& term) {
  std::size_t count = 1;
  for (std::size_t n = 2; n <= term.operands.size(); ++n) count = cappedProduct(count, n);
  return count;
}

/// Reads `number` in the factorial base: each digit picks one of the operands that remain.
Term permuted(Term term, std::size_t number) {
  for (auto next = term.operands.begin(); number != 0; ++next) {
    const std::size_t remaining = term.operands.end() - next;
    const auto picked = next + number % remaining;
    std::rotate(next, picked, picked + 1);
    number /= remaining;
  }
  return term;
}

Choices dropRepeat(const Term& term) {
  if (!term.isAndOr()) return {};
  std::map<std::string, int> uses;
  for (const Term& operand : term.operands) ++uses[print(operand)];
  return perOperand(
      term, [&](const Term& operand) { return uses[print(operand)] > 1; },
      [&term](std::size_t place) { return unwrapped(removeTerm(term, {place})); });
}

Choices repeat(const Term& term) {
  if (term.isAndOr()) {
    return perOperand(term, anyTerm, [&term](std::size_t place) {
      return insertTerm(term, {place}, term.operands[place]);
    });
  }
  return {2, [&term](std::size_t choice) {
            return bracket(choice == 0 ? Operator::Or : Operator::And, {term, term});
          }};
}

Choices ungroup(const Term& term) {
  return perOperand(
      term, [&](const Term& operand) { return term.isAndOr() && operand.op == term.op; },
      [&term](std::size_t place) {
        const std::vector<Term> members = released(term.operands[place]);
        Term result = removeTerm(term, {place});
        result.operands.insert(result.operands.begin() + place, members.begin(), members.end());
        return result;
      });
}

/// Brackets any run of two or more operands, short of all, in any permutation.
Choices group(const Term& term) {
  const std::size_t n = term.operands.size();
  if (!term.isAndOr() || n < 3) return {};
  const std::size_t runs = n * (n - 1) / 2 - 1;
  return {cappedProduct(permutationsOf(term), runs), [&term, n, runs](std::size_t choice) {
            std::size_t start = choice % runs;
            std::size_t length = 2;
            for (; start + length > n; ++length) start -= n - length + 1;
            Term result = permuted(term, choice / runs);
            const auto first = result.operands.begin() + start;
            *first = bracket(term.op, std::vector<Term>(first, first + length));
            result.operands.erase(first + 1, first + length);
            return result;
          }};
}

Choices commute(const Term& term) {
  if (term.operands.size() < 2) return {};
  const std::size_t count = permutationsOf(term);
  // The permutation that changes nothing comes last.
  return {count,
          [&term, count](std::size_t choice) { return permuted(term, (choice + 1) % count); }};
}

Choices distribute(const Term& term) {
  if (!term.isAndOr() || term.operands.size() < 2) return {};
  return perOperand(
      term, [&](const Term& operand) { return operand.op == dualOf(term.op); },
      [&term](std::size_t place) {
        std::vector<Term> members = released(term.operands[place]);
        Term others = bracket(term.op, term.operands);
        others.operands[place] = {};
        checkSize(sizeOf(others) * members.size());
        Term result = withSets(bracket(dualOf(term.op)), term.sets);
        for (Term& member : members) {
          result.operands.push_back(others);
          result.operands.back().operands[place] = std::move(member);
        }
        return result;
      });
}

/// A term that several operands of a bracket have as a member.
struct Factor {
  Term member;
  std::vector<std::size_t> places;
};

std::vector<Factor> commonFactors(const Term& term) {
  std::vector<Factor> factors;
  std::map<std::string, std::size_t> numbers;
  for (std::size_t place = 0; place < term.operands.size(); ++place) {
    if (term.operands[place].op != dualOf(term.op)) continue;
    for (Term& member : released(term.operands[place])) {
      const auto [entry, isNew] = numbers.emplace(print(member), factors.size());
      if (isNew) factors.push_back({std::move(member)});
      std::vector<std::size_t>& places = factors[entry->second].places;
      if (places.empty() || places.back() != place) places.push_back(place);
    }
  }
  std::erase_if(factors, [](const Factor& factor) { return factor.places.size() < 2; });
  return factors;
}

Term factored(const Term& term, const Factor& factor) {
  Term result = withSets(bracket(term.op), term.sets);
  Term remainders = bracket(term.op);
  for (std::size_t place = 0; place < term.operands.size(); ++place) {
    const Term& operand = term.operands[place];
    if (std::ranges::binary_search(factor.places, place)) {
      Term remainder = bracket(operand.op, released(operand));
      std::erase(remainder.operands, factor.member);
      remainders.operands.push_back(unwrapped(std::move(remainder)));
    } else {
      result.operands.push_back(operand);
    }
  }
  result.operands.insert(result.operands.begin() + factor.places.front(),
                         bracket(dualOf(term.op), {factor.member, remainders}));
  return unwrapped(std::move(result));
}

Choices factorOut(const Term& term) {
  if (!term.isAndOr()) return {};
  const std::vector<Factor> factors = commonFactors(term);
  return {factors.size(),
          [&term, factors](std::size_t choice) { return factored(term, factors[choice]); }};
}

Choices cancelNegations(const Term& term) {
  return hereOrInOperands(
      term, [](const Term& t) { return isNegation(t) && isNegation(t.operands.front()); },
      [](const Term& t) { return opposite(opposite(t)); });
}

Choices negateTwice(const Term& term) {
  const auto rewrite = [](const Term& t) { return negated(negated(t)); };
  return term.operands.empty() ? hereOrInOperands(term, anyTerm, rewrite)
                               : inOperands(term, anyTerm, rewrite);
}

Choices pushNegationIn(const Term& term) {
  return hereOrInOperands(
      term, [](const Term& t) { return isNegation(t) && t.operands.front().isAndOr(); },
      [](const Term& t) { return oppositeBracket(opposite(t)); });
}

Choices pullNegationOut(const Term& term) {
  if (!term.isAndOr()) return {};
  return {1, [&term](std::size_t) { return negated(oppositeBracket(term)); }};
}

/// The choices refer to `term`, which must outlive them.
Choices choicesOf(const Term& term, Law law, Direction direction) {
  using Rule = Choices (*)(const Term&);
  constexpr std::array<std::array<Rule, 2>, laws.size()> rules{{{dropRepeat, repeat},
                                                                {ungroup, group},
                                                                {commute, commute},
                                                                {distribute, factorOut},
                                                                {cancelNegations, negateTwice},
                                                                {pushNegationIn, pullNegationOut}}};
  return rules[static_cast<int>(law)][static_cast<int>(direction)](term);
}

}  // namespace

std::size_t countApplications(const Term& term, Law law, Direction direction) {
  return choicesOf(term, law, direction).count;
}

std::vector<Term> applications(const Term& term, Law law, Direction direction, std::size_t most) {
  const Choices choices = choicesOf(term, law, direction);
  std::vector<Term> results;
  for (std::size_t size = 0; results.size() < std::min(most, choices.count);) {
    try {
      Term result = choices.make(results.size());
      size += sizeOf(result);
      if (size > largestEquation) break;
      results.push_back(std::move(result));
    } catch (const Error&) {
      break;  // Past the limit all by itself.
    }
  }
  return results;
}

Term applyLaw(const Term& equation, const Address& address, Law law, Direction direction,
              std::size_t choice) {
  const Choices choices = choicesOf(termAt(equation, address), law, direction);
  const LawInfo& info = laws[static_cast<int>(law)];
  if (choices.count == 0) {
    const bool forwards = direction == Direction::Simplify;
    fail("the {} law does not apply at {}; it turns a term like {} into {}", info.name,
         printAddress(address), forwards ? info.complicated : info.simple,
         forwards ? info.simple : info.complicated);
  }
  if (choice >= choices.count) {
    fail("the {} law applies at {} in only {} way(s)", info.name, printAddress(address),
         choices.count);
  }
  return replaceTerm(equation, address, choices.make(choice));
}

}  // namespace lodestone::algebra
