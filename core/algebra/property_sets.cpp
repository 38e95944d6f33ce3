#include "core/algebra/property_sets.hpp"

#include <algorithm>
#include <set>

#include "core/algebra/notation.hpp"
#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"

namespace lodestone::algebra {
namespace {

/// A definition for each step, and room for the sets that place them.
constexpr std::size_t mostSets = 4 * std::size_t{limits::features};

/// The value at the start of `text`: up to the end of the line, or to a "#" that stands alone.
std::string_view bareValue(std::string_view text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  const auto isBlank = [&](std::size_t i) {
    return i >= line.size() || line[i] == ' ' || line[i] == '\t';
  };
  std::size_t end = line.find('#');
  while (end != std::string_view::npos && !((end == 0 || isBlank(end - 1)) && isBlank(end + 1))) {
    end = line.find('#', end + 1);
  }
  const std::string_view value = line.substr(0, end);
  return value.substr(0, value.find_last_not_of(" \t\r") + 1);
}

/// A line that starts with a round bracket continues a value. The space before it is kept, so that
/// a place in the value can be traced to the file.
std::string readValue(Scanner& in) {
  if (in.at('"')) return in.name("a value");
  std::string value(in.take(bareValue(in.rest()).size()));
  while (true) {
    Scanner ahead = in;
    ahead.skipBlanks();
    if (!ahead.at('(') && !ahead.at(')')) return value;
    value.append(ahead.position().line - in.position().line, '\n');
    value.append(ahead.position().column - 1, ' ');
    in = ahead;
    value += in.take(bareValue(in.rest()).size());
  }
}

std::string printValue(const std::string& value) {
  const bool readsBack = !value.empty() && bareValue(value) == value &&
                         value.find_first_not_of(" \t\"") == 0 &&
                         value.find('\r') == std::string::npos;
  return readsBack ? value : inQuotes(value);
}

void finishLine(Scanner& in) {
  in.skipSpaces();
  if (!in.atLineEnd() && !in.at('#')) in.expected("the end of the line");
  in.skipBlanks();
}

PropertySet readSet(Scanner& in) {
  PropertySet set{.position = in.position()};
  if (!in.accept('[')) in.expected("the heading of a set, such as [plate]");
  in.skipSpaces();
  set.name = in.name("the name of the set");
  in.skipSpaces();
  if (!in.accept(']')) in.expected("\"]\" (a name with spaces goes in quotes)");

  std::set<std::string> keys;
  for (finishLine(in); !in.atEnd() && !in.at('['); finishLine(in)) {
    const Position start = in.position();
    std::string key = in.name("a property, such as radius = 5");
    in.skipSpaces();
    if (lowerCase(key) == "equation" && in.accept(':')) {
      if (set.equation) failAt(start, fmt::format("set \"{}\" has two equations", set.name));
      in.skipBlanks();
      set.equationPosition = in.position();
      set.equation = parseTerm(in);
      continue;
    }
    if (!in.accept('=')) {
      in.expected(fmt::format("\"=\" after \"{}\"{}", key,
                              in.at(':') ? " (only EQUATION takes a colon)" : ""));
    }
    if (!keys.insert(key).second) {
      failAt(start, fmt::format("set \"{}\" gives \"{}\" twice", set.name, key));
    }
    in.skipSpaces();
    const Position position = in.position();
    set.properties.push_back({std::move(key), readValue(in), position});
  }
  return set;
}

}  // namespace

const Property* PropertySet::find(std::string_view key) const {
  const auto found = std::ranges::find(properties, key, &Property::key);
  return found == properties.end() ? nullptr : &*found;
}

void PropertySet::set(std::string_view key, std::string value) {
  const auto found = std::ranges::find(properties, key, &Property::key);
  if (found == properties.end()) {
    properties.push_back({std::string(key), std::move(value)});
  } else {
    found->value = std::move(value);
  }
}

void PropertySet::remove(std::string_view key) {
  std::erase_if(properties, [&](const Property& property) { return property.key == key; });
}

void PropertySet::append(const PropertySet& other) {
  if (other.equation) equation = other.equation;
  for (const Property& property : other.properties) set(property.key, property.value);
}

const PropertySet* PropertySets::find(std::string_view name) const {
  const auto found = places_.find(name);
  return found == places_.end() ? nullptr : &sets_[found->second];
}

const PropertySet& PropertySets::at(std::string_view name) const {
  if (const PropertySet* set = find(name)) return *set;
  std::vector<std::string> known;
  known.reserve(sets_.size());
  for (const PropertySet& set : sets_) known.push_back(set.name);
  fail("there is no set \"{}\"{}", name, didYouMean(name, known));
}

void PropertySets::add(PropertySet set) {
  if (find(set.name) != nullptr) fail("there is already a set \"{}\"", set.name);
  update(std::move(set));
}

void PropertySets::update(PropertySet set) {
  const auto [entry, isNew] = places_.emplace(set.name, sets_.size());
  if (isNew) sets_.emplace_back();
  sets_[entry->second] = std::move(set);
}

PropertySets parseSets(std::string_view text) {
  PropertySets sets;
  Scanner in(text);
  for (in.skipBlanks(); !in.atEnd();) {
    if (sets.all().size() == mostSets) {
      failAt(in.position(), fmt::format("there are more sets than the limit of {}", mostSets));
    }
    PropertySet set = readSet(in);
    within(placeOf(set.position), [&] { sets.add(std::move(set)); });
  }
  return sets;
}

std::string printSets(const PropertySets& sets) {
  std::string text;
  for (const PropertySet& set : sets.all()) {
    text += fmt::format("{}[{}]\n", text.empty() ? "" : "\n", spelled(set.name));
    if (set.equation) text += fmt::format("EQUATION: {}\n", print(*set.equation));
    for (const Property& property : set.properties) {
      text += fmt::format("{} = {}\n", spelled(property.key), printValue(property.value));
    }
  }
  return text;
}

PropertySets loadSets(const std::filesystem::path& path) {
  const std::string bytes = readFile(path);
  return within(path.string(), [&] { return parseSets(decodeText(bytes)); });
}

void saveSets(const std::filesystem::path& path, const PropertySets& sets) {
  writeFile(path, printSets(sets));
}

}  // namespace lodestone::algebra
