#pragma once

// The text of a STEP file (ISO 10303-21) as numbered instances, for what Open CASCADE does not read
// or does not tell. Instances are parsed only when asked for, and may be rewritten before it sees
// them. Nothing here judges the file: what is missing or malformed reads as unset.

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lodestone::brep {

/// The number after "#". No instance has 0.
using InstanceId = std::uint64_t;
using InstanceIds = std::vector<InstanceId>;

/// A number, a reference, a string, an enumeration, or a list with or without a type before it.
struct Parameter {
  std::optional<double> number;
  InstanceId id = 0;
  std::string text;  ///< A string; or in upper case, an enumeration without its dots, or a type.
  std::vector<Parameter> items;

  /// An unset one if the list is shorter.
  const Parameter& operator[](std::size_t index) const;
  /// What the items refer to.
  InstanceIds ids() const;
};

struct Instance {
  /// A typed list of attributes; or for a complex instance, one for each of its entities.
  std::vector<Parameter> records;

  bool is(std::string_view type) const;
  /// Those of a complex instance's record of that type, or all of a simple instance's, among which
  /// that type's come first if it is the topmost.
  const Parameter& attributes(std::string_view type = {}) const;
};

class ExchangeFile {
 public:
  explicit ExchangeFile(std::string text);

  /// The text before the first instance.
  std::string_view header() const { return std::string_view(text_).substr(0, headerSize_); }

  bool has(InstanceId id) const { return entries_.contains(id); }
  /// One without records if there is none.
  const Instance& operator[](InstanceId id) const;
  /// Ascending: those that have an entity of that name, or of a name that passes.
  InstanceIds all(std::string_view type) const;
  InstanceIds allWhere(const std::function<bool(std::string_view type)>& passes) const;
  /// At any depth of its attributes. Quicker than parsing it.
  InstanceIds referencesOf(InstanceId id) const;
  /// The first word that starts as a number and is none; empty if there is no such word.
  std::string_view malformedNumberIn(InstanceId id) const;

  /// These change only `rewritten()`. A definition is what stands between "=" and ";".
  void replace(InstanceId id, std::string definition);
  InstanceId add(std::string definition);
  std::string rewritten() const;
  bool isReplaced(InstanceId id) const { return replaced_.contains(id); }

 private:
  struct Entry {
    std::size_t begin = 0;  ///< Of its definition in the text.
    std::size_t end = 0;
  };

  std::string_view definitionOf(InstanceId id) const;

  std::string text_;
  std::size_t headerSize_ = 0;
  std::map<InstanceId, Entry> entries_;
  std::map<std::string, InstanceIds, std::less<>> idsOfType_;
  mutable std::map<InstanceId, Instance> parsed_;
  std::map<InstanceId, std::string> replaced_;
  std::vector<std::string> added_;
};

}  // namespace lodestone::brep
