#pragma once

#include <string>
#include <type_traits>
#include <vector>

#include "core/base/fingerprint.hpp"

namespace lodestone {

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
