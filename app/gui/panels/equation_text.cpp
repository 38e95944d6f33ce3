#include "app/gui/panels/equation_text.hpp"

#include <algorithm>

#include "app/gui/style/text.hpp"
#include "core/algebra/notation.hpp"

namespace lodestone::gui {

EquationText::EquationText(const algebra::Term& equation, const Names& names) {
  append(equation, names);
}

// A document's equation has no appended sets, and no law brings any in.
void EquationText::append(const algebra::Term& term, const Names& names) {
  const std::size_t self = spans_.size();
  spans_.push_back({static_cast<int>(text_.size()), 0, term.name});
  operands_.emplace_back();
  if (term.isSymbol()) {
    algebra::Term named = term;
    if (names.contains(term.name)) named.name = names.at(term.name);
    text_ += toQt(algebra::print(named));
  } else {
    text_ += "( " + toQt(algebra::signOf(term.op)) + ' ';
    for (const algebra::Term& operand : term.operands) {
      operands_[self].push_back(spans_.size());
      append(operand, names);
      text_ += ' ';
    }
    text_ += ')';
  }
  spans_[self].end = static_cast<int>(text_.size());
}

const EquationText::Span& EquationText::spanOf(const algebra::Address& address) const {
  std::size_t span = 0;
  for (const std::size_t operand : address) span = operands_[span][operand];
  return spans_[span];
}

algebra::Address EquationText::addressAt(int position) const {
  algebra::Address address;
  for (std::size_t span = 0;;) {
    const std::vector<std::size_t>& operands = operands_[span];
    const auto inner = std::ranges::find_if(operands, [&](std::size_t operand) {
      return spans_[operand].begin <= position && position <= spans_[operand].end;
    });
    if (inner == operands.end()) return address;
    address.push_back(inner - operands.begin());
    span = *inner;
  }
}

}  // namespace lodestone::gui
