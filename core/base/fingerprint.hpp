#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace lodestone {

/// A 128-bit hash, long enough to stand for the data that it was made from.
using Fingerprint = std::array<std::uint64_t, 2>;

Fingerprint fingerprintOf(std::string_view bytes);

/// Plain values as bytes, for this machine only.
class ByteWriter {
 public:
  template <class Value>
  requires std::is_trivially_copyable_v<Value>
  void put(const Value& value) { putBytes(&value, sizeof value); }

  template <class Value>
  void put(const std::vector<Value>& values) {
    put(values.size());
    if constexpr (std::is_trivially_copyable_v<Value>) {
      putBytes(values.data(), values.size() * sizeof(Value));
    } else {
      for (const Value& value : values) put(value);
    }
  }

  void putBytes(const void* data, std::size_t size) {
    if (size > 0) bytes.append(static_cast<const char*>(data), size);
  }

  Fingerprint fingerprint() const { return fingerprintOf(bytes); }

  std::string bytes;
};

}  // namespace lodestone
