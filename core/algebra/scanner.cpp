#include "core/algebra/scanner.hpp"

#include <algorithm>

#include "core/base/error.hpp"

namespace lodestone::algebra {
namespace {

// A backslash and one of `escapes` stands for the character at the same place in `escaped`.
constexpr std::string_view escapes = "\"\\nrt";
constexpr std::string_view escaped = "\"\\\n\r\t";

bool isControl(char c) {
  return static_cast<unsigned char>(c) < ' ';
}

bool isNameCharacter(char c) {
  constexpr std::string_view punctuation = " ()[]&+~:;=#\"*|!,";
  return !isControl(c) && punctuation.find(c) == std::string_view::npos;
}

bool continuesCharacter(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

std::size_t bareLength(std::string_view text) {
  return std::ranges::find_if_not(text, isNameCharacter) - text.begin();
}

}  // namespace

std::string placeOf(Position position) {
  return fmt::format("line {}, column {}", position.line, position.column);
}

void failAt(Position position, std::string_view cause) {
  fail("{}: {}", placeOf(position), cause);
}

std::string inQuotes(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    if (const std::size_t index = escaped.find(c); index != std::string_view::npos) {
      result += {'\\', escapes[index]};
    } else {
      result += c;
    }
  }
  return result + '"';
}

std::string spelled(std::string_view name) {
  return !name.empty() && bareLength(name) == name.size() ? std::string(name) : inQuotes(name);
}

bool Scanner::atName() const {
  return at('"') || (!atEnd() && isNameCharacter(rest_.front()));
}

std::string_view Scanner::take(std::size_t count) {
  const std::string_view taken = rest_.substr(0, count);
  rest_.remove_prefix(taken.size());
  for (const char byte : taken) {
    if (byte == '\n') {
      position_ = {position_.line + 1, 1};
    } else if (!continuesCharacter(byte)) {
      ++position_.column;
    }
  }
  return taken;
}

bool Scanner::accept(char c) {
  if (!at(c)) return false;
  take();
  return true;
}

void Scanner::skipSpaces() {
  take(rest_.find_first_not_of(" \t\r"));
}

void Scanner::skipBlanks() {
  do {
    skipSpaces();
    if (at('#')) take(rest_.find('\n'));
  } while (accept('\n'));
}

std::string Scanner::name(std::string_view what) {
  if (!atName()) expected(what);
  return at('"') ? quotedName() : std::string(take(bareLength(rest_)));
}

std::string Scanner::quotedName() {
  const Position start = position_;
  take();
  std::string text;
  while (!accept('"')) {
    if (atLineEnd()) failAt(start, "this quotation mark is never closed");
    if (accept('\\')) {
      const std::size_t index = atEnd() ? std::string_view::npos : escapes.find(rest_.front());
      if (index == std::string_view::npos) expected(R"(one of " \ n r t after the backslash)");
      text += escaped[index];
      take();
    } else {
      text += take();
    }
  }
  return text;
}

void Scanner::expected(std::string_view what) const {
  const auto found = [&]() -> std::string {
    if (atLineEnd()) return atEnd() ? "the end of the text" : "the end of the line";
    if (isControl(rest_.front())) return "a control character";
    return inQuotes(rest_.substr(0, std::max<std::size_t>(1, bareLength(rest_))));
  };
  failAt(position_, fmt::format("expected {}, but found {}", what, found()));
}

}  // namespace lodestone::algebra
