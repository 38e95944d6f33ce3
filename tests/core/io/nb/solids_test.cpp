// Equations and histories of boxes on a row of unit cells, compared cell by cell.

#include <gtest/gtest.h>

#include <random>

#include "core/algebra/address.hpp"
#include "core/algebra/notation.hpp"
#include "core/base/error.hpp"
#include "core/io/nb/equation_of.hpp"
#include "core/io/nb/nb_file.hpp"
#include "tests/support/sandbox.hpp"

namespace lodestone {
namespace {

using algebra::Operator;
using algebra::Term;
using Ids = std::set<std::string>;

constexpr int cells = 16;

bool inBox(const Step& feature, double x) {
  const Shape shape = feature.shape.value_or(Box{});
  return x > 0 && x < std::get<Box>(shape).size.x;
}

/// Whether x is solid in the extended mode, or nothing if the history is absent.
std::optional<bool> inHistory(const History& history, double x, const Ids* active = nullptr) {
  std::optional<bool> solid;
  for (const Step& step : history) {
    if (!step.isGroup() && active != nullptr && !active->contains(step.id)) continue;
    const double local = x - step.placement.at.x;
    const std::optional<bool> inTool =
        step.isGroup() ? inHistory(step.steps, local, active) : inBox(step, local);
    if (!inTool) continue;
    if (step.op == Operation::Add) {
      solid = solid.value_or(false) || *inTool;
    } else if (solid) {
      solid = *solid && *inTool == (step.op == Operation::Intersect);
    }
  }
  return solid;
}

/// Each appended set shifts a term by one cell.
bool inTerm(const Term& term, double x, const std::map<std::string, Step>& boxes) {
  x -= static_cast<double>(term.sets.size());
  if (term.isSymbol()) return inBox(boxes.at(term.name), x - boxes.at(term.name).placement.at.x);
  const auto holds = [&](const Term& operand) { return inTerm(operand, x, boxes); };
  if (term.op == Operator::And) return std::ranges::all_of(term.operands, holds);
  return std::ranges::any_of(term.operands, holds) != (term.op == Operator::Not);
}

class RandomBoxes : public testing::Test {
 protected:
  int below(int limit) { return static_cast<int>(random_() % limit); }

  Step newBox() {
    const Step box{.id = fmt::format("b{}", boxes_.size()),
                   .shape = Box{{1.0 + below(8), 1, 1}},
                   .placement = {.at = {1.0 * below(8), 0, 0}}};
    return boxes_[box.id] = box;
  }

  History newHistory(int length, int depth) {
    History history;
    for (int i = 0; i < length; ++i) {
      Step step = newBox();
      if (depth > 0 && below(3) == 0) {
        step = {.id = step.id, .steps = newHistory(below(4), depth - 1)};
      }
      step.op = below(2) == 0 ? Operation::Add : Operation(below(3));
      history.push_back(step);
    }
    return history;
  }

  Term newTerm(int depth) {
    Term term = algebra::bracket(below(2) == 0 ? Operator::And : Operator::Or);
    for (int i = depth > 0 ? below(4) : 0; i > 0; --i) term.operands.push_back(newTerm(depth - 1));
    if (term.operands.empty()) term = algebra::symbol(newBox().id);
    if (below(3) == 0) term = algebra::negated(term);
    if (below(4) == 0) term.sets.emplace_back("shift");
    return term;
  }

  std::string fileOf(const Term& term) const {
    std::string text = fmt::format("[all]\nEQUATION: {}\n[shift]\nat = 1 0 0\n", print(term));
    for (const std::string& id : symbolsOf(term)) {
      const Step& box = boxes_.at(id);
      text += fmt::format("[{}]\nshape = box\nsize = {} 1 1\nat = {} 0 0\n", id,
                          std::get<Box>(box.shape.value_or(Box{})).size.x, box.placement.at.x);
    }
    return text;
  }

  History read(const std::string& text) const {
    return readNb(sandbox_.write("part.nb", text)).parts.at(0).history;
  }

  std::mt19937 random_{1993};
  std::map<std::string, Step> boxes_;
  test::Sandbox sandbox_;
};

TEST_F(RandomBoxes, AnEquationOpensAsItsSolidUnlessThatIsUnbounded) {
  for (int round = 0; round < 300; ++round) {
    const Term term = newTerm(4);
    if (inTerm(term, -100, boxes_)) {
      EXPECT_NE(test::errorOf([&] { read(fileOf(term)); }).find("unbounded"), std::string::npos);
      continue;
    }
    const History history = read(fileOf(term));
    for (int cell = 0; cell < cells; ++cell) {
      ASSERT_EQ(inHistory(history, cell + 0.5).value_or(false), inTerm(term, cell + 0.5, boxes_))
          << print(term);
    }
  }
}

TEST_F(RandomBoxes, AHistoryReadsBackAsTheSameSolid) {
  for (int round = 0; round < 200; ++round) {
    const History history = newHistory(6, 3);
    const std::string text = encodeNb({.parts = {{.history = history}}}, "part.nb");
    const History again = read(text);
    for (int cell = 0; cell < cells; ++cell) {
      ASSERT_EQ(inHistory(again, cell + 0.5), inHistory(history, cell + 0.5)) << text;
    }
  }
}

TEST_F(RandomBoxes, TheEquationOfALevelIsItsSolid) {
  for (int round = 0; round < 200; ++round) {
    boxes_.clear();
    const History history = newHistory(round % 50 == 0 ? 2000 : 6, 2);
    Ids active;
    for (const auto& [id, box] : boxes_) {
      if (below(4) != 0) active.insert(id);
    }
    const Term equation = equationOf({.parts = {{.history = history}}}, active);
    for (int cell = 0; cell < cells; ++cell) {
      ASSERT_EQ(inTerm(equation, cell + 0.5, boxes_),
                inHistory(history, cell + 0.5, &active).value_or(false));
    }
  }
}

TEST(EquationOf, FollowsTheHistoryAndNamesItsFeatures) {
  const auto feature = [](const char* id, Operation op) {
    return Step{.id = id, .op = op, .shape = Box{}};
  };
  Document document{
      .parts = {{.history = {feature("block", Operation::Add), feature("slot", Operation::Subtract),
                             feature("rib", Operation::Add),
                             feature("top notch", Operation::Subtract)}}}};
  const Term full = equationOf(document);
  EXPECT_EQ(print(full), R"(( & ( + ( & block ( ~ slot ) ) rib ) ( ~ "top notch" ) ))");
  EXPECT_EQ(addressesOf(full, "top notch"), (std::vector<algebra::Address>{{1, 0}}));
  EXPECT_EQ(symbolsOf(termAt(full, {0, 0})), (std::vector<std::string>{"block", "slot"}));

  document.parts.push_back({.history = {feature("pin", Operation::Add)}});
  EXPECT_EQ(print(equationOf(document, {"block", "rib"})), "( : ( + block rib ) ( + ) )");
}

}  // namespace
}  // namespace lodestone
