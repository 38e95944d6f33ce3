#include <algorithm>
#include <set>

#include "core/algebra/definitions.hpp"
#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/io/nb/nb_file.hpp"
#include "core/io/nb/regions.hpp"
#include "core/io/nb/values.hpp"
#include "core/io/nb/vocabulary.hpp"

namespace lodestone {
namespace {

using algebra::Property;
using algebra::PropertySet;
using algebra::PropertySets;
using algebra::Term;

/// The first definition that no other one uses; failing that, the first shape.
const PropertySet& designIn(const PropertySets& sets, const Task& task) {
  std::set<std::string> used;
  for (const PropertySet& set : sets.all()) {
    if (!set.equation) continue;
    for (std::string& name : algebra::referencesOf(*set.equation)) used.insert(std::move(name));
  }
  auto design = std::ranges::find_if(
      sets.all(), [&](const PropertySet& set) { return set.equation && !used.contains(set.name); });
  if (design == sets.all().end()) {
    design = std::ranges::find_if(
        sets.all(), [](const PropertySet& set) { return set.find("shape") != nullptr; });
  }
  if (design == sets.all().end()) fail("there is no design: no set has an EQUATION or a shape");

  for (const PropertySet& set : sets.all()) {
    if (&set == &*design) continue;
    if (!used.contains(set.name)) {
      task.warn(fmt::format("{}: set \"{}\" is not used by the design, \"{}\"",
                            algebra::placeOf(set.position), set.name, design->name));
    }
    for (const std::string_view key : {nb::keys::units, nb::keys::order}) {
      if (const Property* property = set.find(key)) {
        algebra::failAt(
            property->position,
            fmt::format("\"{}\" belongs in the design's set, \"{}\"", key, design->name));
      }
    }
  }
  return *design;
}

/// Takes assemblies apart, down to the terms that are parts.
class PartReader {
 public:
  PartReader(const PropertySets& sets, const Task& task) : sets_(sets), regions_(sets, task) {}

  void read(const PropertySet& design, Document& document) {
    const Step& own = regions_.stepOf(design);
    document.name = design.find(nb::keys::name) != nullptr ? own.name : design.name;
    if (design.equation) document.properties = own.properties;
    if (design.equation && isAssembly(*design.equation)) {
      checkAssembly(design);
      addParts(*design.equation, Step{.placement = own.placement}, design);
    } else {
      parts_.push_back({.history = partOf(regions_.instanceOf(design), design).history});
    }
    document.parts = std::move(parts_);
  }

 private:
  bool isAssembly(const Term& term) const {
    if (!term.isSymbol()) return term.op == algebra::Operator::Assemble;
    const std::optional<Term>& equation = sets_.at(term.name).equation;
    return equation && isAssembly(*equation);
  }

  void checkAssembly(const PropertySet& set) {
    const Step& own = regions_.stepOf(set);
    if (own.shape || own.pattern || own.linked || !own.open.empty()) {
      nb::failIn(set, "an assembly has no shape, pattern, open or linked");
    }
  }

  /// `outer` holds the placement and the properties that the enclosing assemblies give.
  void addParts(const Term& term, const Step& outer, const PropertySet& owner) {
    const nb::Descent descent(depth_, owner);
    if (!isAssembly(term)) return addPart(term, outer, owner);

    const PropertySet& definer = term.isSymbol() ? sets_.at(term.name) : owner;
    nb::Region given{.step = {.id = "assembly"}};
    if (term.isSymbol()) {
      checkAssembly(definer);
      regions_.append(given, regions_.stepOf(definer), owner);
    }
    for (const std::string& set : term.sets) {
      regions_.append(given, regions_.appendedStepOf(set, owner), owner);
    }
    if (!given.step.name.empty()) given.step.properties["assembly"] = given.step.name;
    regions_.append(given, outer, owner);

    if (term.isSymbol() && definer.equation) addParts(*definer.equation, given.step, definer);
    for (const Term& operand : term.operands) addParts(operand, given.step, owner);
  }

  void addPart(const Term& term, const Step& outer, const PropertySet& owner) {
    if (parts_.size() == limits::features) {
      nb::failIn(owner, fmt::format("there are more parts than the limit of {}", limits::features));
    }
    nb::Region region = regions_.regionOf(term, owner);
    regions_.append(region, Step{.placement = outer.placement}, owner);
    Part part = partOf(std::move(region), owner);
    if (part.name.empty()) part.name = term.isSymbol() ? instanceName(term) : "part";
    part.name = names_.unique(part.name);
    for (const auto& [key, value] : outer.properties) part.properties[key] = value;
    parts_.push_back(std::move(part));
  }

  static std::string instanceName(const Term& symbol) {
    return symbol.sets.empty() ? symbol.name : symbol.name + ';' + join(symbol.sets, ";");
  }

  /// A group hands its name and properties to the part, and stays only if it does more than that.
  Part partOf(nb::Region region, const PropertySet& owner) {
    Step& step = region.step;
    Part part{.name = step.name};
    if (step.isGroup()) {
      part.properties.swap(step.properties);
      if (step.placement == Placement{} && !step.pattern && !step.linked && step.open.empty()) {
        step.id.clear();
      }
    }
    part.history = regions_.historyOf(std::move(region), owner);
    return part;
  }

  const PropertySets& sets_;
  nb::RegionBuilder regions_;
  std::vector<Part> parts_;
  IdSource names_;
  int depth_ = 0;
};

/// Web pages and word processors put no-break spaces where plain ones were typed. One stays only
/// inside a set's name, or inside a value that is text.
std::string withPlainSpaces(std::string text) {
  for (const std::string_view space : {"\u00A0", "\u2007", "\u202F"}) {
    for (std::size_t at = 0; (at = text.find(space, at)) != std::string::npos; ++at) {
      constexpr const char* breaks = " \t\n()[]&+~:;=#";
      const std::size_t wordStart = text.find_last_of(breaks, at) + 1;
      const std::string word = text.substr(wordStart, text.find_first_of(breaks, at) - wordStart);
      const std::size_t lineStart = text.rfind('\n', at) + 1;
      const std::string before = lowerCase(text.substr(lineStart, at - lineStart));
      const bool isInText =
          before.find_first_of("abcdfghijklmnopqrstuvwxyz", before.find('=')) != std::string::npos;
      const bool isInside = !word.starts_with(space) && !word.ends_with(space);
      if (std::ranges::count(before, '"') % 2 != 0 ||
          (isInside && (isInText || text.find('[' + word + ']') != std::string::npos))) {
        continue;
      }
      text.replace(at, space.size(), " ");
    }
  }
  return text;
}

}  // namespace

Document readNb(const std::filesystem::path& path, const ReadOptions&, const Task& task) {
  const PropertySets sets = algebra::parseSets(withPlainSpaces(decodeText(readFile(path))));
  algebra::checkDefinitions(sets);
  const PropertySet& design = designIn(sets, task);

  Document document;
  PartReader(sets, task).read(design, document);
  if (const Property* units = design.find(nb::keys::units)) {
    document.units = static_cast<Unit>(nb::readChoice(*units, units->value, unitNames));
  }
  if (const Property* order = design.find(nb::keys::order)) document.order = nb::readNames(*order);
  return document;
}

}  // namespace lodestone
