#pragma once

#include <string>
#include <string_view>

namespace lodestone::algebra {

/// A place in a text. Columns count characters, not bytes.
struct Position {
  int line = 1;
  int column = 1;
};

/// Throws an Error that reads "line L, column C: cause".
[[noreturn]] void failAt(Position position, std::string_view cause);

/// "line L, column C".
std::string placeOf(Position position);

/// `text` in double quotes, escaped so that Scanner::name reads it back.
std::string inQuotes(std::string_view text);

/// A name as it is written: bare if it can be, and otherwise in quotes.
std::string spelled(std::string_view name);

/// Reads the words that equations and property sets share. The text must outlive it.
class Scanner {
 public:
  explicit Scanner(std::string_view text, Position start = {}) : rest_(text), position_(start) {}

  Position position() const { return position_; }
  std::string_view rest() const { return rest_; }
  bool atEnd() const { return rest_.empty(); }
  bool at(char c) const { return rest_.starts_with(c); }
  bool atLineEnd() const { return atEnd() || at('\n'); }
  bool atName() const;

  /// Passes over the next `count` bytes, and returns them.
  std::string_view take(std::size_t count = 1);
  /// Passes over `c` if it is next.
  bool accept(char c);
  /// Passes over spaces and tabs.
  void skipSpaces();
  /// Passes over spaces, line ends and comments.
  void skipBlanks();

  /// Reads a bare or quoted name. If there is none, fails as `expected(what)`.
  std::string name(std::string_view what);

  /// Throws an Error that says what should have come next, and what did.
  [[noreturn]] void expected(std::string_view what) const;

 private:
  std::string quotedName();

  std::string_view rest_;
  Position position_;
};

}  // namespace lodestone::algebra
