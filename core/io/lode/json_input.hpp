#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace lodestone {

using Json = nlohmann::json;

/// JSON as people type it, with comments and trailing commas. A key that is repeated is an error,
/// since one of its values would be lost. Errors give the line and column.
Json parseJson(std::string_view text);

/// Hands out the members of an object, and remembers which were asked for.
class JsonObject {
 public:
  /// Throws an Error if `json` is no object.
  JsonObject(const Json& json, std::string_view what);

  /// Null if there is no such member.
  const Json* find(std::string_view key);
  /// Throws an Error if there is a member that find() was never asked for.
  void refuseUnknownKeys() const;

 private:
  const Json& json_;
  std::vector<std::string> known_;
};

/// A short form of a value, for messages.
std::string excerptOf(const Json& json);

}  // namespace lodestone
