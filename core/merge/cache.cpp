#include "core/merge/cache.hpp"

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/limits.hpp"
#include "core/base/process.hpp"

namespace lodestone {
namespace {

namespace fs = std::filesystem;

/// Raise this when a shape's solid, an engine's result or the encoding changes.
constexpr int version = 2;
constexpr std::string_view extension = ".merged";

}  // namespace

fs::path MergeCache::userFolder() {
  if (const fs::path base = setting("XDG_CACHE_HOME", ""); base.is_absolute())
    return base / "lodestone";
  const fs::path home = setting("HOME", "");
  return home.is_absolute() ? home / ".cache/lodestone" : fs::path();
}

fs::path MergeCache::pathOf(const Fingerprint& key) const {
  return folder_ / fmt::format("{:016x}{:016x}-{}{}", key[0], key[1], version, extension);
}

std::optional<MergedSet> MergeCache::find(const Fingerprint& key) const {
  const fs::path path = pathOf(key);
  std::error_code ignored;
  if (folder_.empty() || !fs::is_regular_file(path, ignored)) return std::nullopt;
  try {
    MergedSet set = decodeMergedSet(readFile(path));
    fs::last_write_time(path, fs::file_time_type::clock::now(), ignored);
    return set;
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
}

void MergeCache::store(const Fingerprint& key, const MergedSet& set) const {
  if (folder_.empty()) return;
  try {
    const std::string bytes = encodeMergedSet(set);
    if (bytes.size() > std::min(mostBytes_, limits::fileBytes)) return;
    fs::create_directories(folder_);
    writeFile(pathOf(key), bytes);
    trimFolder(folder_, extension, mostBytes_);
  } catch (const std::runtime_error&) {
    return;
  }
}

}  // namespace lodestone
