// Random equations, judged by their truth tables.

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>
#include <bitset>
#include <map>
#include <set>

#include "core/algebra/laws.hpp"
#include "core/algebra/notation.hpp"
#include "core/algebra/simplify.hpp"
#include "tests/support/random_parts.hpp"

namespace lodestone::algebra {
namespace {

/// Every row for up to ten different symbols, and a sample of the rows for more.
class TruthTable {
 public:
  using Column = std::bitset<1024>;

  Column of(const Term& term, const std::vector<std::string>& outerSets = {}) {
    const Term whole = withSets(term, outerSets);
    if (term.isSymbol()) return columnOf(print(whole));
    Column column = term.op == Operator::And ? ~Column() : Column();
    for (const Term& operand : term.operands) {
      const Column next = of(operand, whole.sets);
      column = term.op == Operator::And ? column & next : column | next;
    }
    return term.op == Operator::Not ? ~column : column;
  }

  bool isComplete() const { return columns_.size() <= 10; }

 private:
  Column columnOf(const std::string& symbol) {
    const std::size_t number = columns_.size();
    const auto [entry, isNew] = columns_.try_emplace(symbol);
    for (std::size_t row = 0; isNew && row < entry->second.size(); ++row) {
      entry->second[row] = (number < 10 ? row >> number : random_.next()) % 2 == 1;
    }
    return entry->second;
  }

  std::map<std::string, Column> columns_;
  rc::Random random_;
};

int below(int limit) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, limit));
}

Term anyTerm(int depth = 3) {
  constexpr std::array operators{Operator::And, Operator::And, Operator::Or,      Operator::Or,
                                 Operator::Not, Operator::Not, Operator::Assemble};
  Term term = symbol(std::array{"A", "B", "a \"c\"\n"}[below(3)]);
  if (below(depth + 1) != 0) {
    term = bracket(operators[below(operators.size())]);
    const int count = term.op == Operator::Not && below(5) != 0 ? 1 : below(5);
    for (int i = 0; i < count; ++i) term.operands.push_back(anyTerm(depth - 1));
  }
  while (below(8) == 0) term.sets.emplace_back(below(2) == 0 ? "e" : "f g");
  return term;
}

void forAllTerms(const std::function<void(const Term&)>& property) {
  test::forAll(500, [&] {
    const Term term = anyTerm();
    RC_LOG() << print(term);
    property(term);
  });
}

bool isLiteral(const Term& term) {
  const Term& atom = term.op == Operator::Not ? term.operands.at(0) : term;
  return atom.isSymbol() || atom.op == Operator::Assemble;
}

bool isNormal(const Term& term, Operator outer) {
  const auto isClause = [&](const Term& clause) {
    return clause.op == dualOf(outer) ? std::ranges::all_of(clause.operands, isLiteral)
                                      : isLiteral(clause);
  };
  return term.op == outer ? std::ranges::all_of(term.operands, isClause) : isClause(term);
}

TEST(AnyEquation, ParsesBackFromItsPrint) {
  forAllTerms([](const Term& term) { RC_ASSERT(parse(print(term)) == term); });
}

TEST(AnyEquation, KeepsItsTruthTableUnderEveryLaw) {
  std::set<std::pair<Law, Direction>> exercised;
  const auto tryEveryLaw = [&](const Term& term) {
    TruthTable table;
    const TruthTable::Column expected = table.of(term);
    for (const LawInfo& info : laws) {
      for (const Direction direction : {Direction::Simplify, Direction::Complicate}) {
        for (const Term& result : applications(term, info.law, direction, 8)) {
          RC_ASSERT(table.of(result) == expected);
          exercised.emplace(info.law, direction);
        }
      }
    }
  };
  forAllTerms([&](const Term& term) {
    tryEveryLaw(term);
    // Common factors are rare by chance, so some are made.
    for (const Term& spread : applications(term, Law::Distributive, Direction::Simplify)) {
      tryEveryLaw(spread);
    }
  });
  EXPECT_EQ(exercised.size(), 2 * laws.size());
}

TEST(AnyEquation, KeepsItsTruthTableInNormalForm) {
  forAllTerms([](const Term& term) {
    TruthTable table;
    const Term sum = simplify(term, Form::Disjunctive);
    const Term product = simplify(term, Form::Conjunctive);
    RC_ASSERT(table.of(sum) == table.of(term));
    RC_ASSERT(table.of(product) == table.of(term));
    RC_ASSERT(isNormal(sum, Operator::Or));
    RC_ASSERT(isNormal(product, Operator::And));
  });
}

TEST(AnyEquation, KeepsItsTruthTableWhenRationalized) {
  forAllTerms([](const Term& term) {
    TruthTable table;
    const Term tidy = rationalize(term);
    RC_ASSERT(table.of(tidy) == table.of(term));
    RC_ASSERT(rationalize(tidy) == tidy);
  });
}

TEST(AnyEquation, IsNullWhenItIsNeverTrue) {
  forAllTerms([](const Term& term) {
    TruthTable table;
    const bool isNeverTrue = table.of(term).none();
    RC_PRE(table.isComplete() && print(term).find(':') == std::string::npos);
    RC_ASSERT(isNull(term) == isNeverTrue);
  });
}

}  // namespace
}  // namespace lodestone::algebra
