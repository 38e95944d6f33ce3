#include "core/io/lode/json_input.hpp"

#include <set>

#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"

namespace lodestone {
namespace {

std::string placeAt(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  return fmt::format("line {}, column {}", 1 + std::count(before.begin(), before.end(), '\n'),
                     before.size() - before.rfind('\n'));
}

std::size_t endOfString(std::string_view text, std::size_t start) {
  std::size_t at = start + 1;
  while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2 : 1;
  return at;
}

/// Enough for a polyhedron with as many faces as a document may have.
constexpr std::size_t mostValues = 8 * limits::faces;

/// One pass for what the parser does not do: it blanks trailing commas, bounds the size of the tree
/// and finds repeated keys. Whatever else is malformed is left for the parser to describe.
std::string tidied(std::string_view text) {
  constexpr std::size_t none = std::string_view::npos;
  std::vector<std::size_t> trailingCommas;
  std::vector<std::set<std::string_view>> keys;
  std::string_view lastString;
  std::size_t comma = none;
  char previous = 0;
  int listedObjects = 0;
  std::size_t values = 1;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '/' && (text.substr(at, 2) == "//" || text.substr(at, 2) == "/*")) {
      const std::string_view closer = text[at + 1] == '/' ? "\n" : "*/";
      at = std::min(text.find(closer, at + 2), text.size()) + closer.size() - 1;
      continue;
    }
    if (c == ' ' || c == '\n' || c == '\t' || c == '\r') continue;

    if (c == '"') {
      const std::size_t end = endOfString(text, at);
      lastString = text.substr(at, end + 1 - at);
      at = end;
    } else if (c == ':' && previous == '"' && !keys.empty() &&
               !keys.back().insert(lastString).second) {
      fail("{}: the key {} is there twice", placeAt(text, lastString.data() - text.data()),
           lastString);
    } else if (c == '{' || c == '[') {
      if (keys.size() == limits::nesting) {
        fail("{}: brackets nest past the limit of {}", placeAt(text, at), limits::nesting);
      }
      // Only steps and parts are objects in a list. The reader counts them exactly.
      if (c == '{' && previous != ':' && ++listedObjects > 2 * limits::features) {
        fail("{}: there are more steps than the limit of {}", placeAt(text, at), limits::features);
      }
      keys.emplace_back();
    } else if (c == '}' || c == ']') {
      if (comma != none) trailingCommas.push_back(comma);
      if (!keys.empty()) keys.pop_back();
    } else if (c == ',' && ++values > mostValues) {
      fail("{}: there are more values than the limit of {}", placeAt(text, at), mostValues);
    }
    comma = c == ',' && previous != '[' && previous != '{' ? at : none;
    previous = c;
  }
  std::string result(text);
  for (const std::size_t at : trailingCommas) result[at] = ' ';
  return result;
}

/// The library's message without its own prefix and position.
std::string_view causeOf(const Json::exception& error) {
  const std::string_view message = error.what();
  const std::size_t dash = message.find(" - ");
  return message.substr(dash == std::string_view::npos ? message.find("] ") + 2 : dash + 3, 200);
}

}  // namespace

Json parseJson(std::string_view text) {
  try {
    return Json::parse(tidied(text), nullptr, true, true);
  } catch (const Json::parse_error& error) {
    fail("{}: not valid JSON: {}", placeAt(text, error.byte - 1), causeOf(error));
  } catch (const Json::exception& error) {
    fail("not valid JSON: {}", causeOf(error));
  }
}

JsonObject::JsonObject(const Json& json, std::string_view what) : json_(json) {
  if (!json.is_object()) fail("{} must be an object, {{...}}, not {}", what, excerptOf(json));
}

const Json* JsonObject::find(std::string_view key) {
  const auto found = json_.find(known_.emplace_back(key));
  return found == json_.end() ? nullptr : &*found;
}

void JsonObject::refuseUnknownKeys() const {
  for (const auto& member : json_.items()) {
    if (std::find(known_.begin(), known_.end(), member.key()) != known_.end()) continue;
    const std::string hint = didYouMean(member.key(), known_);
    fail("unknown key \"{}\"{}", member.key(),
         hint.empty() ? "; the keys here are " + join(known_) : hint);
  }
}

std::string excerptOf(const Json& json) {
  constexpr std::size_t longest = 60;
  const std::string text = json.dump(-1, ' ', true, Json::error_handler_t::replace);
  return text.size() <= longest ? text : text.substr(0, longest) + "...";
}

}  // namespace lodestone
