#pragma once

// Named sets of properties, which the symbols of an equation stand for:
//
//     [nut]
//     EQUATION: ( & hex_body ( ~ threaded_hole ) )
//     x_tolerance = 0.5
//
// Only the equation means anything here. Other values are text for an application to interpret.

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/algebra/scanner.hpp"
#include "core/algebra/term.hpp"

namespace lodestone::algebra {

struct Property {
  std::string key;
  std::string value;
  Position position;  ///< Of the value, in the text that it was read from.
};

struct PropertySet {
  std::string name;
  std::optional<Term> equation;
  std::vector<Property> properties;
  Position position;  ///< Of the heading.
  Position equationPosition;

  /// Null if the set has no such property.
  const Property* find(std::string_view key) const;
  /// Adds a property, or gives it a new value.
  void set(std::string_view key, std::string value);
  void remove(std::string_view key);
  /// Takes on the properties of `other`, and its equation if it has one, in place of its own.
  void append(const PropertySet& other);
};

class PropertySets {
 public:
  /// In the order in which they were added.
  const std::vector<PropertySet>& all() const { return sets_; }

  /// Null if there is no such set.
  const PropertySet* find(std::string_view name) const;
  /// Throws an Error, with a suggestion, if there is no such set.
  const PropertySet& at(std::string_view name) const;

  /// Throws an Error if the name is taken.
  void add(PropertySet set);
  /// Replaces the set of the same name, or adds it.
  void update(PropertySet set);

 private:
  std::vector<PropertySet> sets_;
  std::map<std::string, std::size_t, std::less<>> places_;
};

/// Errors give the line and column. What the equations refer to is checked by checkDefinitions.
PropertySets parseSets(std::string_view text);
std::string printSets(const PropertySets& sets);

/// Errors name the file. After a failure to save, an old file is intact.
PropertySets loadSets(const std::filesystem::path& path);
void saveSets(const std::filesystem::path& path, const PropertySets& sets);

}  // namespace lodestone::algebra
