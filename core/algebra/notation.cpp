#include "core/algebra/notation.hpp"

#include <array>

#include "core/base/error.hpp"
#include "core/base/limits.hpp"

namespace lodestone::algebra {
namespace {

class Parser {
 public:
  explicit Parser(Scanner& scanner) : in_(scanner) {}

  Term term(int enclosing) {
    count();
    Term result = in_.at('(') ? bracketed(enclosing) : symbol(in_.name("a symbol or \"(\""));
    for (in_.skipSpaces(); in_.accept(';'); in_.skipSpaces()) {
      count();
      in_.skipSpaces();
      result.sets.push_back(in_.name("the name of a set after \";\""));
    }
    return result;
  }

 private:
  Term bracketed(int enclosing) {
    const Position start = in_.position();
    if (enclosing == limits::nesting) {
      failAt(start, fmt::format("brackets are nested past the limit of {}", limits::nesting));
    }
    in_.take();
    in_.skipBlanks();
    Term result = bracket(sign());
    for (in_.skipBlanks(); !in_.accept(')'); in_.skipBlanks()) {
      // In a file, a square bracket starts the next set.
      if (in_.atEnd() || in_.at('[')) failAt(start, "this bracket is never closed");
      result.operands.push_back(term(enclosing + 1));
    }
    return result;
  }

  Operator sign() {
    for (const Operator op : {Operator::And, Operator::Or, Operator::Not, Operator::Assemble}) {
      if (in_.accept(signOf(op).front())) return op;
    }
    in_.expected("an operator (&, +, ~ or :) first in the bracket");
  }

  void count() {
    if (++size_ <= largestEquation) return;
    failAt(in_.position(),
           fmt::format("the equation is past the limit of {} terms", largestEquation));
  }

  Scanner& in_;
  std::size_t size_ = 0;
};

void printTo(std::string& text, const Term& term) {
  if (term.isSymbol()) {
    text += spelled(term.name);
  } else {
    text.append("( ").append(signOf(term.op)).append(" ");
    for (const Term& operand : term.operands) {
      printTo(text, operand);
      text += ' ';
    }
    text += ')';
  }
  for (const std::string& set : term.sets) text.append(";").append(spelled(set));
}

}  // namespace

Term parse(std::string_view text) {
  Scanner scanner(text);
  scanner.skipBlanks();
  Term term = parseTerm(scanner);
  scanner.skipBlanks();
  if (!scanner.atEnd()) scanner.expected("the end of the equation");
  return term;
}

Term parseTerm(Scanner& scanner) {
  return Parser(scanner).term(0);
}

std::string print(const Term& term) {
  std::string text;
  printTo(text, term);
  return text;
}

std::string_view signOf(Operator op) {
  constexpr std::array<std::string_view, 5> signs{"", "&", "+", "~", ":"};
  return signs[static_cast<int>(op)];
}

}  // namespace lodestone::algebra
