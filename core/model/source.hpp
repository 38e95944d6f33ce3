#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace lodestone {

/// The file that a document was made from, and how it was read, so that it can be read again.
/// Paths are absolute in memory, and saved relative to the document.
struct Source {
  std::string file;
  std::vector<std::string> defines;
  std::vector<std::string> parts;
  std::optional<double> tolerance;
  bool hidden = false;
  bool recognize = false;
  /// Each file that the reading used, with a hash of what it held then.
  std::map<std::string, std::string> digests;
  bool operator==(const Source&) const = default;
};

}  // namespace lodestone
