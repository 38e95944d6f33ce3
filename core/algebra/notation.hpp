#pragma once

#include <string>
#include <string_view>

#include "core/algebra/scanner.hpp"
#include "core/algebra/term.hpp"

namespace lodestone::algebra {

/// The equation that is the whole of `text`. Errors give the line and column.
Term parse(std::string_view text);

/// The term that comes next, leaving the scanner on the line where it ends.
Term parseTerm(Scanner& scanner);

/// One line that parses back to the same term.
std::string print(const Term& term);

/// "&", "+", "~" or ":"; empty for a symbol.
std::string_view signOf(Operator op);

}  // namespace lodestone::algebra
