#include "core/jobs/rules.hpp"

#include <fnmatch.h>

#include <clocale>
#include <set>
#include <sstream>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/lod/criteria.hpp"
#include "core/model/naming.hpp"
#include "core/model/quantity.hpp"

namespace lodestone {
namespace {

/// "hole<=5" is a subject, a relation and an operand; so is "name:rib*", with the relation ":".
struct ParsedRule {
  std::string subject;
  std::string relation;
  std::string operand;

  /// Sizes that are equal on paper may differ in their sixth digit.
  bool admits(double value, double bound) const {
    const bool isEqual = std::abs(value - bound) <= 1e-5 * bound;
    if (isEqual) return relation.ends_with('=');
    return relation.starts_with(value < bound ? '<' : '>');
  }

  bool admits(const FeatureKind& kind, std::optional<double> bound) const {
    return lowerCase(kind.name) == subject && (!bound || (kind.size && admits(*kind.size, *bound)));
  }
};

std::string trimmed(const std::string& text) {
  const std::size_t first = text.find_first_not_of(' ');
  if (first == std::string::npos) return {};
  return text.substr(first, text.find_last_not_of(' ') + 1 - first);
}

ParsedRule parse(const std::string& text) {
  const std::size_t start = std::min(text.find_first_of(":<>="), text.size());
  ParsedRule rule{lowerCase(trimmed(text.substr(0, start))), text.substr(start, 1)};
  if (rule.relation != ":" && text.substr(std::min(start + 1, text.size()), 1) == "=") {
    rule.relation += '=';
  }
  rule.operand = text.substr(start + rule.relation.size());

  const auto require = [&](bool holds, const std::string& cause) {
    if (!holds) fail("the rule \"{}\" {}", text, cause);
  };
  require(!rule.subject.empty(), "must start with a kind, such as hole, or volume, name: or id:");
  if (rule.relation == ":") {
    require(rule.subject == "name" || rule.subject == "id",
            "can have only name or id before its colon" + didYouMean(rule.subject, {"name", "id"}));
    require(!rule.operand.empty(), "has nothing after its colon");
    return rule;
  }
  rule.operand = trimmed(rule.operand);
  require(rule.subject != "name" && rule.subject != "id", "needs a colon, as in name:rib*");
  if (rule.subject == "volume") {
    const std::optional<double> share = parseShare(rule.operand);
    require(share && (*share < 1 || rule.operand.ends_with('%')),
            "needs a share of the part, as in volume<0.1%");
  } else if (!rule.relation.empty()) {
    require(parseQuantity(rule.operand, Unit::Millimetre) >= 0.0, "needs a size, as in hole<5");
  }
  return rule;
}

/// In any letter case of any alphabet, whatever the program's locale.
bool matchesGlob(const std::string& glob, const std::string& name) {
  static const locale_t unicode = newlocale(LC_ALL_MASK, "C.UTF-8", nullptr);
  const locale_t before = uselocale(unicode);
  const bool matches = fnmatch(glob.c_str(), name.c_str(), FNM_CASEFOLD | FNM_NOESCAPE) == 0;
  uselocale(before);
  return matches || glob == name;
}

/// Its label; and for "lid: Box 1 × 2 × 3 (case.scad:12)", the box alone and each module above it.
std::vector<std::string> namesOf(const Step& step) {
  std::vector<std::string> names{step.label()};
  const auto modules = step.properties.find(modulesProperty);
  if (modules == step.properties.end()) return names;
  if (const std::size_t colon = step.name.find(": "); colon != std::string::npos) {
    names.push_back(step.name.substr(colon + 2));
  }
  std::istringstream list(modules->second);
  for (std::string module; std::getline(list, module, '/');) names.push_back(module);
  return names;
}

}  // namespace

void checkRule(const std::string& rule) {
  parse(rule);
}

bool isRuleForDetails(const std::string& rule) {
  const std::string subject = parse(rule).subject;
  return subject == "hole" || subject == "fillet" || subject == "chamfer";
}

RuleMatcher::RuleMatcher(const Document& document, const Model& model)
    : RuleMatcher(document, model, featureKinds(document)) {}

std::vector<Index> RuleMatcher::featuresMatching(const std::string& text) const {
  const ParsedRule rule = parse(text);
  if (rule.subject == "id") return model_.outline.featuresUnder(rule.operand);
  if (rule.subject == "name") return featuresNamed(rule.operand);

  std::vector<Index> found;
  if (rule.subject == "volume") {
    const double bound = parseShare(rule.operand).value() * model_.fullVolume;
    const std::vector<double> useful = usefulVolumes(model_);
    for (Index feature = 0; feature < useful.size(); ++feature) {
      if (rule.admits(useful[feature], bound)) found.push_back(feature);
    }
    return found;
  }

  std::vector<std::string> known(featureKindNames.begin(), featureKindNames.end());
  const std::optional<double> bound = parseQuantity(rule.operand, document_.units);
  for (Index feature = 0; feature < kinds_.size(); ++feature) {
    const FeatureKind& kind = kinds_[feature];
    const std::string name = lowerCase(kind.name);
    if (std::find(known.begin(), known.end(), name) == known.end()) known.push_back(name);
    if (rule.admits(kind, bound)) found.push_back(feature);
  }
  if (std::find(known.begin(), known.end(), rule.subject) != known.end()) return found;

  known.emplace_back("volume");
  std::string hint = didYouMean(rule.subject, known);
  if (hint.empty() && findStep(document_, text)) hint = "; did you mean \"id:" + text + "\"?";
  fail("the rule \"{}\" names no kind of feature{}", text,
       hint.empty() ? "; the kinds are " + join(known) : hint);
}

bool RuleMatcher::describes(const std::string& text, const FeatureKind& kind) const {
  const ParsedRule rule = parse(text);
  return rule.relation != ":" && rule.admits(kind, parseQuantity(rule.operand, document_.units));
}

/// A name stands for all that is in the part, group or feature that has it.
std::vector<Index> RuleMatcher::featuresNamed(const std::string& glob) const {
  const Outline& outline = model_.outline;
  std::vector<Index> found;
  Index node = 0;
  const auto consider = [&](const std::string& name) {
    const Outline::Node& named = outline.nodes[node];
    if (name.empty() || !matchesGlob(glob, name)) return;
    for (Index tool = named.firstTool; tool < named.endTool; ++tool) {
      found.push_back(outline.tools[tool].feature);
    }
  };
  for (const Part& part : document_.parts) {
    consider(document_.parts.size() > 1 ? part.name : "");
    ++node;
    forEachStep(part.history, [&](const Step& step) {
      for (const std::string& name : namesOf(step)) consider(name);
      ++node;
    });
  }
  sortUnique(found);
  return found;
}

std::string RuleMatcher::hintFor(const std::string& text) const {
  const ParsedRule rule = parse(text);
  if (rule.subject == "id") {
    return didYouMean(rule.operand, model_.outline.idsOf(model_.outline.orderOf({})));
  }
  if (rule.subject == "name") {
    const std::string anywhere = "*" + rule.operand + "*";
    return featuresNamed(anywhere).empty() ? "" : "; did you mean \"name:" + anywhere + "\"?";
  }
  std::set<double> sizes;
  for (const FeatureKind& kind : kinds_) {
    if (kind.name == rule.subject && kind.size) sizes.insert(*kind.size);
  }
  if (sizes.empty()) return {};
  if (sizes.size() == 1) return "; their only size is " + formatNumber(*sizes.begin());
  return fmt::format("; their sizes run from {} to {}", formatNumber(*sizes.begin()),
                     formatNumber(*sizes.rbegin()));
}

}  // namespace lodestone
