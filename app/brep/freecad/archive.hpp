#pragma once

#include <memory>
#include <optional>
#include <string>

struct zip;

namespace lodestone::brep {

/// A zip file, read in memory: nothing is ever unpacked to disk.
class Archive {
 public:
  /// Throws an Error if the bytes are no zip file, or would unpack past the limit.
  explicit Archive(std::string bytes);
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;

  /// Nothing if there is no such entry. Throws an Error if it is damaged or past the limit.
  std::optional<std::string> read(const std::string& name) const;

 private:
  std::string bytes_;
  std::unique_ptr<zip, void (*)(zip*)> zip_;
};

}  // namespace lodestone::brep
