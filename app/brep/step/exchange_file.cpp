#include "app/brep/step/exchange_file.hpp"

#include <charconv>

#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/geometry/lists.hpp"

namespace lodestone::brep {
namespace {

/// Gives strings with their quotes, words, and single marks, and passes over comments.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text) {}

  std::size_t position() const { return at_; }

  /// Empty at the end.
  std::string_view next() {
    skipBlanks();
    const std::size_t start = at_;
    if (at_ == text_.size()) return {};
    if (text_[at_] == '\'') {
      skipString();
    } else if (!isMark(text_[at_++])) {
      while (at_ < text_.size() && !isMark(text_[at_]) && !isBlank(text_[at_])) ++at_;
    }
    return text_.substr(start, at_ - start);
  }

  /// Undoes the `next` that gave it.
  void putBack(std::string_view token) { at_ -= token.size(); }

  /// Passes over the mark, if it comes next.
  bool takes(char mark) {
    skipBlanks();
    if (at_ == text_.size() || text_[at_] != mark) return false;
    ++at_;
    return true;
  }

 private:
  static bool isBlank(char c) { return static_cast<unsigned char>(c) <= ' '; }
  static bool isMark(char c) {
    return c == '(' || c == ')' || c == ',' || c == ';' || c == '=' || c == '\'' || c == '/';
  }

  void skipPast(std::string_view closer, std::size_t from) {
    const std::size_t found = text_.find(closer, from);
    at_ = found == std::string_view::npos ? text_.size() : found + closer.size();
  }

  /// A quote inside a string is doubled. Some writers forget that, so as in Open CASCADE a single
  /// one ends the string only where an attribute can end.
  void skipString() {
    for (++at_; at_ < text_.size();) {
      skipPast("'", at_);
      const std::string_view rest = text_.substr(at_);
      if (rest.starts_with('\'')) {
        ++at_;
        continue;
      }
      const std::string_view next(std::ranges::find_if_not(rest, isBlank), rest.end());
      if (next.starts_with(',') || next.starts_with(')') || next.starts_with("/*")) return;
    }
  }

  void skipBlanks() {
    while (at_ < text_.size()) {
      if (isBlank(text_[at_])) {
        ++at_;
      } else if (text_.compare(at_, 2, "/*") == 0) {
        skipPast("*/", at_ + 2);
      } else {
        return;
      }
    }
  }

  std::string_view text_;
  std::size_t at_ = 0;
};

InstanceId idIn(std::string_view token) {
  InstanceId id = 0;
  if (token.starts_with('#')) std::from_chars(token.data() + 1, token.data() + token.size(), id);
  return id;
}

bool isKeyword(std::string_view token) {
  return !token.empty() && std::isalpha(static_cast<unsigned char>(token.front())) != 0;
}

std::string upperCase(std::string_view word) {
  std::string upper(word);
  for (char& c : upper) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return upper;
}

/// Letters beyond ASCII are spelt in hexadecimal UTF-16, between \X2\ and \X0\.
std::string stringIn(std::string_view token) {
  constexpr std::string_view opener = "\\X2\\", closer = "\\X0\\";
  std::string text;
  for (std::size_t at = 1; at + 1 < token.size(); ++at) {
    const std::size_t end =
        token.substr(at).starts_with(opener) ? token.find(closer, at) : std::string_view::npos;
    if (end == std::string_view::npos) {
      if (token[at] != '\n') text += token[at];
      at += token.substr(at).starts_with("''");
      continue;
    }
    std::string bytes = "\xFE\xFF";
    for (at += opener.size(); at + 2 <= end; at += 2) {
      unsigned char byte = 0;
      std::from_chars(&token[at], &token[at + 2], byte, 16);
      bytes += static_cast<char>(byte);
    }
    text += decodeText(bytes);
    at = end + closer.size() - 1;
  }
  return text;
}

/// From after an opening bracket, to after its closing one.
std::vector<Parameter> listFrom(Scanner& scanner, int depth) {
  if (depth > limits::nesting) fail("its brackets nest past the limit of {}", limits::nesting);
  std::vector<Parameter> items;
  for (std::string_view token; !(token = scanner.next()).empty() && token != ")";) {
    if (token == ",") continue;
    Parameter& item = items.emplace_back();
    if (token == "(") {
      item.items = listFrom(scanner, depth + 1);
    } else if (isKeyword(token)) {
      item.text = upperCase(token);
      if (scanner.takes('(')) item.items = listFrom(scanner, depth + 1);
    } else if (token.front() == '\'') {
      item.text = stringIn(token);
    } else if (token.front() == '.' && isKeyword(token.substr(1))) {
      item.text = upperCase(token.substr(1, token.size() - 2));
    } else {
      item.id = idIn(token);
      item.number = parseNumber(token);
    }
  }
  return items;
}

}  // namespace

const Parameter& Parameter::operator[](std::size_t index) const {
  static const Parameter unset;
  return index < items.size() ? items[index] : unset;
}

InstanceIds Parameter::ids() const {
  InstanceIds all;
  for (const Parameter& item : items) {
    if (item.id != 0) all.push_back(item.id);
  }
  return all;
}

bool Instance::is(std::string_view type) const {
  return std::ranges::find(records, type, &Parameter::text) != records.end();
}

const Parameter& Instance::attributes(std::string_view type) const {
  static const Parameter unset;
  if (records.size() == 1) return records.front();
  const auto found = std::ranges::find(records, type, &Parameter::text);
  return found == records.end() ? unset : *found;
}

ExchangeFile::ExchangeFile(std::string text) : text_(std::move(text)) {
  Scanner scanner(text_);
  for (std::string_view token; !(token = scanner.next()).empty();) {
    const InstanceId id = idIn(token);
    if (id == 0 || !scanner.takes('=')) continue;
    const std::size_t begin = scanner.position();
    if (entries_.empty()) headerSize_ = begin;
    const int depthOfTypes = scanner.takes('(') ? 1 : 0;
    for (int depth = depthOfTypes; !(token = scanner.next()).empty() && token != ";";) {
      // Open CASCADE reads on past a missing semicolon, so the next instance is in the file.
      if (Scanner ahead = scanner; idIn(token) != 0 && ahead.takes('=')) {
        scanner.putBack(token);
        break;
      }
      depth += (token == "(") - (token == ")");
      if (depth == depthOfTypes && isKeyword(token)) idsOfType_[upperCase(token)].push_back(id);
    }
    const std::size_t end = scanner.position() - (token == ";" ? 1 : 0);
    if (!token.empty()) entries_.try_emplace(id, Entry{begin, end});
  }
}

std::string_view ExchangeFile::definitionOf(InstanceId id) const {
  if (!has(id)) return {};
  const auto [begin, end] = entries_.at(id);
  return std::string_view(text_).substr(begin, end - begin);
}

const Instance& ExchangeFile::operator[](InstanceId id) const {
  const auto [entry, isNew] = parsed_.try_emplace(id);
  if (isNew) {
    Scanner scanner(definitionOf(id));
    scanner.takes('(');
    entry->second.records = listFrom(scanner, 0);
  }
  return entry->second;
}

InstanceIds ExchangeFile::all(std::string_view type) const {
  return allWhere([&](std::string_view other) { return other == type; });
}

InstanceIds ExchangeFile::allWhere(const std::function<bool(std::string_view)>& passes) const {
  InstanceIds found;
  for (const auto& [type, ids] : idsOfType_) {
    if (passes(type)) found.insert(found.end(), ids.begin(), ids.end());
  }
  sortUnique(found);
  return found;
}

InstanceIds ExchangeFile::referencesOf(InstanceId id) const {
  InstanceIds found;
  Scanner scanner(definitionOf(id));
  for (std::string_view token; !(token = scanner.next()).empty();) {
    if (const InstanceId other = idIn(token); other != 0) found.push_back(other);
  }
  return found;
}

std::string_view ExchangeFile::malformedNumberIn(InstanceId id) const {
  Scanner scanner(definitionOf(id));
  const auto isDigitOrSign = [](char c) { return (c >= '0' && c <= '9') || c == '-' || c == '+'; };
  const auto isOfNumber = [&](char c) {
    return isDigitOrSign(c) || c == '.' || c == 'E' || c == 'e';
  };
  for (std::string_view token; !(token = scanner.next()).empty();) {
    if (!isDigitOrSign(token.front())) continue;
    if (!std::ranges::all_of(token, isOfNumber) || std::ranges::count(token, '.') > 1) return token;
  }
  return {};
}

void ExchangeFile::replace(InstanceId id, std::string definition) {
  if (has(id)) replaced_[id] = std::move(definition);
}

InstanceId ExchangeFile::add(std::string definition) {
  added_.push_back(std::move(definition));
  return entries_.rbegin()->first + added_.size();
}

std::string ExchangeFile::rewritten() const {
  if (replaced_.empty()) return text_;
  std::map<std::size_t, InstanceId> inOrder;
  for (const auto& [id, definition] : replaced_) inOrder[entries_.at(id).begin] = id;
  std::string text;
  std::size_t done = 0;
  for (const auto& [begin, id] : inOrder) {
    text.append(text_, done, begin - done).append(replaced_.at(id));
    done = entries_.at(id).end;
  }
  // The new instances follow the last that was replaced, which is sure to be in a data section.
  InstanceId id = entries_.rbegin()->first;
  for (const std::string& definition : added_) text += fmt::format(";\n#{}={}", ++id, definition);
  return text.append(text_, done);
}

}  // namespace lodestone::brep
