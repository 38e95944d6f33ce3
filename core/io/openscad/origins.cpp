#include "core/io/openscad/origins.hpp"

#include <set>

#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/io/openscad/openscad_program.hpp"

namespace lodestone::csg {
namespace fs = std::filesystem;
namespace {

/// Above any convexity that a person would give.
constexpr int firstMark = 1'000'000;

/// Calls that make no shape and no Boolean, even where a library redefines them.
bool isWorthMarking(std::string_view callee) {
  static const std::set<std::string_view> plumbing{
      "assert", "assign",   "child",      "children", "color",
      "echo",   "else",     "for",        "if",       "intersection_for",
      "let",    "mirror",   "multmatrix", "render",   "rotate",
      "scale",  "translate"};
  return !plumbing.contains(callee);
}

/// OpenSCAD source as words, strings and single signs, without blanks and comments.
class Tokens {
 public:
  explicit Tokens(std::string_view text) : text_(text) {}

  /// Empty at the end.
  std::string_view next() {
    while (true) {
      moveTo(text_.find_first_not_of(" \t\r\n", at));
      const std::string_view opener = text_.substr(at, 2);
      if (opener != "//" && opener != "/*") break;
      movePast(opener == "//" ? "\n" : "*/", at + 2);
    }
    start = at;
    std::size_t end = at;
    while (end < text_.size() && isWordCharacter(text_[end])) ++end;
    if (end == at && text_.substr(at, 1) == "\"") {
      for (++end; end < text_.size() && text_[end] != '"';) end += text_[end] == '\\' ? 2 : 1;
    }
    moveTo(end > at && text_[at] != '"' ? end : end + 1);
    return text_.substr(start, at - start);
  }

  std::string_view peek() const { return Tokens(*this).next(); }

  void movePast(std::string_view closer, std::size_t from) {
    moveTo(std::min(text_.find(closer, from), text_.size()) + closer.size());
  }

  static bool isWordCharacter(char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '$';
  }

  std::size_t start = 0;  ///< Of the last token.
  std::size_t at = 0;     ///< Just after it.
  int line = 1;

 private:
  void moveTo(std::size_t end) {
    const std::string_view passed = text_.substr(at, end - at);
    line += static_cast<int>(std::ranges::count(passed, '\n'));
    at += passed.size();
  }

  std::string_view text_;
};

}  // namespace

MarkedSources::MarkedSources(const fs::path& program, fs::path scratch, const Task& task)
    : scratch_(std::move(scratch)), task_(task), program_(copyOf(fs::absolute(program), false)) {}

fs::path MarkedSources::copyOf(const fs::path& file, bool isInLibrary) {
  const auto [entry, isNew] = copies_.try_emplace(
      fs::weakly_canonical(file), scratch_ / fmt::format("marked-{}.scad", copies_.size()));
  if (isNew) writeFile(entry->second, marked(file, isInLibrary));
  return entry->second;
}

/// What stands between the brackets of `include <name>` in a copy.
std::string MarkedSources::reference(const std::string& name, const fs::path& from,
                                     bool isInLibrary) {
  std::vector<fs::path> folders = libraryFolders();
  folders.insert(folders.begin(), from.parent_path());
  for (const fs::path& folder : folders) {
    task_.uses(folder / name);
    if (std::error_code missing; !fs::is_regular_file(folder / name, missing)) continue;
    if (isFontFile(name)) return name;
    // A library that was copied into a folder beside the model shows by its licence.
    const fs::path below = folder / *fs::path(name).begin();
    const bool isLibrary = isInLibrary || &folder != &folders.front() ||
                           (!name.starts_with('.') &&
                            (fs::exists(below / "LICENSE") || fs::exists(below / "COPYING")));
    return copyOf(folder / name, isLibrary).string();
  }
  return name;
}

std::string MarkedSources::marked(const fs::path& file, bool isInLibrary) {
  const std::string text = decodeText(readFile(file));
  const std::string fileName = decodeText(file.filename().string());
  std::string copy;
  std::size_t copied = 0;
  const auto replace = [&](std::size_t from, std::size_t to, const std::string& with) {
    copy += text.substr(copied, from - copied) + with;
    copied = to;
  };

  std::vector<std::pair<std::string, int>> definitions;  // With the braces around each.
  int braces = 0, brackets = 0;
  bool inAssignment = false;
  Tokens tokens(text);
  for (std::string_view token; !(token = tokens.next()).empty();) {
    brackets += (token == "(" || token == "[") - (token == ")" || token == "]");
    braces += (token == "{") - (token == "}");
    if (brackets > 0) continue;
    if (token == ";" || token == "}") {
      inAssignment = false;
      while (!definitions.empty() && definitions.back().second >= braces &&
             tokens.peek() != "else") {
        definitions.pop_back();
      }
    } else if (inAssignment || token == "=" || token == "function") {
      inAssignment = true;
    } else if (token == "module") {
      definitions.emplace_back(tokens.next(), braces);
    } else if ((token == "include" || token == "use") && tokens.peek() == "<") {
      tokens.next();
      const std::size_t from = tokens.at;
      tokens.movePast(">", from);
      const std::size_t to = std::max(from, tokens.at - 1);
      replace(from, to, reference(text.substr(from, to - from), file, isInLibrary));
    } else if (Tokens::isWordCharacter(token[0]) && isWorthMarking(token) && tokens.peek() == "(") {
      replace(tokens.start, tokens.start,
              fmt::format("render(convexity = {}) ", firstMark + calls_.size()));
      calls_.push_back({std::string(token), definitions.empty() ? "" : definitions.back().first,
                        fmt::format("{}:{}", fileName, tokens.line), isInLibrary});
    }
  }
  return copy + text.substr(copied);
}

/// The node under any marks, which `origin` learns from. Null for a call that made no node.
const Node* MarkedSources::unwrapped(const Node& marked, Origin& origin) const {
  const double number = marked.is("render") ? marked.number("convexity", 0) - firstMark : -1;
  if (number < 0 || number >= static_cast<double>(calls_.size())) return &marked;
  if (const Call& call = calls_[static_cast<std::size_t>(number)]; !call.isInLibrary) {
    const bool isBuiltIn = kindNamed(call.callee) != nullptr;
    origin.place = call.place;
    // What a module is given as its children was made by the module that gave them.
    origin.module = isBuiltIn ? call.caller : call.callee;
    if (!isBuiltIn && std::ranges::find(origin.callers, call.callee) == origin.callers.end()) {
      origin.callers.push_back(call.callee);
    }
  }
  return marked.children.empty() ? nullptr : unwrapped(marked.children.front(), origin);
}

void MarkedSources::traceOrigins(Node& tree, const Node& marked) const {
  std::vector<std::pair<const Node*, Origin>> twins;
  for (const Node& child : marked.children) {
    Origin origin = tree.origin;
    if (const Node* twin = unwrapped(child, origin)) twins.emplace_back(twin, std::move(origin));
  }
  const Node nothing;
  for (std::size_t i = 0; i < tree.children.size(); ++i) {
    Node& child = tree.children[i];
    const bool hasTwin = twins.size() == tree.children.size() && twins[i].first->kind == child.kind;
    child.origin = hasTwin ? twins[i].second : tree.origin;
    traceOrigins(child, hasTwin ? *twins[i].first : nothing);
  }
}

}  // namespace lodestone::csg
