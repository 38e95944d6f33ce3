#pragma once

#include <filesystem>
#include <optional>

#include "core/base/fingerprint.hpp"
#include "core/merge/merged_set.hpp"

namespace lodestone {

/// Merged sets on disk, one file each. Several processes may share a folder. No call throws: an
/// entry that cannot be read is missing, and one that cannot be written is not kept.
class MergeCache {
 public:
  /// $XDG_CACHE_HOME/lodestone, or ~/.cache/lodestone. Empty, so that nothing is kept, if neither.
  static std::filesystem::path userFolder();

  explicit MergeCache(std::filesystem::path folder, std::uintmax_t mostBytes = 512 << 20)
      : folder_(std::move(folder)), mostBytes_(mostBytes) {}

  std::optional<MergedSet> find(const Fingerprint& key) const;
  /// Makes room by removing the entries that were used longest ago.
  void store(const Fingerprint& key, const MergedSet& set) const;

 private:
  std::filesystem::path pathOf(const Fingerprint& key) const;

  std::filesystem::path folder_;
  std::uintmax_t mostBytes_;
};

}  // namespace lodestone
