#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace lodestone {

/// A 128-bit hash, long enough to stand for the data that it was made from.
using Fingerprint = std::array<std::uint64_t, 2>;

Fingerprint fingerprintOf(std::string_view bytes);

}  // namespace lodestone
