#include "core/io/inputs.hpp"

#include <algorithm>

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/fingerprint.hpp"

namespace lodestone {
namespace fs = std::filesystem;

std::string digestOf(const fs::path& input) {
  if (std::error_code missing; fs::is_directory(input, missing)) {
    return std::to_string(fs::last_write_time(input, missing).time_since_epoch().count());
  }
  try {
    const Fingerprint print = fingerprintOf(readFile(input));
    return fmt::format("{:016x}{:016x}", print[0], print[1]);
  } catch (const Error&) {
    return {};
  }
}

Source sourceOf(const fs::path& file, const ReadOptions& options,
                const std::vector<fs::path>& inputs) {
  Source source{resolvedPath(file).string(), options.defines, options.parts,
                options.tolerance,           options.hidden,  options.recognize};
  for (const fs::path& input : inputs) {
    if (std::error_code missing; !fs::is_regular_file(input, missing)) continue;
    source.digests[resolvedPath(input).string()] = digestOf(input);
  }
  return source;
}

ReadOptions optionsOf(const Source& source) {
  return {source.defines, source.parts, source.tolerance, source.hidden, source.recognize};
}

bool hasChanged(const Source& source) {
  // A library that this machine keeps elsewhere is no change.
  return !digestOf(source.file).empty() &&
         std::ranges::any_of(source.digests, [](const auto& entry) {
           const std::string now = digestOf(entry.first);
           return !now.empty() && now != entry.second;
         });
}

}  // namespace lodestone
