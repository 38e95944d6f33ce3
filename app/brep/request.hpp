#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/base/text.hpp"
#include "core/brep/protocol.hpp"

namespace lodestone::brep {

/// The command line. protocol.hpp names its jobs and keys.
struct Request {
  std::string job;
  std::filesystem::path file;
  std::multimap<std::string, std::string> settings;

  std::vector<std::string> all(const char* key) const {
    std::vector<std::string> values;
    for (auto [at, end] = settings.equal_range(key); at != end; ++at) values.push_back(at->second);
    return values;
  }
  std::string text(const char* key) const { return join(all(key)); }
  bool flag(const char* key) const { return text(key) == "true"; }
  std::optional<double> number(const char* key) const { return parseNumber(text(key)); }
  std::optional<double> tolerance() const { return number(protocol::toleranceKey); }
};

}  // namespace lodestone::brep
