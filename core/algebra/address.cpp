#include "core/algebra/address.hpp"

#include <charconv>

#include "core/base/error.hpp"

namespace lodestone::algebra {
namespace {

template <class MaybeConstTerm>
MaybeConstTerm& follow(MaybeConstTerm& equation, const Address& address) {
  MaybeConstTerm* term = &equation;
  Address passed;
  for (const std::size_t index : address) {
    if (index >= term->operands.size()) {
      fail("there is no term at {}: the term at {} has {} operand(s), counted from 0",
           printAddress(address), printAddress(passed), term->operands.size());
    }
    term = &term->operands[index];
    passed.push_back(index);
  }
  return *term;
}

std::vector<Term>& operandsAt(Term& equation, const Address& address) {
  Term& term = follow(equation, address);
  if (term.isSymbol()) fail("the term at {} is a symbol, not a bracket", printAddress(address));
  return term.operands;
}

Address parentOf(const Address& address) {
  if (address.empty()) fail(":0: is the whole equation, not a place in a bracket");
  return {address.begin(), address.end() - 1};
}

void findSymbol(const Term& term, std::string_view name, Address& here,
                std::vector<Address>& found) {
  if (term.isSymbol() && term.name == name) found.push_back(here);
  for (std::size_t i = 0; i < term.operands.size(); ++i) {
    here.push_back(i);
    findSymbol(term.operands[i], name, here, found);
    here.pop_back();
  }
}

}  // namespace

Address parseAddress(std::string_view text) {
  const auto refuse = [&] {
    fail("\"{}\" is not an address: :0: is the whole equation, :0:1: its second operand", text);
  };
  if (!text.starts_with(':')) refuse();
  Address address;
  for (std::string_view rest = text.substr(1); !rest.empty();) {
    const std::string_view digits = rest.substr(0, rest.find(':'));
    const char* last = digits.data() + digits.size();
    const auto [end, error] = std::from_chars(digits.data(), last, address.emplace_back());
    if (error != std::errc() || end != last) refuse();
    rest.remove_prefix(digits.size());
    if (!rest.empty()) rest.remove_prefix(1);
  }
  if (address.empty()) return address;
  if (address.front() != 0) refuse();
  return {address.begin() + 1, address.end()};
}

std::string printAddress(const Address& address) {
  std::string text = ":0:";
  for (const std::size_t index : address) text += fmt::format("{}:", index);
  return text;
}

const Term& termAt(const Term& equation, const Address& address) {
  return follow(equation, address);
}

std::vector<Address> addressesOf(const Term& equation, std::string_view name) {
  Address here;
  std::vector<Address> found;
  findSymbol(equation, name, here, found);
  return found;
}

Term replaceTerm(Term equation, const Address& address, Term term) {
  follow(equation, address) = std::move(term);
  checkLimits(equation);
  return equation;
}

Term insertTerm(Term equation, const Address& address, Term term) {
  std::vector<Term>& operands = operandsAt(equation, parentOf(address));
  if (address.back() > operands.size()) {
    fail("cannot insert at {}: the bracket has only {} operand(s)", printAddress(address),
         operands.size());
  }
  operands.insert(operands.begin() + address.back(), std::move(term));
  checkLimits(equation);
  return equation;
}

Term appendTerm(Term equation, const Address& address, Term term) {
  operandsAt(equation, address).push_back(std::move(term));
  checkLimits(equation);
  return equation;
}

Term removeTerm(Term equation, const Address& address) {
  std::vector<Term>& operands = operandsAt(equation, parentOf(address));
  if (address.back() >= operands.size()) fail("there is no term at {}", printAddress(address));
  operands.erase(operands.begin() + address.back());
  return equation;
}

Term copyTerm(const Term& equation, const Address& from, const Address& to) {
  return appendTerm(equation, to, termAt(equation, from));
}

}  // namespace lodestone::algebra
