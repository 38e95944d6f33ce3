#include "core/algebra/definitions.hpp"

#include <algorithm>
#include <map>

#include "core/base/error.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"

namespace lodestone::algebra {
namespace {

/// The most property text that all the instances of a definition may hold together.
constexpr std::size_t mostBytes = limits::fileBytes / 2;

void collectReferences(const Term& term, std::vector<std::string>& names) {
  if (term.isSymbol()) names.push_back(term.name);
  for (const Term& operand : term.operands) collectReferences(operand, names);
  names.insert(names.end(), term.sets.begin(), term.sets.end());
}

/// What a set would amount to if it were expanded.
struct Extent {
  std::size_t terms = 0;
  std::size_t bytes = 0;
  std::size_t definitions = 0;  ///< The longest chain of them.
};

class Checker {
 public:
  explicit Checker(const PropertySets& sets) : sets_(sets) {}

  Extent check(const PropertySet& set) {
    if (const auto known = extents_.find(&set); known != extents_.end()) return known->second;
    Extent extent{.bytes = set.name.size()};
    for (const Property& property : set.properties) {
      extent.bytes += property.key.size() + property.value.size();
    }
    if (set.equation) {
      chain_.push_back(&set);
      addEquation(*set.equation, extent);
      chain_.pop_back();
    }
    return extents_[&set] = extent;
  }

 private:
  void addEquation(const Term& equation, Extent& extent) {
    checkDepth(chain_.size());
    extent.terms = sizeOf(equation);
    for (const std::string& name : referencesOf(equation)) {
      const Extent inner = check(resolve(name));
      extent.terms += inner.terms;
      extent.bytes += inner.bytes;
      extent.definitions = std::max(extent.definitions, inner.definitions + 1);
    }
    checkDepth(extent.definitions);
    if (extent.terms > largestEquation) refuseSize(fmt::format("{} terms", largestEquation));
    if (extent.bytes > mostBytes) refuseSize(fmt::format("{} MiB of properties", mostBytes >> 20));
  }

  const PropertySet& resolve(const std::string& name) const {
    const PropertySet* set = sets_.find(name);
    if (set != nullptr && std::ranges::find(chain_, set) == chain_.end()) return *set;

    std::vector<std::string> names;
    names.reserve(chain_.size() + 1);
    for (const PropertySet* link : chain_) names.push_back(link->name);
    names.push_back(name);
    const std::string place =
        fmt::format("{}: {}", placeOf(chain_.back()->equationPosition), join(names, " -> "));
    within(place, [&] { sets_.at(name); });
    fail("{}: \"{}\" is defined in terms of itself", place, name);
  }

  void checkDepth(std::size_t depth) const {
    if (depth <= limits::nesting) return;
    failAt(chain_.back()->equationPosition,
           fmt::format("definitions are nested past the limit of {}", limits::nesting));
  }

  [[noreturn]] void refuseSize(std::string_view limit) const {
    failAt(chain_.back()->equationPosition,
           fmt::format("\"{}\" expands past the limit of {}", chain_.back()->name, limit));
  }

  const PropertySets& sets_;
  std::vector<const PropertySet*> chain_;
  std::map<const PropertySet*, Extent> extents_;
};

Term substituted(const PropertySets& sets, const Term& term, int enclosing) {
  if (term.isSymbol()) {
    const std::optional<Term>& equation = sets.at(term.name).equation;
    return equation ? withSets(substituted(sets, *equation, enclosing), term.sets) : term;
  }
  if (enclosing == limits::nesting) {
    fail("the expanded equation nests brackets past the limit of {}", limits::nesting);
  }
  Term result = withSets(bracket(term.op), term.sets);
  for (const Term& operand : term.operands) {
    result.operands.push_back(substituted(sets, operand, enclosing + 1));
  }
  return result;
}

}  // namespace

std::vector<std::string> referencesOf(const Term& term) {
  std::vector<std::string> names;
  collectReferences(term, names);
  return names;
}

void checkDefinitions(const PropertySets& sets) {
  Checker checker(sets);
  for (const PropertySet& set : sets.all()) checker.check(set);
}

Term expand(const PropertySets& sets, std::string_view name) {
  Checker(sets).check(sets.at(name));
  return substituted(sets, symbol(std::string(name)), 0);
}

}  // namespace lodestone::algebra
