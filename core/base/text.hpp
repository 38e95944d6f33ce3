#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lodestone {

/// Text as an editor saved it, in UTF-8 with "\n" line ends. Reads UTF-8, UTF-16 and UTF-32, with
/// or without a byte-order mark, and takes any other byte as Windows-1252.
std::string decodeText(std::string_view bytes);

/// Lower case for ASCII letters, whatever the locale.
std::string lowerCase(std::string_view text);

/// The whole of `text` as a finite number, whatever the locale.
std::optional<double> parseNumber(std::string_view text);

/// A number for people: at most `digits` significant digits, with no trailing zeros.
std::string formatNumber(double value, int digits = 6);

std::string join(const std::vector<std::string>& items, std::string_view separator = ", ");

/// `; did you mean "x"?` for the known word that `word` is a likely misspelling of, or nothing.
std::string didYouMean(std::string_view word, const std::vector<std::string>& known);

}  // namespace lodestone
