#include "core/base/fingerprint.hpp"

#include <xxhash.h>

namespace lodestone {

Fingerprint fingerprintOf(std::string_view bytes) {
  const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
  return {hash.high64, hash.low64};
}

}  // namespace lodestone
