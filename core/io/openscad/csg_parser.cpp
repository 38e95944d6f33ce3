#include "core/io/openscad/csg_parser.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"

namespace lodestone::csg {
namespace {

// Bounds on the size of the tree, far above what a document within its own limits needs.
constexpr std::size_t mostNodes = std::size_t{10} * limits::features;
constexpr std::size_t mostValues = 2 * limits::faces;

constexpr std::string_view blanks = " \t\n\r\f\v";

bool isWordCharacter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
         c == '$';
}

/// OpenSCAD escapes nothing in the text and font of a text node, so only what it writes next tells
/// where they end. Returns the length of such a string, at the start of `rest`.
std::optional<std::size_t> lengthAsExported(std::string_view key, std::string_view rest) {
  if (key != "text" && key != "font") return std::nullopt;
  const std::string_view next = key == "text" ? "\", size = " : "\", direction = \"";
  const std::string_view then = key == "text" ? ", spacing = " : "\", language = \"";
  rest = rest.substr(0, rest.find("text(text = \""));
  for (std::size_t at = rest.find(next); at != std::string_view::npos;
       at = rest.find(next, at + 1)) {
    const std::string_view after = rest.substr(at + next.size());
    const std::size_t valueEnd = after.find(then.front());
    if (valueEnd != std::string_view::npos && after.substr(valueEnd).starts_with(then)) return at;
  }
  return std::nullopt;
}

class Parser {
 public:
  explicit Parser(std::string_view text) : rest_(text) {}

  Node file() {
    Node root{.kind = &nodeKinds().front(), .line = 1};
    while (!atEnd()) statement(root, 0);
    return root;
  }

 private:
  void statement(Node& parent, int depth) {
    checkDepth(depth);
    if (take(';')) return;
    if (++nodes_ > mostNodes) {
      fail("line {}: more nodes than the limit on a tree, {}", line_, mostNodes);
    }
    Node node;
    while (!atEnd() && std::string_view("%#!*").find(rest_.front()) != std::string_view::npos) {
      node.marks += advance(1);
    }
    node.line = line_;
    node.kind = &knownKind(word());
    isFinite_ = true;
    arguments(node);
    node.isFinite = isFinite_;
    if (take('{')) {
      while (!take('}')) {
        if (atEnd()) fail("{}: the file ends before its closing \"}}\"", node.place());
        statement(node, depth + 1);
      }
    } else if (node.kind->takes == NodeKind::leaf || atEnd()) {
      expect(';');
    } else {
      statement(node, depth + 1);
    }
    if (node.kind->takes == NodeKind::leaf && !node.children.empty()) {
      fail("{}: cannot have children", node.place());
    }
    parent.children.push_back(std::move(node));
  }

  const NodeKind& knownKind(std::string_view name) {
    if (name.empty()) unexpected("a node such as cube(...)");
    if (const NodeKind* kind = kindNamed(name)) return *kind;
    std::vector<std::string> known;
    for (const NodeKind& kind : nodeKinds()) known.emplace_back(kind.name);
    const std::string hint = didYouMean(name, known);
    fail("line {}: unknown node \"{}\"{}", line_, name.substr(0, 40),
         hint.empty() ? "; if this is OpenSCAD source, name the file .scad" : hint);
  }

  void arguments(Node& node) {
    const std::vector<std::string>& known = node.kind->parameters;
    expect('(');
    for (std::size_t unnamed = 0; !take(')');) {
      const Parser before = *this;
      std::string key(word());
      if (key.empty() || !take('=')) {
        *this = before;
        if (unnamed == known.size()) unexpected("a named argument or \")\"");
        key = known[unnamed++];
      } else if (key[0] != '$' && key != "convexity" && key != "timestamp" &&
                 std::ranges::find(known, key) == known.end()) {
        fail("{}: unknown argument \"{}\"{}", node.place(), key, didYouMean(key, known));
      }
      if (!node.arguments.emplace(key, argument(key)).second) {
        fail("{}: \"{}\" is given twice", node.place(), key);
      }
      if (!take(',')) return expect(')');
    }
  }

  Value argument(const std::string& key) {
    if (!atEnd() && rest_.front() == '"') {
      if (const auto length = lengthAsExported(key, rest_.substr(1))) {
        return {std::string(advance(*length + 2).substr(1, *length))};
      }
    }
    const bool wasFinite = isFinite_;
    Value given = value(0);
    // OpenSCAD makes triangles of circles with such a $fn.
    if (key[0] != '$' || std::exchange(isFinite_, wasFinite) == wasFinite) return given;
    return key == "$fn" ? Value{3.0} : given;
  }

  Value value(int depth) {
    checkDepth(depth);
    if (++values_ > mostValues) {
      fail("line {}: more values than the limit on a tree, {}", line_, mostValues);
    }
    if (take('"')) return {string()};
    if (!take('[')) return literal();
    List list;
    while (!take(']')) {
      list.push_back(value(depth + 1));
      if (take(',')) continue;
      expect(']');
      break;
    }
    return {std::move(list)};
  }

  Value literal() {
    const std::string_view token =
        run([](char c) { return isWordCharacter(c) || c == '.' || c == '-' || c == '+'; });
    if (token.empty()) unexpected("a value");
    if (token == "undef") return {};
    if (token == "nan" || token == "-nan" || token == "inf" || token == "-inf") {
      isFinite_ = false;
      return {};
    }
    if (token == "true" || token == "false") return {token == "true"};
    const auto number = parseNumber(token);
    if (!number) fail("line {}: \"{}\" is not a finite number", line_, token.substr(0, 40));
    if (std::abs(*number) > limits::largestNumber) {
      fail("line {}: {} is past the limit on numbers, {:g}", line_, token, limits::largestNumber);
    }
    // Anything smaller is what rounding left of a zero, such as the cosine of a quarter turn.
    return {std::abs(*number) < limits::smallestSize ? 0.0 : *number};
  }

  std::string string() {
    constexpr std::string_view escapes = "\"\\nrt";
    const int opened = line_;
    std::string text;
    while (!rest_.empty()) {
      const char c = advance(1).front();
      if (c == '"') return text;
      const std::size_t escape =
          c == '\\' && !rest_.empty() ? escapes.find(rest_.front()) : escapes.npos;
      if (escape != escapes.npos) advance(1);
      text += escape != escapes.npos ? "\"\\\n\r\t"[escape] : c;
    }
    fail("line {}: a string is never closed", opened);
  }

  void checkDepth(int depth) const {
    if (depth < limits::nesting) return;
    fail("line {}: deeper than the limit on nesting, {}", line_, limits::nesting);
  }

  std::string_view advance(std::size_t count) {
    const std::string_view passed = rest_.substr(0, count);
    line_ += static_cast<int>(std::ranges::count(passed, '\n'));
    rest_.remove_prefix(passed.size());
    return passed;
  }

  /// Skips blanks and comments first.
  bool atEnd() {
    while (true) {
      advance(rest_.find_first_not_of(blanks));
      if (rest_.starts_with("//")) {
        advance(rest_.find('\n'));
      } else if (rest_.starts_with("/*")) {
        const std::size_t end = rest_.find("*/", 2);
        if (end == std::string_view::npos) fail("line {}: a comment is never closed", line_);
        advance(end + 2);
      } else {
        return rest_.empty();
      }
    }
  }

  std::string_view run(bool (*belongs)(char)) {
    return atEnd() ? "" : advance(std::ranges::find_if_not(rest_, belongs) - rest_.begin());
  }

  std::string_view word() { return run(isWordCharacter); }

  bool take(char wanted) {
    if (atEnd() || rest_.front() != wanted) return false;
    advance(1);
    return true;
  }

  void expect(char wanted) {
    if (!take(wanted)) unexpected(fmt::format("\"{}\"", wanted));
  }

  [[noreturn]] void unexpected(std::string_view wanted) {
    if (atEnd()) fail("line {}: expected {}, but the file ends", line_, wanted);
    const char c = rest_.front();
    fail("line {}: expected {}, but found {}", line_, wanted,
         c > ' ' && c <= '~' ? fmt::format("\"{}\"", c)
                             : fmt::format("the byte 0x{:02x}", static_cast<unsigned char>(c)));
  }

  std::string_view rest_;
  int line_ = 1;
  std::size_t nodes_ = 0;
  std::size_t values_ = 0;
  bool isFinite_ = true;  ///< Of the arguments of the present node.
};

}  // namespace

Node parse(std::string_view text) {
  return Parser(text).file();
}

}  // namespace lodestone::csg
