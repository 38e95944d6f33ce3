#pragma once

// Finding and editing terms by position. An edit returns the new equation, or throws an Error if
// the address leads nowhere or the result would be past a limit.

#include <string>
#include <string_view>
#include <vector>

#include "core/algebra/term.hpp"

namespace lodestone::algebra {

/// The operand to take in each bracket, counting from 0. Empty for the whole equation.
using Address = std::vector<std::size_t>;

/// As in Jack's paper, ":0:" is the whole equation and ":0:1:" its second operand. So that the
/// paper's programs carry over, ":" is the whole equation too.
Address parseAddress(std::string_view text);
std::string printAddress(const Address& address);

const Term& termAt(const Term& equation, const Address& address);

/// Every place where a symbol of this name stands, from left to right.
std::vector<Address> addressesOf(const Term& equation, std::string_view name);

Term replaceTerm(Term equation, const Address& address, Term term);
/// Puts `term` at `address`, before the operand that was there.
Term insertTerm(Term equation, const Address& address, Term term);
/// Makes `term` the last operand of the bracket at `address`.
Term appendTerm(Term equation, const Address& address, Term term);
Term removeTerm(Term equation, const Address& address);
/// Appends the term at `from` to the bracket at `to`.
Term copyTerm(const Term& equation, const Address& from, const Address& to);

}  // namespace lodestone::algebra
