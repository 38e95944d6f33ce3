#pragma once

// Values as bytes, between two processes of the same executable. A type travels as it lies in
// memory, or else lists its members in a `fieldsOf` overload that serves both directions.

#include <cstring>
#include <filesystem>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "app/gui/work/requests.hpp"
#include "core/base/error.hpp"
#include "core/merge/merged_set.hpp"
#include "core/model/document.hpp"

namespace lodestone::gui {

template <class Value>
concept Plain = std::is_trivially_copyable_v<Value>;

class WireWriter {
 public:
  template <class Value>
  void put(const Value& value) {
    if constexpr (Plain<Value>) {
      bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
    } else {
      // The fields are only read.
      std::apply([this](const auto&... field) { (this->put(field), ...); },
                 fieldsOf(const_cast<Value&>(value)));
    }
  }

  template <class Value>
  void put(const std::vector<Value>& values) {
    put(values.size());
    for (const Value& value : values) put(value);
  }

  void put(const std::string& text);
  void put(const std::filesystem::path& path) { put(path.native()); }
  void put(const Document& document);
  void put(const MergedSet& set) { put(encodeMergedSet(set)); }

  std::string bytes;
};

class WireReader {
 public:
  explicit WireReader(std::string_view bytes) : rest_(bytes) {}

  template <class Value>
  Value take() {
    Value value{};
    get(value);
    return value;
  }

 private:
  template <class Value>
  void get(Value& value) {
    if constexpr (Plain<Value>) {
      std::memcpy(&value, next(sizeof value).data(), sizeof value);
    } else {
      std::apply([this](auto&... field) { (this->get(field), ...); }, fieldsOf(value));
    }
  }

  template <class Value>
  void get(std::vector<Value>& values) {
    values.resize(take<std::size_t>());
    for (Value& value : values) get(value);
  }

  void get(std::string& text) { text = nextText(); }
  void get(std::filesystem::path& path) { path = nextText(); }
  void get(Document& document);
  void get(MergedSet& set) { set = decodeMergedSet(nextText()); }

  std::string_view next(std::size_t size);
  std::string_view nextText() { return next(take<std::size_t>()); }

  std::string_view rest_;
};

template <class... Values>
std::string pack(const Values&... values) {
  WireWriter writer;
  (writer.put(values), ...);
  return std::move(writer.bytes);
}

}  // namespace lodestone::gui
